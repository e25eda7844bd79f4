import { find } from '../query'
import type { OrderTrack } from '../types'
import type { TrackKind } from './kind'

export const ORDER_TRACK = {
  schema: ({ z, record, id, time }) => {
    const key = record({ time, value: z.array(record({ slot: id, after: id.nullable() })) })
    return record({ target: z.literal('slots'), property: z.literal('order'), keys: z.array(key).min(1) })
  },
  ownerList: () => null,
  group: () => 'Draw order',
  restKey: () => ({ time: 0, value: [] }),
  scaled: (track) => track,
  fault({ slots }, { keys }): string | null {
    for (const { slot, after } of keys.flatMap(({ value }) => value)) {
      const gone = [slot, after].find((id) => id !== null && !find(slots, id))
      if (gone) return `its slot "${gone}" does not exist`
      if (slot === after) return `the slot "${slot}" cannot be in front of itself`
    }
    return null
  },
} satisfies TrackKind<OrderTrack>
