import Constrainautor from '@kninnug/constrainautor'
import Delaunator from 'delaunator'
import { InputError } from '../errors'
import { cross, gapTo, nextCorner, norm, shareAlong, turn } from '../math/plane'
import { boundsOf, type Point } from '../math/point'
import { pointsOf } from '../math/polygon'
import { clamp } from '../math/scalar'
import type { Shape } from './shape'

/** Nearer than this is the same place: rounding to 3 decimals can put a point so far off the edge that it was on. */
const TOUCH = 1.5e-3

interface Constraint {
  readonly from: number
  readonly to: number
  /** Whether inside turns to outside across it. Two outlines along one edge cancel. */
  readonly border: boolean
}

const edgeName = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b)

function refuseTwins(points: readonly Point[], reach: number): void {
  const sorted = points.toSorted((a, b) => a.x - b.x)
  sorted.forEach((point, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].x - point.x <= reach; j++) {
      if (Math.abs(sorted[j].y - point.y) <= reach) throw new InputError('Two vertices cannot be in the same place.')
    }
  })
}

/** The points on an edge, in order, its ends included. */
function stopsAlong(points: readonly Point[], from: number, to: number, reach: number): number[] {
  const [a, b] = [points[from], points[to]]
  const band = reach * norm(b.x - a.x, b.y - a.y)
  const stops: number[] = []
  points.forEach((point, i) => {
    if (Math.abs(turn(a, b, point)) <= band && i !== from && i !== to && gapTo(point, a, b) <= reach) stops.push(i)
  })
  return [from, ...stops.sort((i, j) => shareAlong(points[i], a, b) - shareAlong(points[j], a, b)), to]
}

/** Each edge once, split at the points that lie on it. */
function constraintsOf({ outline, edges }: Shape, points: readonly Point[], reach: number): Map<number, Constraint> {
  const constraints = new Map<number, Constraint>()
  const keep = (from: number, to: number, border: boolean): void => {
    if (from === to) return
    const stops = stopsAlong(points, from, to, reach)
    for (let i = 1; i < stops.length; i++) {
      const name = edgeName(stops[i - 1], stops[i])
      constraints.set(name, { from: stops[i - 1], to: stops[i], border: border !== !!constraints.get(name)?.border })
    }
  }
  for (const loop of outline) loop.forEach((from, i) => keep(from, loop[(i + 1) % loop.length], true))
  for (let i = 0; i < edges.length; i += 2) keep(edges[i], edges[i + 1], false)
  return constraints
}

function refuseCrossings(points: readonly Point[], constraints: readonly Constraint[]): void {
  constraints.forEach(({ from, to, border }, i) => {
    for (let j = 0; j < i; j++) {
      const other = constraints[j]
      if (!cross(points[from], points[to], points[other.from], points[other.to])) continue
      throw new InputError(border && other.border ? 'The outline cannot cross itself.' : 'Edges cannot cross.')
    }
  })
}

/** Constrained Delaunay triangles inside the outline, counter-clockwise with y up. */
export function triangulate(shape: Shape): number[] {
  const points = pointsOf(shape.points)
  const bounds = boundsOf(points)
  if (!bounds) return []
  const { minX, minY, maxX, maxY } = bounds
  const size = Math.max(maxX - minX, maxY - minY)
  const reach = clamp(TOUCH, size * 1e-6, size * 1e-3)
  refuseTwins(points, reach)
  const constraints = constraintsOf(shape, points, reach)
  if (constraints.size < 3) return []
  refuseCrossings(points, [...constraints.values()])

  // A frame keeps collinear runs off the hull, where the libraries are fragile, and its triangles are surely outside.
  const [left, low, right, high] = [minX - size, minY - size * 1.1, maxX + size * 1.2, maxY + size * 1.3]
  const mesh = new Delaunator([...shape.points, left, low, right, low, right, high, left, high])
  const constrainer = new Constrainautor(mesh).delaunify(true)
  try {
    for (const { from, to } of constraints.values()) constrainer.constrainOne(from, to)
  } catch (cause) {
    throw new InputError('Some edges are too close to one another.', { cause })
  }
  constrainer.delaunify(true)

  const { triangles, halfedges } = mesh
  const start = Math.floor(triangles.indexOf(points.length) / 3)
  const inside = new Map([[start, false]])
  const kept: number[] = []
  for (const [triangle, within] of inside) {
    const first = triangle * 3
    if (within) kept.push(triangles[first], triangles[first + 2], triangles[first + 1])
    for (let edge = first; edge < first + 3; edge++) {
      const beyond = Math.floor(halfedges[edge] / 3)
      if (beyond < 0 || inside.has(beyond)) continue
      inside.set(beyond, within !== !!constraints.get(edgeName(triangles[edge], triangles[nextCorner(edge)]))?.border)
    }
  }
  return kept
}
