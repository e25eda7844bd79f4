/** A mesh as a Polygon2D. */
import { apply, IDENTITY } from '../../../math/affine'
import { pointsOf } from '../../../math/polygon'
import type { BakedMesh } from '../../bake/baked'
import type { Skeleton } from './skeleton'
import { pointArray } from './space'
import { array, FINE, numbers, quoted, type Fields } from './values'

export interface Polygon {
  readonly fields: Fields
  /** Its `polygon`, with a deform key's offsets. */
  deformed(offsets: readonly number[]): string
}

export function polygonOf(mesh: BakedMesh, skeleton: Skeleton): Polygon {
  const { positions, pixels, triangles, outline, weights } = mesh
  // Godot's editor takes the first vertices for the outline, and the others for internal ones.
  const rim = new Set(outline.at(0))
  const order = [...new Set([...rim, ...pointsOf(positions).keys()])]
  const places = new Map(order.map((vertex, place) => [vertex, place]))
  const binding = mesh.bones.length > 0 ? skeleton.bind(mesh) : null

  function deformed(offsets: readonly number[]): string {
    const points = pointsOf(positions.map((value, i) => value + (offsets.at(i) ?? 0)))
    const moved = order.map((vertex) => apply(binding?.space ?? IDENTITY, points[vertex]))
    return pointArray(moved.flatMap(({ x, y }) => [x, y]))
  }

  const rows = order.map((vertex) => pointsOf(weights.at(vertex) ?? []))
  const bones = binding?.nodes.flatMap((node, bone) => [
    quoted(skeleton.node.pathTo(node)),
    numbers(
      'PackedFloat32Array',
      rows.map((row) => row.find(({ x }) => x === bone)?.y ?? 0),
      FINE,
    ),
  ])
  const polygons = Array.from({ length: triangles.length / 3 }, (_, i) =>
    numbers(
      'PackedInt32Array',
      triangles.slice(i * 3, i * 3 + 3).map((vertex) => places.get(vertex) as number),
    ),
  )
  const uvs = order.flatMap((vertex) => pixels.slice(vertex * 2, vertex * 2 + 2))
  const fields = {
    polygon: deformed([]),
    uv: numbers('PackedVector2Array', uvs, 3),
    polygons: array(polygons),
    bones: bones && array(bones),
    internal_vertex_count: rim.size > 0 && rim.size < order.length ? String(order.length - rim.size) : undefined,
  }
  return { fields, deformed }
}
