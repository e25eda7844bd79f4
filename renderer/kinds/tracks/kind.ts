import type { Keyed } from '../../../shared/edit/keys/key-set'
import type { Project, Track } from '../../../shared/model/types'
import type { Moment } from '../../../shared/pose/posed'
import type { Palette } from '../../ui/canvas/palette'
import type { Icon } from '../../ui/icons'

/** Text beside a key in the dope sheet. */
export interface KeyNote {
  readonly text: string
  /** Whether it is about the way to the next key. It is then centred over a line between the two. */
  readonly spans: boolean
}

/** How a kind of track shows in the timeline. The fields of its keys are a component in `panels/inspector/keys`. */
export interface TrackLook<T extends Track> {
  /** The name of this one track. Tracks that share a row go by their group's name. */
  name(track: T): string
  /** Under one owner, rows are sorted by this. */
  rank(track: T): number
  /** Null for a kind that is listed under an owner. */
  readonly ownRow: OwnRow<T> | null
  /** Gives the note for the key at an index. Null if the track has no notes. */
  notes(track: T): ((index: number) => KeyNote | null) | null
}

/** The row of a track that belongs to the whole rig. */
export interface OwnRow<T extends Track> {
  readonly icon: Icon
  readonly ink: keyof Palette
  /** How its keys are marked. Null to go by their curves. */
  readonly markShape: 'linear' | null
  /** What a double-click adds. Without it, that keys what the pose shows. */
  addKey?(project: Project, moment: Moment, track: T): Keyed
}
