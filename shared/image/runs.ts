/**
 * Run-length packing, for sending pixels between processes. Cut-out art is mostly margins and flat colour, and packing
 * it costs far less than carrying it.
 */
import { createBitmap, type Bitmap } from './bitmap'

interface Runs {
  readonly width: number
  readonly height: number
  /** Over and over: a count of single pixels, a count of equal ones, the single ones, and the one that is repeated. */
  readonly runs: Uint32Array
}

export type PackedBitmap = Runs | Bitmap

/** A shorter run would not pay for its two counts. */
const SHORTEST_RUN = 4

function pixelsOf({ data }: Bitmap): Uint32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data)
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4)
}

/** Returns the length of the packed pixels, and writes them if there is somewhere to. */
function writeRuns(pixels: Uint32Array, runs: Uint32Array | null): number {
  let size = 0
  let singlesFrom = 0
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    while (end < pixels.length && pixels[end] === pixels[start]) end++
    if (end - start < SHORTEST_RUN && end < pixels.length) continue
    const singles = start - singlesFrom
    if (runs) {
      runs[size] = singles
      runs[size + 1] = end - start
      for (let i = 0; i <= singles; i++) runs[size + 2 + i] = pixels[singlesFrom + i]
    }
    size += singles + 3
    singlesFrom = end
  }
  return size
}

/** A picture that would not shrink by half is left as it is. */
export function packRuns(bitmap: Bitmap): PackedBitmap {
  const pixels = pixelsOf(bitmap)
  const size = writeRuns(pixels, null)
  if (size * 2 > pixels.length) return bitmap
  const runs = new Uint32Array(size)
  writeRuns(pixels, runs)
  return { width: bitmap.width, height: bitmap.height, runs }
}

export function unpackRuns(packed: PackedBitmap): Bitmap {
  if ('data' in packed) return packed
  const { width, height, runs } = packed
  const bitmap = createBitmap(width, height)
  const pixels = pixelsOf(bitmap)
  for (let from = 0, to = 0; from < runs.length; from++) {
    const singlesEnd = to + runs[from++]
    const end = singlesEnd + runs[from++]
    while (to < singlesEnd) pixels[to++] = runs[from++]
    if (runs[from] !== 0) pixels.fill(runs[from], to, end)
    to = end
  }
  return bitmap
}
