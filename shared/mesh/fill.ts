/** Turns an outline into a shape with evenly spread points. */
import { gapTo, norm, pairsOf, turn } from '../math/plane'
import { boundsOf, distance, lerp, type Point } from '../math/point'
import type { Shape } from './shape'
import { triangulate } from './triangulate'

type Loops = readonly (readonly Point[])[]
type Side = readonly [Point, Point]

/** In spacings: between the places tried, from an inner point to the outline, and between two points at the least. */
const PROBE = 0.25
const INSET = 0.35
const CROWDED = 0.55
const RELAXATIONS = 4

const sidesOf = (loop: readonly Point[]): Side[] => loop.map((point, i) => [point, loop[(i + 1) % loop.length]])

/** The distance between `count` points in equilateral triangles over a region, those of its outline included. */
export function spacingFor(count: number, area: number, perimeter: number): number {
  const half = perimeter / 2
  const spacing = (half + Math.sqrt(half * half + (8 / Math.sqrt(3)) * area * (count - 1))) / (2 * (count - 1))
  return Math.max(spacing, perimeter / count)
}

function split(loop: readonly Point[], spacing: number): Point[] {
  return sidesOf(loop).flatMap(([from, to]) => {
    const pieces = Math.max(Math.round(distance(from, to) / spacing), 1)
    return Array.from({ length: pieces }, (_, i) => lerp(from, to, i / pieces))
  })
}

const isClear = (point: Point, sides: readonly Side[], gap: number): boolean =>
  sides.every((side) => gapTo(point, side[0], side[1]) >= gap)

function placesInside(sides: readonly Side[], spacing: number): Point[] {
  const { minY, maxY } = boundsOf(sides.map(([from]) => from)) ?? { minY: 0, maxY: 0 }
  const [step, inset] = [spacing * PROBE, spacing * INSET]
  const places: Point[] = []
  for (let y = minY + (((maxY - minY) / 2) % step); y < maxY; y += step) {
    const near = sides.filter(([a, b]) => Math.min(a.y, b.y) < y + inset && Math.max(a.y, b.y) > y - inset)
    const crossings = near
      .filter(([a, b]) => a.y > y !== b.y > y)
      .map(([a, b]) => a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x))
      .sort((a, b) => a - b)
    for (let i = 0; i < crossings.length; i += 2) {
      const [left, right] = [crossings[i], crossings[i + 1]]
      for (let x = left + (((right - left) / 2) % step); x < right; x += step) {
        if (isClear({ x, y }, near, inset)) places.push({ x, y })
      }
    }
  }
  return places
}

/** Picks the place farthest from all points, again and again. */
function spread(places: readonly Point[], rim: readonly Point[], count: number, spacing: number): Point[] {
  const squares = new Float64Array(places.length).fill(Infinity)
  const coordinates = Float64Array.from(pairsOf(places))
  let farthest = 0
  const occupy = ({ x, y }: Point): void => {
    let most = -1
    for (let i = 0; i < squares.length; i++) {
      const square = (coordinates[i * 2] - x) ** 2 + (coordinates[i * 2 + 1] - y) ** 2
      if (square < squares[i]) squares[i] = square
      if (squares[i] <= most) continue
      most = squares[i]
      farthest = i
    }
  }
  rim.forEach(occupy)
  const picked: Point[] = []
  // Past the count, only a gap that would show is filled.
  while (Math.sqrt(squares[farthest]) > spacing * (rim.length + picked.length < count ? CROWDED : 0.9)) {
    picked.push(places[farthest])
    occupy(places[farthest])
  }
  return picked
}

/** Moves each point from `first` on towards the middle of its triangles, never far enough to leave the outline. */
function relax(points: Point[], first: number, triangles: readonly number[], sides: readonly Side[]): void {
  const sums = points.map(() => ({ x: 0, y: 0, area: 0 }))
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = triangles.slice(i, i + 3)
    const [a, b, c] = corners.map((corner) => points[corner])
    const area = turn(a, b, c)
    for (const corner of corners) {
      sums[corner].x += ((a.x + b.x + c.x) / 3) * area
      sums[corner].y += ((a.y + b.y + c.y) / 3) * area
      sums[corner].area += area
    }
  }
  for (let i = first; i < points.length; i++) {
    const { x, y, area } = sums[i]
    const moved = lerp(points[i], { x: x / area, y: y / area }, 1.5)
    if (isClear(points[i], sides, 1.5 * norm(moved.x - points[i].x, moved.y - points[i].y))) points[i] = moved
  }
}

/** The loops, split into edges of about `spacing`, and inner points that bring the total to about `count`. */
export function fillOutline(loops: Loops, spacing: number, count: number): Shape {
  const rims = loops.map((loop) => split(loop, spacing))
  const rim = rims.flat()
  const sides = loops.flatMap(sidesOf)
  const points = [...rim, ...spread(placesInside(sides, spacing), rim, count, spacing)]
  let index = 0
  const outline = rims.map((loop) => loop.map(() => index++))
  const shape = (): Shape => ({ points: pairsOf(points), outline, edges: [] })
  for (let round = 0; round < RELAXATIONS; round++) relax(points, rim.length, triangulate(shape()), sides)
  return shape()
}
