import { groupOf } from '../../../shared/model/tracks'
import type { PartTrack } from '../../../shared/model/types'
import type { TrackLook } from './kind'

export const PART_TRACK_LOOK: TrackLook<PartTrack> = {
  name: groupOf,
  rank: () => -1,
  ownRow: null,
  notes: () => null,
}
