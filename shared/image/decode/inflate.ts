import { Inflate, Unzlib } from 'fflate'

/** Unpacks at most `size` bytes of a zlib stream, or gives null for one that it will not take. */
export type Inflater = (packed: Uint8Array, size: number) => Uint8Array | null

let native: Inflater | null = null

/** Lets a host lend its own zlib, which is several times as fast. */
export function useInflater(inflater: Inflater): void {
  native = inflater
}

/** Packed bytes taken at a time. They unpack to 1,032 times as many at the most. */
const STEP = 32 * 1024

/** fflate's one-call functions go through all of a stream, however little of it is wanted. This stops past `size`. */
function unpack(Stream: typeof Inflate | typeof Unzlib, packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  let length = 0
  const stream = new Stream((chunk) => {
    if (length < size) bytes.set(chunk.subarray(0, size - length), length)
    length += chunk.length
  })
  for (let at = 0; at < packed.length && length <= size; at += STEP) {
    const isLast = at + 2 * STEP > packed.length
    stream.push(packed.subarray(at, isLast ? undefined : at + STEP), isLast)
    if (isLast) break
  }
  return bytes.subarray(0, length)
}

/** The first `size` bytes of a bare deflate stream, or as many as it has. */
export const inflate = (packed: Uint8Array, size: number): Uint8Array => unpack(Inflate, packed, size)

/** Unpacks a zlib stream that must fill `size` bytes. Nothing is allocated for what it holds beyond that. */
export function unzlib(packed: Uint8Array, size: number): Uint8Array {
  const bytes = native?.(packed, size) ?? unpack(Unzlib, packed, size)
  if (bytes.length < size) throw new RangeError('The packed data ends early')
  return bytes
}
