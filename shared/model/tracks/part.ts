import { find } from '../query'
import type { PartTrack } from '../types'
import type { TrackKind } from './kind'

export const PART_TRACK = {
  schema: ({ z, record, id, time }) =>
    record({ target: id, property: z.literal('part'), keys: z.array(record({ time, value: id.nullable() })).min(1) }),
  ownerList: () => 'slots' as const,
  group: () => 'Part',
  restKey: ({ slots }, { target }) => ({ time: 0, value: find(slots, target)?.part ?? null }),
  scaled: (track) => track,
  fault({ parts }, { target, keys }): string | null {
    const stray = keys.find(({ value }) => value !== null && find(parts, value)?.slot !== target)
    return stray ? `"${stray.value}" is not one of the slot's parts` : null
  },
} satisfies TrackKind<PartTrack>
