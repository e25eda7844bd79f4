import { DEGREES, RADIANS, wrapAngle } from './angle'
import type { Point } from './point'

/** Maps (u, v) to (a·u + c·v + x, b·u + d·v + y). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, x: number, y: number]

export interface Transform {
  readonly x: number
  readonly y: number
  readonly rotation: number
  readonly scaleX: number
  readonly scaleY: number
  /** Degrees added to the direction of the x axis alone, and of the y axis alone. */
  readonly shearX: number
  readonly shearY: number
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0]

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y]
export const scaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0]
export const linearOf = (m: Matrix): Matrix => [m[0], m[1], m[2], m[3], 0, 0]
export const originOf = (m: Matrix): Point => ({ x: m[4], y: m[5] })
export const determinant = (m: Matrix): number => m[0] * m[3] - m[1] * m[2]

export function turning(degrees: number): Matrix {
  const cos = Math.cos(degrees * RADIANS)
  const sin = Math.sin(degrees * RADIANS)
  return [cos, sin, -sin, cos, 0, 0]
}

/** The matrix that applies `inner` first, then `outer`. */
export function concat(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, x, y] = outer
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    a * inner[4] + c * inner[5] + x,
    b * inner[4] + d * inner[5] + y,
  ]
}

/** Null when the matrix flattens the plane. */
export function invert(m: Matrix): Matrix | null {
  const det = determinant(m)
  if (Math.abs(det) < 1e-12) return null
  const [a, b, c, d, x, y] = m
  return [d / det, -b / det, -c / det, a / det, (c * y - d * x) / det, (b * x - a * y) / det]
}

export function applyToVector(m: Matrix, { x, y }: Point): Point {
  return { x: m[0] * x + m[2] * y, y: m[1] * x + m[3] * y }
}

export function apply(m: Matrix, { x, y }: Point): Point {
  return { x: m[0] * x + m[2] * y + m[4], y: m[1] * x + m[3] * y + m[5] }
}

export function compose({ x, y, rotation, scaleX, scaleY, shearX, shearY }: Transform): Matrix {
  const angleX = (rotation + shearX) * RADIANS
  const angleY = (rotation + shearY) * RADIANS
  return [
    Math.cos(angleX) * scaleX,
    Math.sin(angleX) * scaleX,
    -Math.sin(angleY) * scaleY,
    Math.cos(angleY) * scaleY,
    x,
    y,
  ]
}

/** Many transforms give the same matrix. This picks the one that keeps the sign of `like.scaleX` and its `shearX`. */
export function decompose(m: Matrix, like: Transform): Transform {
  const signX = like.scaleX < 0 ? -1 : 1
  const signY = determinant(m) < 0 ? -signX : signX
  const rotation = wrapAngle(Math.atan2(m[1] * signX, m[0] * signX) * DEGREES - like.shearX)
  return {
    x: m[4],
    y: m[5],
    rotation,
    scaleX: Math.hypot(m[0], m[1]) * signX,
    scaleY: Math.hypot(m[2], m[3]) * signY,
    shearX: like.shearX,
    shearY: wrapAngle(Math.atan2(-m[2] * signY, m[3] * signY) * DEGREES - rotation),
  }
}

/** `m` applied with `centre` as its fixed point. */
export function about(centre: Point, m: Matrix): Matrix {
  return concat(translation(centre.x, centre.y), concat(m, translation(-centre.x, -centre.y)))
}

/** The direction of a matrix's x axis, in degrees. */
export const headingOf = (m: Matrix): number => Math.atan2(m[1], m[0]) * DEGREES

/** `m`, turned about its origin until its x axis points as that of `model` does. */
export function turnedLike(m: Matrix, model: Matrix): Matrix {
  return concat(about(originOf(m), turning(headingOf(model) - headingOf(m))), m)
}
