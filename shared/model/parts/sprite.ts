import { PART_DEFAULTS } from '../defaults'
import type { Sprite } from '../types'
import type { PartKind } from './kind'

export const SPRITE = {
  noun: 'image',
  defaults: PART_DEFAULTS,
  schema: ({ z, record, named, inSlot, id, transform }) =>
    record({ ...named, type: z.literal('sprite'), ...inSlot, image: id, ...transform }, PART_DEFAULTS),
  references: { image: { to: 'images', noun: 'image', use: 'reads', ifGone: 'delete' } },
  // Its size is that of its image, which is scaled.
  lengths: () => ({}),
  deformable: () => 0,
  fault: () => null,
} satisfies PartKind<Sprite>
