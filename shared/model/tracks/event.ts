import type { EventTrack } from '../types'
import type { TrackKind } from './kind'

export const EVENT_TRACK = {
  schema: ({ z, record, named, time, number }) => {
    const key = record({ time, value: z.union([z.string(), number]).nullable() }, { value: null })
    return record({ target: named.name, property: z.literal('event'), keys: z.array(key).min(1) })
  },
  ownerList: () => null,
  group: ({ target }) => target,
  restKey: () => ({ time: 0, value: null }),
  scaled: (track) => track,
  fault: () => null,
} satisfies TrackKind<EventTrack>
