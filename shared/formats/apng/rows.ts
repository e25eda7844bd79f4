import { deflate } from '../../image/deflate'

const PIXEL_BYTES = 4
const [NONE, SUB, UP, PAETH] = [0, 1, 2, 4]

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner)
  const toAbove = Math.abs(left - corner)
  const toCorner = Math.abs(left + above - 2 * corner)
  if (toLeft <= toAbove && toLeft <= toCorner) return left
  return toAbove <= toCorner ? above : corner
}

/** Returns the sum of the differences, which PNG suggests as a guess at how well the row packs. */
function filterRow(filter: number, row: Uint8Array, above: Uint8Array, target: Int8Array): number {
  let cost = 0
  for (let i = 0; i < row.length; i++) {
    const left = i < PIXEL_BYTES ? 0 : row[i - PIXEL_BYTES]
    let guess = 0
    if (filter === SUB) guess = left
    else if (filter === UP) guess = above[i]
    else if (filter === PAETH) guess = paeth(left, above[i], i < PIXEL_BYTES ? 0 : above[i - PIXEL_BYTES])
    target[i] = row[i] - guess
    cost += Math.abs(target[i])
  }
  return cost
}

function filterRows(bytes: Uint8Array, rowBytes: number, filters: readonly number[]): Uint8Array {
  const height = bytes.length / rowBytes
  const filtered = new Uint8Array(bytes.length + height)
  const trial = new Int8Array(rowBytes)
  let above: Uint8Array = new Uint8Array(rowBytes)
  for (let y = 0, at = 0; y < height; y++, at += rowBytes + 1) {
    const row = bytes.subarray(y * rowBytes, (y + 1) * rowBytes)
    let least = Infinity
    for (const filter of filters) {
      const cost = filterRow(filter, row, above, trial)
      if (cost >= least) continue
      least = cost
      filtered[at] = filter
      filtered.set(trial, at + 1)
    }
    above = row
  }
  return filtered
}

/** PNG image data. Gradients pack best filtered and pixel art unfiltered, so both are tried. */
export function packRows(pixels: Uint32Array, width: number): Uint8Array {
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength)
  const [plain, filtered] = [[NONE], [SUB, UP, PAETH]].map((filters) =>
    deflate(filterRows(bytes, width * PIXEL_BYTES, filters), 6),
  )
  return plain.length <= filtered.length ? plain : filtered
}
