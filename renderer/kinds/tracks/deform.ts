import { groupOf } from '../../../shared/model/tracks'
import type { DeformTrack } from '../../../shared/model/types'
import type { TrackLook } from './kind'

export const DEFORM_TRACK_LOOK: TrackLook<DeformTrack> = {
  name: groupOf,
  rank: () => Number.MAX_SAFE_INTEGER,
  ownRow: null,
  notes: () => null,
}
