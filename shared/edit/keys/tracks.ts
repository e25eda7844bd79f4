/** Finding tracks and keys, and the one way in which they are changed. */
import { LIMITS } from '../../model/limits'
import { isNumberTrack } from '../../model/properties'
import { get } from '../../model/query'
import { sameTime, TIME_EPSILON } from '../../model/time'
import type { Animation, Id, Key, Project, Property, Track } from '../../model/types'
import { patch } from '../records'
import { keepClosed } from './loops'
import { settleTangents } from './tangents'

export interface TrackRef {
  readonly target: Id
  readonly property: Property
}

/** Names a track within its animation. */
export type TrackId = string

export const trackId = ({ target, property }: TrackRef): TrackId => `${property} ${target}`

export function refOf(id: TrackId): TrackRef {
  const gap = id.indexOf(' ')
  return { property: id.slice(0, gap) as Property, target: id.slice(gap + 1) }
}

const indexes = new WeakMap<readonly Track[], ReadonlyMap<TrackId, Track>>()

export function tracksById({ tracks }: Animation): ReadonlyMap<TrackId, Track> {
  const index = indexes.get(tracks) ?? new Map(tracks.map((track) => [trackId(track), track]))
  indexes.set(tracks, index)
  return index
}

export function findTrack(animation: Animation, target: Id, property: Property): Track | undefined {
  return tracksById(animation).get(trackId({ target, property }))
}

/** The place of the first key that is not before this time. */
export function indexAt(keys: readonly { readonly time: number }[], time: number): number {
  let low = 0
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1
    if (keys[middle].time < time - TIME_EPSILON) low = middle + 1
    else high = middle
  }
  return low
}

export function keyAt(track: Track | undefined, time: number): Key | undefined {
  const key = track?.keys.at(indexAt(track.keys, time))
  return key && sameTime(key.time, time) ? key : undefined
}

/** `keys` are in time order. `added` replace the keys that are at their times. Of several added at one time, the last stays. */
export function merge<K extends { readonly time: number }>(keys: readonly K[], added: readonly K[]): K[] {
  const news = added.length > 1 ? added.toSorted((a, b) => a.time - b.time) : added
  const merged: K[] = []
  let old = 0
  for (const key of news) {
    for (; old < keys.length && keys[old].time <= key.time + TIME_EPSILON; old++) merged.push(keys[old])
    while (merged.length > 0 && sameTime(merged[merged.length - 1].time, key.time)) merged.pop()
    merged.push(key)
  }
  while (old < keys.length) merged.push(keys[old++])
  return merged
}

const sameKeys = (a: readonly Key[], b: readonly Key[]): boolean =>
  a.length === b.length &&
  a.every((key, i) => key === b[i] || (key.time === b[i].time && JSON.stringify(key) === JSON.stringify(b[i])))

/**
 * Changes the keys of some tracks. A track that is new is added, one that is left empty is dropped, a closed loop
 * stays closed, and the handles of automatic and joined keys follow.
 */
export function changeTracks<K extends Key = Key>(
  project: Project,
  animation: Id,
  ids: Iterable<TrackId>,
  change: (keys: readonly K[], ref: TrackRef, id: TrackId) => readonly K[],
): Project {
  const current = get(project.animations, animation)
  const tracks = new Map(tracksById(current))
  let changed = false
  for (const id of ids) {
    const before = tracks.get(id)
    const ref = before ?? refOf(id)
    const old = (before?.keys ?? []) as readonly K[]
    const track = { ...ref, keys: keepClosed(ref, old, change(old, ref, id), current) } as Track
    if (isNumberTrack(track)) Object.assign(track, { keys: settleTangents(track, current) })
    if (sameKeys(track.keys, old)) continue
    changed = true
    if (track.keys.length > 0) tracks.set(id, track)
    else tracks.delete(id)
  }
  if (!changed) return project
  const list = [...tracks.values()]
  indexes.set(list, tracks)
  return patch(project, 'animations', animation, { tracks: list })
}

/** Lengthens an animation, if need be, to the frame that holds this time. */
export function growTo(project: Project, animation: Id, time: number): Project {
  const { duration, fps } = get(project.animations, animation)
  if (time <= duration + TIME_EPSILON) return project
  return patch(project, 'animations', animation, {
    duration: Math.min(Math.ceil(time * fps - 1e-3) / fps, LIMITS.duration),
  })
}
