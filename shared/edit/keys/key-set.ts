/** A choice of keys within one animation. */
import type { Animation, Id, Key, Project, Track } from '../../model/types'
import { changeTracks, indexAt, keyAt, merge, trackId, tracksById, type TrackId, type TrackRef } from './tracks'

/** The times of the chosen keys, by their track. No track is there with none. */
export type KeySet = ReadonlyMap<TrackId, ReadonlySet<number>>

export const NO_KEYS: KeySet = new Map()

/** An edit's result, and the keys that it made or moved. */
export interface Keyed {
  readonly project: Project
  readonly keys: KeySet
}

function keySetOf(entries: readonly (readonly [TrackId, readonly number[]])[]): KeySet {
  const keys = new Map<TrackId, Set<number>>()
  for (const [id, times] of entries) if (times.length > 0) keys.set(id, new Set(times))
  return keys
}

export function keysWhere(tracks: readonly Track[], test: (key: Key, track: Track) => boolean = () => true): KeySet {
  return keySetOf(
    tracks.map((track) => [
      trackId(track),
      (track.keys as readonly Key[]).filter((key) => test(key, track)).map(({ time }) => time),
    ]),
  )
}

export function keysAt(tracks: readonly Track[], timeOf: (track: Track) => number): KeySet {
  return keySetOf(tracks.map((track) => [trackId(track), [keyAt(track, timeOf(track))?.time ?? []].flat()]))
}

export function union(a: KeySet, b: KeySet): KeySet {
  return keySetOf(
    [...new Set([...a.keys(), ...b.keys()])].map((id) => [id, [...(a.get(id) ?? []), ...(b.get(id) ?? [])]]),
  )
}

export function without(a: KeySet, b: KeySet): KeySet {
  return keySetOf([...a].map(([id, times]) => [id, [...times].filter((time) => !b.get(id)?.has(time))]))
}

export const holdsAll = (a: KeySet, b: KeySet): boolean => without(b, a).size === 0
export const countOf = (keys: KeySet): number => [...keys.values()].reduce((sum, times) => sum + times.size, 0)

export const hasEveryKey = (keys: KeySet, tracks: readonly Track[]): boolean =>
  tracks.every((track) => keys.get(trackId(track))?.size === track.keys.length)

const spans = new WeakMap<KeySet, [number, number]>()

/** The first time and the last. */
export function spanOf(keys: KeySet): readonly [from: number, to: number] {
  const span = spans.get(keys) ?? [Infinity, -Infinity]
  for (const times of spans.has(keys) ? [] : keys.values()) {
    for (const time of times) {
      if (time < span[0]) span[0] = time
      if (time > span[1]) span[1] = time
    }
  }
  spans.set(keys, span)
  return span
}

/** The keys at these times, and the others. */
function split<K extends Key>(keys: readonly K[], times: ReadonlySet<number>): [chosen: K[], others: K[]] {
  // Mostly there is just one, and the other keys need not be looked at.
  if (times.size === 1) {
    const at = indexAt(keys, [...times][0])
    if (at < keys.length && times.has(keys[at].time)) return [[keys[at]], keys.toSpliced(at, 1)]
  }
  const [chosen, others]: K[][] = [[], []]
  for (const key of keys) (times.has(key.time) ? chosen : others).push(key)
  return [chosen, others]
}

/** The tracks of a choice, each with its chosen keys alone. Keys that are no longer there are left out. */
export function chosenTracks(animation: Animation, keys: KeySet): Track[] {
  const [all, tracks]: [ReadonlyMap<TrackId, Track>, Track[]] = [tracksById(animation), []]
  for (const [id, times] of keys) {
    const track = all.get(id)
    const chosen = track && split<Key>(track.keys, times)[0]
    if (chosen?.length) tracks.push({ ...track, keys: chosen } as Track)
  }
  return tracks
}

/** Replaces the chosen keys of each track by what `change` makes of them. Those land on any keys that are in their way. */
export function changeKeys<K extends Key = Key>(
  start: Project,
  animation: Id,
  chosen: KeySet,
  change: (keys: readonly K[], ref: TrackRef) => readonly K[],
): Keyed {
  const made: [TrackId, number[]][] = []
  const project = changeTracks<K>(start, animation, chosen.keys(), (keys, ref, id) => {
    const [old, others] = split(keys, chosen.get(id) ?? new Set())
    const changed = change(old, ref)
    made.push([id, changed.map(({ time }) => time)])
    return merge(others, changed)
  })
  return { project, keys: keySetOf(made) }
}

/** The keys of a choice that are still there. */
export function stillThere(keys: KeySet, tracks: readonly Track[]): KeySet {
  const isWhole = tracks.reduce((sum, track) => sum + track.keys.length, 0) === countOf(keys)
  return isWhole ? keys : keysWhere(tracks)
}

export function deleteKeys(project: Project, animation: Id, keys: KeySet): Project {
  return changeKeys(project, animation, keys, () => []).project
}
