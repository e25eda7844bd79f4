/** The kinds of track, and what can be asked of a track of any kind. */
import { isNumberProperty } from '../properties'
import { find } from '../query'
import type { Id, Key, Named, Project, Property, Track, TrackOfKind } from '../types'
import { DEFORM_TRACK } from './deform'
import { EVENT_TRACK } from './event'
import type { TrackKind, TrackName } from './kind'
import { NUMBER_TRACK } from './number'
import { ORDER_TRACK } from './order'
import { PART_TRACK } from './part'

export const TRACK_KINDS = {
  number: NUMBER_TRACK,
  part: PART_TRACK,
  deform: DEFORM_TRACK,
  order: ORDER_TRACK,
  event: EVENT_TRACK,
} satisfies { [Kind in keyof TrackOfKind]: TrackKind<TrackOfKind[Kind]> }

/** All tracks of numbers are one kind. Any other is a kind by itself, named as its property. */
export const kindNameOf = (property: Property): keyof TrackOfKind => (isNumberProperty(property) ? 'number' : property)

export const trackKindOf = ({ property }: Pick<Track, 'property'>): TrackKind<Track> =>
  TRACK_KINDS[kindNameOf(property)]

export const groupOf = (track: TrackName): string => trackKindOf(track).group(track)
export const restKey = (project: Project, track: TrackName): Key => trackKindOf(track).restKey(project, track)

/** The bone, slot, part or constraint that a track belongs to. Draw order and events belong to none. */
export const ownerOf = (track: TrackName): Id | null =>
  trackKindOf(track).ownerList(track.property) ? track.target : null

/** The bone, slot or constraint that a track is listed under. That of a part is its slot. */
export function thingOf({ parts }: Project, track: TrackName): Id | null {
  return trackKindOf(track).ownerList(track.property) === 'parts'
    ? (find(parts, track.target)?.slot ?? null)
    : ownerOf(track)
}

/** Why a track does not fit a document, if it does not. */
export function trackFault(project: Project, track: Track): string | null {
  const kind = trackKindOf(track)
  const list = kind.ownerList(track.property)
  if (list && !find<Named>(project[list], track.target)) return `none of the ${list} has that id`
  return kind.fault(project, track)
}
