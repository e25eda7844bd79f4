import { DEGREES, RADIANS } from './angle'
import { clamp } from './scalar'

export interface Point {
  readonly x: number
  readonly y: number
}

export interface Bounds {
  readonly minX: number
  readonly minY: number
  readonly maxX: number
  readonly maxY: number
}

export const ORIGIN: Point = { x: 0, y: 0 }

export const add = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y })
export const subtract = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y })
export const multiply = (a: Point, factor: number): Point => ({ x: a.x * factor, y: a.y * factor })
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y)
export const lerp = (a: Point, b: Point, t: number): Point => add(a, multiply(subtract(b, a), t))

/** In degrees, counter-clockwise from +x. */
export const direction = (vector: Point): number => Math.atan2(vector.y, vector.x) * DEGREES

/** The vector of length 1 at this many degrees. */
export const heading = (degrees: number): Point => ({ x: Math.cos(degrees * RADIANS), y: Math.sin(degrees * RADIANS) })

/** The same direction at length 1; +x for a vector that has none. */
export const unit = (vector: Point): Point => heading(direction(vector))

export const centreOfBounds = ({ minX, minY, maxX, maxY }: Bounds): Point => ({
  x: (minX + maxX) / 2,
  y: (minY + maxY) / 2,
})

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const along = subtract(to, from)
  const t = clamp(dot(subtract(point, from), along) / (dot(along, along) || 1), 0, 1)
  return distance(point, lerp(from, to, t))
}

export function boundsOf(points: Iterable<Point>): Bounds | null {
  let minX = Infinity
  let minY = Infinity
  let maxX = -Infinity
  let maxY = -Infinity
  for (const { x, y } of points) {
    minX = Math.min(minX, x)
    minY = Math.min(minY, y)
    maxX = Math.max(maxX, x)
    maxY = Math.max(maxY, y)
  }
  return minX > maxX ? null : { minX, minY, maxX, maxY }
}

/** The whole pixels round scaled bounds, as least x, least y, width and height. It is never empty. */
export function pixelsRound({ minX, minY, maxX, maxY }: Bounds, scale = 1): [number, number, number, number] {
  const [x, y] = [minX, minY].map((edge) => Math.floor(edge * scale + 1e-3))
  const [endX, endY] = [maxX, maxY].map((edge) => Math.ceil(edge * scale - 1e-3))
  return [x, y, Math.max(endX - x, 1), Math.max(endY - y, 1)]
}

export function contains(bounds: Bounds, { x, y }: Point): boolean {
  return x >= bounds.minX && x <= bounds.maxX && y >= bounds.minY && y <= bounds.maxY
}
