import { applyMoves, movesBetween } from '../../../model/draw-order'
import { trackFault } from '../../../model/tracks'
import type { Id, OrderKey, OrderTrack, Project } from '../../../model/types'
import { setPlainKey } from '../set'
import type { TrackEdits, ValueOf } from './kind'

const restOrder = ({ slots }: Project): Id[] => slots.map(({ id }) => id)

export function orderOf(project: Project, order: readonly Id[]): ValueOf<OrderTrack> {
  return { target: 'slots', property: 'order', value: movesBetween(restOrder(project), order) }
}

/** The slots that `left` gives keep the order that the key gave them. */
function reordered(project: Project, key: OrderKey, left: (order: readonly Id[]) => Id[]): OrderKey {
  const rest = restOrder(project)
  return { ...key, value: movesBetween(left(rest), left(applyMoves(rest, key.value))) }
}

export const ORDER_EDITS: TrackEdits<OrderTrack> = {
  pose: {
    shown: (bare) => orderOf(bare.project, bare.drawOrder()),
    isShown: (bare, { value }) => String(applyMoves(restOrder(bare.project), value)) === String(bare.drawOrder()),
    trackOf: (_, { target, property, value }) => ({ target, property, keys: [{ time: 0, value }] }),
    valueIn: (_, { target, property, keys }) => ({ target, property, value: keys[0].value }),
    setKey: (project, moment, posed) => setPlainKey(project, moment, posed, posed.value),
  },
  describe: () => 'the draw order',
  without(project, track, gone): OrderTrack {
    const left = (order: readonly Id[]): Id[] => order.filter((id) => !gone.has(id))
    const namesOne = ({ value }: OrderKey): boolean =>
      value.some(({ slot, after }) => gone.has(slot) || gone.has(after))
    return { ...track, keys: track.keys.map((key) => (namesOne(key) ? reordered(project, key, left) : key)) }
  },
  fitted({ source, project, isForeign, counterpart }, track): OrderTrack {
    if (!isForeign && trackFault(project, track) === null) return track
    const here = (order: readonly Id[]): Id[] => order.flatMap((id) => counterpart(id) ?? [])
    const keys = here(restOrder(source)).length > 0 ? track.keys : []
    return { ...track, keys: keys.map((key) => reordered(source, key, here)) }
  },
}
