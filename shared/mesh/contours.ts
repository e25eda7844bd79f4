import { loopArea } from '../math/plane'
import type { Point } from '../math/point'
import { isInside } from '../math/polygon'
import type { Grid, Silhouette } from './silhouette'

const STEP_X = [1, 0, -1, 0]
const STEP_Y = [0, 1, 0, -1]

/** Fills in where two cells meet only at a corner, since the outline would touch itself there. */
function joinCorners(cells: Uint8Array, stride: number): void {
  for (let at = 0; at < cells.length - stride - 1; at++) {
    const [upper, lower] = [cells[at], cells[at + stride]]
    if (upper === lower || upper !== cells[at + stride + 1] || lower !== cells[at + 1]) continue
    cells[upper ? at + 1 : at] = 1
    at = Math.max(at - stride - 2, -1)
  }
}

/** `cells` has an empty border. Each loop has the art on the side where `turn` is positive. */
function walk(cells: Uint8Array, { columns, rows, xs, ys }: Grid): Point[][] {
  const stride = columns + 2
  // From a grid corner, by heading: the cell ahead on the art's side. That of the heading before is on the other side.
  const ahead = [stride + 1, stride, 0, 1]
  const walked = new Uint8Array(cells.length)
  const loops: Point[][] = []
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column < columns; column++) {
      const start = row * stride + column
      if (walked[start] || !cells[start + ahead[0]] || cells[start + ahead[3]]) continue
      const loop: Point[] = []
      let [x, y, heading] = [column, row, 0]
      do {
        x += STEP_X[heading]
        y += STEP_Y[heading]
        const at = y * stride + x
        walked[at] = 1
        const before = heading
        if (!cells[at + ahead[heading]]) heading = (heading + 1) % 4
        else if (cells[at + ahead[(heading + 3) % 4]]) heading = (heading + 3) % 4
        if (heading !== before) loop.push({ x: xs[x], y: ys[y] })
      } while (x !== column || y !== row)
      loops.push(loop)
    }
  }
  return loops
}

export interface Coarsening {
  /** Pixels by which all of the art grows, and by which dust does. */
  readonly artGrowth: number
  readonly dustGrowth: number
  /** Holes of fewer pixels are filled. */
  readonly smallestHole: number
}

/** Staircase loops that never touch. Islands have a positive area and holes a negative one. */
export function contoursOf(silhouette: Silhouette, { artGrowth, dustGrowth, smallestHole }: Coarsening): Point[][] {
  const { columns, rows, toArt, toDust } = silhouette
  const stride = columns + 2
  const cells = new Uint8Array(stride * (rows + 2))
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      if (toArt[at] <= artGrowth || toDust[at] <= dustGrowth) cells[(row + 1) * stride + column + 1] = 1
    }
  }
  joinCorners(cells, stride)
  const filled: Point[][] = []
  const kept: Point[][] = []
  for (const loop of walk(cells, silhouette)) {
    const area = loopArea(loop)
    if (area < 0 && -area < smallestHole) filled.push(loop)
    else kept.push(loop)
  }
  return kept.filter((loop) => !filled.some((hole) => isInside(hole, loop[0])))
}
