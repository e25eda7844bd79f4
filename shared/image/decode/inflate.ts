import { unzlibSync } from 'fflate'

/** Enough for a 2048×2048 picture. Touching fresh memory can take as long as unpacking into it. */
const KEPT_BYTES = 17 * 1024 ** 2
let kept: Uint8Array | undefined

/**
 * Unpacks a zlib stream that must fill `size` bytes. Nothing is allocated for what it holds beyond that. The next call
 * may overwrite the result.
 */
export function unzlib(packed: Uint8Array, size: number): Uint8Array {
  const out = size > KEPT_BYTES ? new Uint8Array(size) : (kept ??= new Uint8Array(KEPT_BYTES)).subarray(0, size)
  const bytes = unzlibSync(packed, { out })
  if (bytes.length < size) throw new RangeError('The packed data ends early')
  return bytes
}
