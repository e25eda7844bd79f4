/** The vertices of meshes and bounding boxes, with weights or without. */
import { pairsFor } from '../../../edit/mesh/space'
import { apply, IDENTITY, invert, type Matrix } from '../../../math/affine'
import { pointsOf } from '../../../math/polygon'
import { groupBy } from '../../../model/query'
import type { Id } from '../../../model/types'
import type { Posed } from '../../../pose/posed'
import { checkMesh, type ForeignMesh } from '../../import/mesh'
import { bindVertices, influencesOf, weightedSums } from './binds'
import type { Context } from './context'
import type { SpineAttachment } from './schema'

export interface SpineMesh extends ForeignMesh {
  /** How many numbers a whole deform key has. */
  readonly deformSize: number
  /** From a whole deform key to offsets of `positions`. */
  offsetsFor(values: readonly number[]): readonly number[]
}

/** In pixels. */
const NOTICEABLE = 1

const worldsOf =
  (rest: Posed) =>
  (bone: number): Matrix =>
    rest.world(rest.project.bones[bone].id)

export function meshOf(
  { builder }: Context,
  rest: Posed,
  name: string,
  { uvs, triangles, vertices, edges }: SpineAttachment,
): SpineMesh {
  checkMesh({ uvs, triangles, positions: uvs })
  // An edge names its ends by their places among the numbers, two to a vertex.
  const shape = { uvs, triangles, edges: edges.map((end) => end / 2) }
  if (vertices.length === uvs.length)
    return { ...shape, positions: vertices, deformSize: uvs.length, offsetsFor: (values) => values }
  const influences = influencesOf(vertices, uvs.length / 2, rest.project.bones.length)
  const { positions, binds, error, offsetsFor } = bindVertices(influences, worldsOf(rest))
  if (error > NOTICEABLE) {
    builder.note(
      'approximate',
      'These meshes fit no single bind pose. They are exact at rest, and may differ a little in motion.',
      name,
    )
  }
  const bones = [...binds.keys()].sort((a, b) => a - b)
  return {
    ...shape,
    positions: pairsFor(positions),
    bones: bones.map((bone) => ({ bone: rest.project.bones[bone].id, bind: binds.get(bone) ?? IDENTITY })),
    weights: [...groupBy(influences, ({ vertex }) => vertex).values()].map((own) =>
      own.flatMap(({ bone, weight }) => [bones.indexOf(bone), weight]),
    ),
    deformSize: influences.length * 2,
    offsetsFor: (values) => pairsFor(offsetsFor(pointsOf(values))),
  }
}

/** In the space of its slot. */
export function cornersOf(
  { builder }: Context,
  rest: Posed,
  slot: Id,
  name: string,
  { vertices, vertexCount }: SpineAttachment,
): readonly number[] {
  if (vertices.length === vertexCount * 2) return vertices
  builder.note('approximate', 'Hit polygons have no weights in Sinew. These move with their slots’ bones alone.', name)
  const worldOf = worldsOf(rest)
  const corners = weightedSums(influencesOf(vertices, vertexCount, rest.project.bones.length), ({ bone, local }) =>
    apply(worldOf(bone), local),
  )
  const toSlot = invert(rest.slotWorld(slot)) ?? IDENTITY
  return pairsFor(corners.map((corner) => apply(toSlot, corner)))
}
