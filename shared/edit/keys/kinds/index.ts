import { kindNameOf } from '../../../model/tracks'
import type { Track, TrackOfKind } from '../../../model/types'
import { DEFORM_EDITS } from './deform'
import { EVENT_EDITS } from './event'
import type { TrackEdits } from './kind'
import { NUMBER_EDITS } from './number'
import { ORDER_EDITS } from './order'
import { PART_EDITS } from './part'

const EDITS: { readonly [Kind in keyof TrackOfKind]: TrackEdits<TrackOfKind[Kind]> } = {
  number: NUMBER_EDITS,
  part: PART_EDITS,
  deform: DEFORM_EDITS,
  order: ORDER_EDITS,
  event: EVENT_EDITS,
}

export const trackEditsOf = ({ property }: Pick<Track, 'property'>): TrackEdits<Track> =>
  EDITS[kindNameOf(property)] as TrackEdits<Track>
