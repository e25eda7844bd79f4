import type { z } from 'zod'
import type { Fields } from '../fields'
import type { Project, Track } from '../types'

export type TrackName = Pick<Track, 'target' | 'property'>

/** What the document knows of a kind of track. */
export interface TrackKind<T extends Track> {
  schema(fields: Fields): z.ZodType
  /** The list that its target is in. Null if it belongs to the whole rig. */
  ownerList(property: T['property']): 'bones' | 'slots' | 'parts' | 'constraints' | null
  /** Properties of one group are keyed together, and share a row on the timeline. */
  group(track: Pick<T, 'target' | 'property'>): string
  /** The key on frame 0 that leaves the rest pose as it is. */
  restKey(project: Project, track: Pick<T, 'target' | 'property'>): T['keys'][number]
  /** Its keys with all that is in pixels scaled, for an export. */
  scaled(track: T, scale: (length: number) => number): T
  /** Why its keys do not fit the rig, if they do not. Its owner is there. */
  fault(project: Project, track: T): string | null
}
