/** Copies of keys, to be pasted at another time, on another bone or in another animation. */
import { LIMITS } from '../../model/limits'
import { CONSTRAINT_PROPERTIES, ownerOf, PROPERTIES } from '../../model/properties'
import { find, findMesh, get, partsOf } from '../../model/query'
import { tidyTime } from '../../model/time'
import type { Animation, Id, Key, Named, Project, Track } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { kindOf } from '../records'
import { chosenTracks, keysWhere, spanOf, type Keyed, type KeySet } from './key-set'
import { changeTracks, growTo, merge, trackId } from './tracks'

/** Tracks whose earliest key is at time 0. */
export type KeyClip = readonly Track[]

function shifted(tracks: readonly Track[], timeFor: (time: number) => number): Track[] {
  return tracks.map(
    (track) => ({ ...track, keys: track.keys.map((key) => ({ ...key, time: timeFor(key.time) })) }) as Track,
  )
}

export function copyKeys(animation: Animation, keys: KeySet): KeyClip {
  const [first] = spanOf(keys)
  return shifted(chosenTracks(animation, keys), (time) => time - first)
}

/** Whether the document still has all that a track names. */
export function fits(project: Project, track: Track): boolean {
  if (track.property === 'event') return true
  if (track.property === 'order') {
    const moves = track.keys.flatMap(({ value }) => value)
    return moves.every(({ slot, after }) => find(project.slots, slot) && (after === null || find(project.slots, after)))
  }
  if (track.property === 'deform') {
    const size = findMesh(project, track.target)?.points.length
    return size !== undefined && track.keys.every(({ value }) => value.length === 0 || value.length === size)
  }
  const constraint = find(project.constraints, track.target)
  if (constraint) return CONSTRAINT_PROPERTIES[constraint.type].some((property) => property === track.property)
  if (!find<{ id: Id }>(project[PROPERTIES[track.property].owner], track.target)) return false
  return (
    track.property !== 'part' ||
    track.keys.every(({ value }) => value === null || find(project.parts, value)?.slot === track.target)
  )
}

/** A clip of another project, for the things of this one that have the same names. Draw orders and deforms stay behind. */
export function adopt(project: Project, clip: KeyClip, source: Project): KeyClip {
  function namesake(own: readonly Named[], theirs: readonly Named[], id: Id): Id | undefined {
    const wanted = find(theirs, id)?.name
    return own.find(({ name }) => name === wanted)?.id
  }
  return clip.flatMap((track): Track[] => {
    if (track.property === 'event') return [track]
    if (track.property === 'order' || track.property === 'deform') return []
    const kind = kindOf(source, track.target)
    const target = kind && kind !== 'images' ? namesake(project[kind], source[kind], track.target) : undefined
    if (target === undefined) return []
    if (track.property !== 'part') return [{ ...track, target }]
    const keys = track.keys.flatMap((key) => {
      const value = key.value === null ? null : namesake(partsOf(project, target), source.parts, key.value)
      return value === undefined ? [] : { ...key, value }
    })
    return keys.length > 0 ? [{ ...track, target, keys }] : []
  })
}

/** The keys of one bone, for other bones. A clip of several things stays as it is. */
export function retarget(project: Project, clip: KeyClip, bones: readonly Id[]): KeyClip {
  const source = ownerOf(clip[0])
  const isOneBone = find(project.bones, source) && clip.every((track) => ownerOf(track) === source)
  return isOneBone && bones.length > 0
    ? bones.flatMap((target) => clip.map((track) => ({ ...track, target }) as Track))
    : clip
}

/** Puts a clip's keys in from a moment on, in place of those that each track has there. The animation grows to hold them. */
export function pasteKeys(start: Project, { animation, time }: Moment, clip: KeyClip): Keyed {
  const { fps } = get(start.animations, animation)
  const fitting = clip.filter((track) => fits(start, track))
  const tracks = shifted(fitting, (offset) => tidyTime(Math.min(time + offset, LIMITS.duration), fps))
  const added = new Map(tracks.map((track): [string, readonly Key[]] => [trackId(track), track.keys]))
  const project = changeTracks(start, animation, added.keys(), (keys, _, id) => {
    const news = added.get(id) ?? []
    return merge(
      keys.filter((key) => key.time < news[0].time || key.time > news[news.length - 1].time),
      news,
    )
  })
  const keys = keysWhere(tracks)
  return { project: growTo(project, animation, spanOf(keys)[1]), keys }
}
