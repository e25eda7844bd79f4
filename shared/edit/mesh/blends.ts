/** Where new vertices lie among a mesh's old ones. */
import { applyToVector, invert } from '../../math/affine'
import { add, distance, dot, multiply, ORIGIN, subtract, type Point } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { locate } from '../../mesh/locate'
import type { Mesh } from '../../model/types'
import type { Blend } from './space'
import { sumOf } from './weight-table'

/** Each point's place on the old mesh's paint, or the nearest place to it. */
export function blendsFor(old: Mesh, points: readonly number[]): Blend[] {
  const known = new Map(pointsOf(old.points).map(({ x, y }, vertex) => [`${x} ${y}`, vertex]))
  return pointsOf(points).map((point) => {
    const same = known.get(`${point.x} ${point.y}`)
    return (same === undefined && locate(old.points, old.triangles, point)) || { corners: [same ?? 0], shares: [1] }
  })
}

const total = (points: readonly Point[], factors: readonly number[]): Point =>
  points.reduce((sum, point, i) => add(sum, multiply(point, factors[i])), ORIGIN)

/**
 * Carries a blend on to a point beyond the mesh's edge, along the slope that fits the vertices around it best. Art that
 * is turned or stretched then stays so out to a new outline. The slope of one thin triangle would be far too wild.
 */
export function extended(vertices: readonly Point[], blend: Blend, point: Point): Blend {
  const corners = blend.corners.map((corner) => vertices[corner])
  const edge = total(corners, blend.shares)
  const gap = distance(edge, point)
  if (gap < 1e-6) return blend
  const reach = gap + sumOf(corners.map((corner) => distance(corner, edge))) / corners.length
  const says = vertices.map((vertex) => (1 + (distance(vertex, edge) / reach) ** 2) ** -4)
  const centre = multiply(total(vertices, says), 1 / sumOf(says))
  const arms = vertices.map((vertex) => multiply(subtract(vertex, centre), 1 / reach))
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    total(
      arms,
      arms.map((arm, i) => arm[axis] * says[i]),
    ),
  )
  const spread = invert([xs.x, xs.y, ys.x, ys.y, 0, 0])
  if (!spread) return blend
  const lean = applyToVector(spread, multiply(subtract(point, edge), 1 / reach))
  return {
    corners: [...blend.corners, ...vertices.keys()],
    shares: [...blend.shares, ...arms.map((arm, i) => says[i] * dot(arm, lean))],
  }
}
