import { changeOver } from '../../../shared/edit/keys/segments'
import { PROPERTIES, wraps } from '../../../shared/model/properties'
import type { NumberTrack } from '../../../shared/model/types'
import type { KeyNote, TrackLook } from './kind'

const ORDER = Object.keys(PROPERTIES)

/** A direct turn of more than half a circle says how far it goes. */
function turnNote({ property, keys }: NumberTrack, index: number): KeyNote | null {
  const [key, next] = [keys[index], keys.at(index + 1)]
  const turn = next && key.turn === 'direct' ? changeOver(property, key, next) : 0
  return Math.abs(turn) > 180 ? { text: `${Math.round(turn)}°`, spans: true } : null
}

export const NUMBER_TRACK_LOOK: TrackLook<NumberTrack> = {
  name: ({ property }) => PROPERTIES[property].label,
  rank: ({ property }) => ORDER.indexOf(property),
  ownRow: null,
  notes: (track) => (wraps(track.property) ? (index) => turnNote(track, index) : null),
}
