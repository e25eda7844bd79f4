/** An image's opaque pixels on a grid of bounded size, so that tracing costs the same at any resolution. */
import { crop, opaqueBounds, type Bitmap } from '../image/bitmap'

/** Along the longer side of the art. */
const CELLS = 256
/** Pixels. */
const MARGIN = 1
/** The cell and the margin of pixel art, in pixels: legs that are one pixel apart must stay apart. */
const FINE = 0.25
/** An island no larger than this share of the art's longer side is dust. */
const DUST = 0.04

export interface Grid {
  readonly columns: number
  readonly rows: number
  /** The pixel position of each line between cells. The last may be nearer than a cell, at the image's side. */
  readonly xs: readonly number[]
  readonly ys: readonly number[]
}

export interface Silhouette extends Grid {
  /** A cell's side, in pixels. */
  readonly cell: number
  /** In pixels, margin included. */
  readonly area: number
  readonly perimeter: number
  /** For each cell, the pixels to the nearest cell with art, and to the nearest with dust. */
  readonly toArt: Float32Array
  readonly toDust: Float32Array
}

function linesOver(start: number, length: number, limit: number, cell: number, room: number): number[] {
  const end = Math.min(start + length + room, limit)
  const lines = []
  for (let line = Math.max(start - room, 0); line < end; line += cell) lines.push(line)
  return [...lines, end]
}

function cellsWithArt({ width, height, data }: Bitmap, { columns, rows, xs, ys }: Grid, margin: number): Uint8Array {
  const cells = new Uint8Array(columns * rows)
  for (let row = 0; row < rows; row++) {
    const top = Math.max(Math.floor(ys[row] - margin), 0)
    const bottom = Math.min(Math.ceil(ys[row + 1] + margin), height)
    for (let column = 0; column < columns; column++) {
      const left = Math.max(Math.floor(xs[column] - margin), 0)
      const right = Math.min(Math.ceil(xs[column + 1] + margin), width)
      let alpha = 0
      for (let y = top; y < bottom && alpha === 0; y++) {
        for (let x = left; x < right; x++) alpha |= data[(y * width + x) * 4 + 3]
      }
      if (alpha !== 0) cells[row * columns + column] = 1
    }
  }
  return cells
}

function dustOf(cells: Uint8Array, columns: number, largest: number): Uint8Array {
  const dust = new Uint8Array(cells.length)
  const unseen = cells.slice()
  for (let first = unseen.indexOf(1); first >= 0; first = unseen.indexOf(1, first)) {
    const island: number[] = []
    const visit = (at: number): void => {
      if (unseen[at] !== 1) return
      unseen[at] = 0
      island.push(at)
    }
    visit(first)
    for (const at of island) {
      if (at % columns > 0) visit(at - 1)
      if (at % columns < columns - 1) visit(at + 1)
      if (at >= columns) visit(at - columns)
      if (at + columns < cells.length) visit(at + columns)
    }
    if (island.length <= largest * largest) for (const at of island) dust[at] = 1
  }
  return dust
}

/** A chamfer transform: one sweep down, and the same sweep on the grid turned half round. */
function distancesTo(cells: Uint8Array, columns: number, cell: number): Float32Array {
  const field = new Float32Array(cells.length)
  for (let at = 0; at < cells.length; at++) field[at] = cells[at] ? 0 : Infinity
  const diagonal = cell * Math.SQRT2
  for (let sweep = 0; sweep < 2; sweep++) {
    for (let at = 0; at < field.length; at++) {
      const column = at % columns
      let least = field[at]
      if (column > 0) least = Math.min(least, field[at - 1] + cell)
      if (at >= columns) {
        least = Math.min(least, field[at - columns] + cell)
        if (column > 0) least = Math.min(least, field[at - columns - 1] + diagonal)
        if (column < columns - 1) least = Math.min(least, field[at - columns + 1] + diagonal)
      }
      field[at] = least
    }
    field.reverse()
  }
  return field
}

const isHardEdged = ({ data }: Bitmap): boolean => data.every((value, i) => i % 4 < 3 || value === 0 || value === 255)

function measure(bitmap: Bitmap): Silhouette | null {
  const [left, top, width, height] = opaqueBounds(bitmap)
  if (width === 0) return null
  const side = Math.max(width, height)
  const isPixelArt = side <= CELLS * FINE && isHardEdged(crop(bitmap, [left, top, width, height]))
  const [cell, margin] = isPixelArt ? [FINE, FINE] : [Math.ceil(side / CELLS), MARGIN]
  const room = margin + cell * Math.floor((side * DUST) / cell)
  const xs = linesOver(left, width, bitmap.width, cell, room)
  const ys = linesOver(top, height, bitmap.height, cell, room)
  const grid = { columns: xs.length - 1, rows: ys.length - 1, xs, ys }
  const cells = cellsWithArt(bitmap, grid, margin)
  return {
    ...grid,
    cell,
    area: cells.reduce((sum, filled) => sum + filled, 0) * cell * cell,
    // That of the bounds, with rounded corners: the true one would count every speck and pinhole.
    perimeter: (width + height + 4 * margin) * 1.8,
    toArt: distancesTo(cells, grid.columns, cell),
    toDust: distancesTo(dustOf(cells, grid.columns, (side * DUST) / cell), grid.columns, cell),
  }
}

const measured = new WeakMap<Bitmap, Silhouette | null>()

/** Null for a blank image. */
export function silhouetteOf(bitmap: Bitmap): Silhouette | null {
  if (!measured.has(bitmap)) measured.set(bitmap, measure(bitmap))
  return measured.get(bitmap) ?? null
}
