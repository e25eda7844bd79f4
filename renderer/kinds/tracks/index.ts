import { kindNameOf } from '../../../shared/model/tracks'
import type { Track, TrackOfKind } from '../../../shared/model/types'
import { DEFORM_TRACK_LOOK } from './deform'
import { EVENT_TRACK_LOOK } from './event'
import type { TrackLook } from './kind'
import { NUMBER_TRACK_LOOK } from './number'
import { ORDER_TRACK_LOOK } from './order'
import { PART_TRACK_LOOK } from './part'

const LOOKS: { readonly [Kind in keyof TrackOfKind]: TrackLook<TrackOfKind[Kind]> } = {
  number: NUMBER_TRACK_LOOK,
  part: PART_TRACK_LOOK,
  deform: DEFORM_TRACK_LOOK,
  order: ORDER_TRACK_LOOK,
  event: EVENT_TRACK_LOOK,
}

export const trackLookOf = ({ property }: Pick<Track, 'property'>): TrackLook<Track> => LOOKS[kindNameOf(property)]

/** `Position X`, `Rotation`, `Red`. */
export const trackName = (track: Track): string => trackLookOf(track).name(track)
