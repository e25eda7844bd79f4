import { PART_DEFAULTS } from '../defaults'
import type { PointPart } from '../types'
import type { PartKind } from './kind'

export const POINT = {
  noun: 'point',
  defaults: PART_DEFAULTS,
  schema: ({ z, record, named, inSlot, transform }) =>
    record({ ...named, type: z.literal('point'), ...inSlot, ...transform }, PART_DEFAULTS),
  references: {},
  lengths: () => ({}),
  deformable: () => 0,
  fault: () => null,
} satisfies PartKind<PointPart>
