import { addEvent } from '../../../shared/edit/keys/events'
import { groupOf } from '../../../shared/model/tracks'
import type { EventTrack } from '../../../shared/model/types'
import { icons } from '../../ui/icons'
import type { TrackLook } from './kind'

export const EVENT_TRACK_LOOK: TrackLook<EventTrack> = {
  name: groupOf,
  rank: () => 0,
  ownRow: {
    icon: icons.event,
    ink: 'shape',
    markShape: 'linear',
    addKey: (project, moment, { target }) => addEvent(project, moment, target),
  },
  notes:
    ({ keys }) =>
    (index) => {
      const text = String(keys[index].value ?? '')
      return text === '' ? null : { text, spans: false }
    },
}
