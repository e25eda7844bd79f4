import { gapTo, pointAt, shareAlong, turn } from '../math/plane'
import type { Point } from '../math/point'

export interface Location {
  readonly corners: readonly [number, number, number]
  /** Barycentric: none is negative, and they sum to 1. */
  readonly shares: readonly [number, number, number]
  readonly inside: boolean
}

/** Rounding may put a point that is on an edge this share of the triangle outside it. */
const SLACK = 1e-9

/** The triangle that holds a point, or else the mesh's nearest point. Null when no triangle has an area. */
export function locate(points: ArrayLike<number>, triangles: ArrayLike<number>, point: Point): Location | null {
  let nearest: Location | null = null
  let least = Infinity
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = [triangles[i], triangles[i + 1], triangles[i + 2]] as const
    const at = corners.map((corner) => pointAt(points, corner))
    const [a, b, c] = at
    const area = turn(a, b, c)
    if (!(Math.abs(area) > 1e-12 * ((b.x - a.x) ** 2 + (b.y - a.y) ** 2))) continue
    const parts = [turn(point, b, c) / area, turn(a, point, c) / area, turn(a, b, point) / area]
    if (parts.every((part) => part >= -SLACK)) {
      const [u, v, w] = parts.map((part) => Math.max(part, 0))
      const sum = u + v + w
      return { corners, shares: [u / sum, v / sum, w / sum], inside: true }
    }
    for (let from = 0; from < 3; from++) {
      const to = (from + 1) % 3
      const gap = gapTo(point, at[from], at[to])
      if (gap >= least) continue
      const shares: [number, number, number] = [0, 0, 0]
      shares[to] = shareAlong(point, at[from], at[to])
      shares[from] = 1 - shares[to]
      nearest = { corners, shares, inside: false }
      least = gap
    }
  }
  return nearest
}
