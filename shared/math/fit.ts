import type { Matrix } from './affine'
import type { Point } from './point'

export type Match = readonly [from: Point, to: Point]

/** Points that spread less than this share as far across their line as along it are taken to lie on it. */
const THIN = 1e-3

/** The affine map that takes each point nearest to its match, by least squares. Null if the points lie on one line. */
export function fitAffine(matches: readonly Match[]): Matrix | null {
  const mean = (read: (match: Match) => number): number =>
    matches.reduce((sum, match) => sum + read(match), 0) / matches.length
  const [u, v, x, y] = [0, 1].flatMap((end) => [mean((match) => match[end].x), mean((match) => match[end].y)])
  const uu = mean(([from]) => (from.x - u) ** 2)
  const vv = mean(([from]) => (from.y - v) ** 2)
  const uv = mean(([from]) => (from.x - u) * (from.y - v))
  const det = uu * vv - uv * uv
  if (!(det > (THIN * (uu + vv)) ** 2)) return null
  const [[a, c], [b, d]] = (['x', 'y'] as const).map((axis) => {
    const alongU = mean(([from, to]) => (from.x - u) * to[axis])
    const alongV = mean(([from, to]) => (from.y - v) * to[axis])
    return [(alongU * vv - alongV * uv) / det, (alongV * uu - alongU * uv) / det]
  })
  return [a, b, c, d, x - a * u - c * v, y - b * u - d * v]
}
