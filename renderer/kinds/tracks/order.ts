import { groupOf } from '../../../shared/model/tracks'
import type { OrderTrack } from '../../../shared/model/types'
import { icons } from '../../ui/icons'
import type { TrackLook } from './kind'

export const ORDER_TRACK_LOOK: TrackLook<OrderTrack> = {
  name: groupOf,
  rank: () => 0,
  ownRow: { icon: icons.layers, ink: 'key', markShape: null },
  notes: () => null,
}
