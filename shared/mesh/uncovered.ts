import type { Bitmap } from '../image/bitmap'
import { pointAt, turn } from '../math/plane'

/** Fainter pixels are not missed. */
const FAINT = 8
/** Pixels. A centre on an edge is covered, however the edge was rounded. */
const SLACK = 1e-6

interface Cover {
  /** In pixels, y down. */
  readonly points: ArrayLike<number>
  readonly triangles: ArrayLike<number>
}

/** Marks the pixels whose centres lie in a triangle. */
function markCovered({ width, height }: Bitmap, { points, triangles }: Cover, covered: Uint8Array): void {
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, triangles[i + k])).sort((p, q) => p.y - q.y)
    if (!(Math.abs(turn(a, b, c)) > 0)) continue
    const last = Math.min(c.y - 0.5 + SLACK, height - 1)
    for (let row = Math.max(Math.ceil(a.y - 0.5 - SLACK), 0); row <= last; row++) {
      const y = Math.min(Math.max(row + 0.5, a.y), c.y)
      const long = a.x + ((c.x - a.x) * (y - a.y)) / (c.y - a.y)
      const end = y < b.y ? a : c
      const short = y === b.y ? b.x : b.x + ((end.x - b.x) * (y - b.y)) / (end.y - b.y)
      const left = Math.max(Math.ceil(Math.min(long, short) - 0.5 - SLACK), 0)
      const right = Math.min(Math.floor(Math.max(long, short) + 0.5 + SLACK), width)
      if (left < right) covered.fill(1, row * width + left, row * width + right)
    }
  }
}

/** The visible pixels whose centres lie in no triangle. Points are pixels, y down. */
export function countUncovered(bitmap: Bitmap, points: ArrayLike<number>, triangles: ArrayLike<number>): number {
  const { width, height, data } = bitmap
  const covered = new Uint8Array(width * height)
  markCovered(bitmap, { points, triangles }, covered)
  let count = 0
  for (let at = 0; at < covered.length; at++) if (covered[at] === 0 && data[at * 4 + 3] > FAINT) count++
  return count
}

/** Erases all that none of these meshes shows. The pixels next to theirs stay, as filtering reads those too. */
export function clearOutside(bitmap: Bitmap, meshes: readonly Cover[]): Bitmap {
  const { width, height } = bitmap
  const covered = new Uint8Array(width * height)
  for (const mesh of meshes) markCovered(bitmap, mesh, covered)
  const data = bitmap.data.slice()
  for (let at = 0; at < covered.length; at++) {
    const sideways = [at % width > 0 ? -1 : 0, 0, at % width < width - 1 ? 1 : 0]
    const isNear = sideways.some(
      (step) => covered[at + step] || covered[at + step - width] || covered[at + step + width],
    )
    if (!isNear) data.fill(0, at * 4, at * 4 + 4)
  }
  return { width, height, data }
}
