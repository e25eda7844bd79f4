import { PART_DEFAULTS } from '../defaults'
import type { HitPolygon } from '../types'
import type { PartKind } from './kind'

export const POLYGON = {
  noun: 'hit polygon',
  defaults: PART_DEFAULTS,
  schema: ({ z, record, named, inSlot, transform, corners }) =>
    record({ ...named, type: z.literal('polygon'), ...inSlot, ...transform, points: corners }, PART_DEFAULTS),
  references: {},
  lengths: ({ points }, scale) => ({ points: points.map(scale) }),
  deformable: () => 0,
  fault: () => null,
} satisfies PartKind<HitPolygon>
