import { unzlibSync } from 'fflate'

/** Unpacks a zlib stream that must fill `size` bytes. Nothing is allocated for what it holds beyond that. */
export function unzlib(packed: Uint8Array, size: number): Uint8Array {
  const bytes = unzlibSync(packed, { out: new Uint8Array(size) })
  if (bytes.length < size) throw new RangeError('The packed data ends early')
  return bytes
}
