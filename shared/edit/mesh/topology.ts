/** Adding and deleting vertices and edges. Each gives the shape to reshape a mesh to. */
import { InputError } from '../../errors'
import { cross } from '../../math/plane'
import { distance, distanceToSegment, type Point } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { locate } from '../../mesh/locate'
import type { Shape } from '../../mesh/shape'
import type { Geometry } from './reshape'

export interface Edge {
  readonly from: number
  readonly to: number
  /** A free edge is one that the triangulation chose, and may choose otherwise. */
  readonly kind: 'outline' | 'kept' | 'free'
}

const nameOf = (from: number, to: number): string => `${Math.min(from, to)} ${Math.max(from, to)}`
const keptOf = ({ edges }: Shape): number[][] => pointsOf(edges).map(({ x, y }) => [x, y])

/** Every edge, once. */
export function edgesOf(mesh: Geometry): Edge[] {
  const { triangles, outline } = mesh
  const edges = new Map<string, Edge>()
  const put = (from: number, to: number, kind: Edge['kind']): unknown => edges.set(nameOf(from, to), { from, to, kind })
  triangles.forEach((from, i) => put(from, triangles[i % 3 === 2 ? i - 2 : i + 1], 'free'))
  for (const [from, to] of keptOf(mesh)) put(from, to, 'kept')
  for (const loop of outline) loop.forEach((from, i) => put(from, loop[(i + 1) % loop.length], 'outline'))
  return [...edges.values()]
}

/** The side of the outline that is nearest to a point. Of two that share their nearest corner, the one that it adds less to. */
function nearestSide(mesh: Geometry, point: Point): Edge {
  const points = pointsOf(mesh.points)
  const cost = ({ from, to }: Edge): number =>
    distanceToSegment(point, points[from], points[to]) +
    1e-3 * (distance(point, points[from]) + distance(point, points[to]) - distance(points[from], points[to]))
  return edgesOf(mesh)
    .filter(({ kind }) => kind === 'outline')
    .reduce((best, edge) => (cost(edge) < cost(best) ? edge : best))
}

/** The new vertex is the last. It splits the edge that it is `on`; outside the mesh, it draws the outline out to itself. */
export function addVertex(mesh: Geometry, point: Point, on?: Edge): Shape {
  const vertex = mesh.points.length / 2
  const split = on ?? (locate(mesh.points, mesh.triangles, point)?.inside ? undefined : nearestSide(mesh, point))
  const isSplit = (from: number, to: number): boolean =>
    split !== undefined && nameOf(from, to) === nameOf(split.from, split.to)
  return {
    points: [...mesh.points, point.x, point.y],
    outline: mesh.outline.map((loop) =>
      loop.flatMap((from, i) => (isSplit(from, loop[(i + 1) % loop.length]) ? [from, vertex] : from)),
    ),
    edges: keptOf(mesh).flatMap(([from, to]) => (isSplit(from, to) ? [from, vertex, vertex, to] : [from, to])),
  }
}

/** It takes the place of the kept edges that it crosses. */
export function addEdge(shape: Shape, from: number, to: number): Shape {
  if (from === to) return shape
  const points = pointsOf(shape.points)
  const others = keptOf(shape).filter(
    ([a, b]) => nameOf(a, b) !== nameOf(from, to) && !cross(points[a], points[b], points[from], points[to]),
  )
  return { ...shape, edges: [...others.flat(), from, to] }
}

/** A kept edge is set free. A free one gives way to the other diagonal of its two triangles. */
export function deleteEdge(mesh: Geometry, { from, to, kind }: Edge): Shape {
  if (kind === 'outline') throw new InputError('The outline stays closed. Delete one of its vertices instead.')
  if (kind === 'kept')
    return {
      ...mesh,
      edges: keptOf(mesh)
        .filter(([a, b]) => nameOf(a, b) !== nameOf(from, to))
        .flat(),
    }
  const points = pointsOf(mesh.points)
  const across = mesh.triangles.filter((vertex, i) => {
    const corners = mesh.triangles.slice(i - (i % 3), i - (i % 3) + 3)
    return vertex !== from && vertex !== to && corners.includes(from) && corners.includes(to)
  })
  if (across.length < 2 || !cross(points[across[0]], points[across[1]], points[from], points[to])) {
    throw new InputError('No other edge can take the place of this one.')
  }
  return addEdge(mesh, across[0], across[1])
}
