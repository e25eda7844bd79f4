import type { Point } from './point'
import { clamp } from './scalar'

export const pointAt = (pairs: ArrayLike<number>, index: number): Point => ({
  x: pairs[index * 2],
  y: pairs[index * 2 + 1],
})

export const pairsOf = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [x, y])

/** In a list of triangles, the place of the corner that follows this one. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1)

/** Twice the area of a triangle: positive when it goes counter-clockwise with y up. */
export const turn = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)

/** Several times faster than `Math.hypot`, which the inner loops here cannot afford. */
export const norm = (x: number, y: number): number => Math.sqrt(x * x + y * y)

/** Where a segment comes nearest to a point, from 0 to 1. */
export function shareAlong(point: Point, from: Point, to: Point): number {
  const x = to.x - from.x
  const y = to.y - from.y
  return clamp(((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y || 1), 0, 1)
}

export function gapTo(point: Point, from: Point, to: Point): number {
  const t = shareAlong(point, from, to)
  return norm(from.x + (to.x - from.x) * t - point.x, from.y + (to.y - from.y) * t - point.y)
}

/** Touching is not crossing. */
export function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

/** Sides included, in either winding. The triangle must have an area. */
export function inTriangle(point: Point, a: Point, b: Point, c: Point): boolean {
  const side = Math.sign(turn(a, b, c))
  return turn(a, b, point) * side >= 0 && turn(b, c, point) * side >= 0 && turn(c, a, point) * side >= 0
}

/** Signed like `turn`. */
export function loopArea(loop: readonly Point[]): number {
  return loop.reduce((sum, point, i) => sum + turn(loop[0], point, loop[(i + 1) % loop.length]), 0) / 2
}
