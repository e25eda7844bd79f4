import { unzlibSync } from 'fflate'

/** Unpacks at most `size` bytes of a zlib stream, or gives null for one that it will not take. */
export type Inflater = (packed: Uint8Array, size: number) => Uint8Array | null

let native: Inflater | null = null

/** Lets a host lend its own zlib, which is several times as fast. */
export function useInflater(inflater: Inflater): void {
  native = inflater
}

/** Unpacks a zlib stream that must fill `size` bytes. Nothing is allocated for what it holds beyond that. */
export function unzlib(packed: Uint8Array, size: number): Uint8Array {
  const bytes = native?.(packed, size) ?? unzlibSync(packed, { out: new Uint8Array(size) })
  if (bytes.length < size) throw new RangeError('The packed data ends early')
  return bytes
}
