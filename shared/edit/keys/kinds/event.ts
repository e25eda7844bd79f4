import type { EventTrack } from '../../../model/types'
import type { TrackEdits } from './kind'

export const EVENT_EDITS: TrackEdits<EventTrack> = {
  pose: null,
  describe: () => 'events',
  without: (_, track) => track,
  fitted: (_, track) => track,
}
