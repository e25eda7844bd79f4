import { KEY_DEFAULTS } from '../defaults'
import { deformSize } from '../parts'
import { find } from '../query'
import type { DeformTrack } from '../types'
import type { TrackKind } from './kind'

export const DEFORM_TRACK = {
  schema: ({ z, record, id, time, number, curve }) =>
    record({
      target: id,
      property: z.literal('deform'),
      keys: z.array(record({ time, value: z.array(number), curve }, KEY_DEFAULTS)).min(1),
    }),
  ownerList: () => 'parts' as const,
  group: () => 'Deform',
  restKey: () => ({ time: 0, value: [], curve: 'linear' as const }),
  scaled: (track, scale) => ({ ...track, keys: track.keys.map((key) => ({ ...key, value: key.value.map(scale) })) }),
  fault({ parts }, { target, keys }): string | null {
    const size = deformSize(find(parts, target))
    const fits = size > 0 && keys.every(({ value }) => value.length === 0 || value.length === size)
    return fits ? null : 'each key needs a pair for each vertex of a mesh'
  },
} satisfies TrackKind<DeformTrack>
