import { PART_DEFAULTS } from '../defaults'
import { LIMITS } from '../limits'
import { find } from '../query'
import type { Id, Mesh, Project } from '../types'
import type { PartKind } from './kind'

export const MESH_DEFAULTS = { warp: [], edges: [], detail: 0.4, bones: [], weights: [] } as const
const DEFAULTS = { ...PART_DEFAULTS, ...MESH_DEFAULTS }

export function findMesh({ parts }: Project, id: Id | null | undefined): Mesh | undefined {
  const part = find(parts, id)
  return part?.type === 'mesh' ? part : undefined
}

function meshFault({ points, warp, triangles, outline, edges, bones, weights }: Mesh): string | null {
  const count = points.length / 2
  if (warp.length > 0 && warp.length !== points.length) return 'its warp must have a pair for each vertex'
  if (triangles.length % 3 !== 0 || edges.length % 2 !== 0)
    return 'its triangles must come in threes, and its edges in pairs'
  const stray = [triangles, edges, ...outline].flat().find((vertex) => vertex >= count)
  if (stray !== undefined) return `it has no vertex ${stray}`
  if (weights.length !== (bones.length > 0 ? count : 0))
    return 'with bones it needs weights for each vertex, and without them none'
  const isSound = (pairs: readonly number[]): boolean =>
    pairs.length % 2 === 0 &&
    pairs.every((value, i) => i % 2 === 1 || bones[value] !== undefined) &&
    Math.abs(pairs.reduce((sum, value, i) => sum + value * (i % 2), 0) - 1) < 1e-3
  const unsound = weights.findIndex((pairs) => !isSound(pairs))
  return unsound < 0
    ? null
    : `the weights of vertex ${unsound} must be pairs of one of its bones and a weight, which sum to 1`
}

export const MESH = {
  noun: 'mesh',
  defaults: DEFAULTS,
  schema: ({ z, record, named, inSlot, transform, id, number, fraction, corners, indexes, weights }) =>
    record(
      {
        ...named,
        type: z.literal('mesh'),
        ...inSlot,
        ...transform,
        image: id,
        points: corners.max(LIMITS.vertices * 2),
        warp: z.array(number),
        triangles: indexes,
        outline: z.array(indexes.min(3)).min(1),
        edges: indexes,
        detail: fraction,
        bones: z.array(
          record(
            { bone: id, bind: z.tuple([number, number, number, number, number, number]), locked: z.boolean() },
            { locked: false },
          ),
        ),
        weights,
      },
      DEFAULTS,
    ),
  references: {
    image: { to: 'images', noun: 'image', use: 'reads', ifGone: 'delete' },
    bones: { to: 'bones', noun: 'bone', use: 'reads', ifGone: 'rebind', within: 'bone' },
  },
  lengths: ({ points, warp, bones }, scale) => ({
    points: points.map(scale),
    warp: warp.map(scale),
    bones: bones.map(({ bind: [a, b, c, d, x, y], ...rest }) => ({
      ...rest,
      bind: [a, b, c, d, scale(x), scale(y)] as const,
    })),
  }),
  deformable: ({ points }) => points.length / 2,
  fault: meshFault,
} satisfies PartKind<Mesh>
