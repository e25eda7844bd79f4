import { clamp, tidy } from '../math/scalar'
import { KEY_DEFAULTS } from '../model/defaults'
import { LIMITS } from '../model/limits'
import { get, groupBy } from '../model/query'
import { sameTime } from '../model/time'
import type { Animation, Id, NumberKey, NumberProperty, PartKey, Project, Property, Track } from '../model/types'
import type { Moment } from '../pose/posed'
import { patch, storable } from './records'

/** Names one key of an animation. */
export interface KeyRef {
  readonly target: Id
  readonly property: Property
  readonly time: number
}

type Key = NumberKey | PartKey
type TrackRef = Pick<KeyRef, 'target' | 'property'>

const trackName = ({ target, property }: TrackRef): string => `${property} ${target}`

const indexes = new WeakMap<Animation, Map<Id, Track[]>>()

export function findTrack(animation: Animation, target: Id, property: Property): Track | undefined {
  const index = indexes.get(animation) ?? groupBy(animation.tracks, (track) => track.target)
  indexes.set(animation, index)
  return index.get(target)?.find((track) => track.property === property)
}

export function findKey(animation: Animation, { target, property, time }: KeyRef): Key | undefined {
  return findTrack(animation, target, property)?.keys.find((key) => sameTime(key.time, time))
}

export function keyRefsOf({ target, property, keys }: Track): KeyRef[] {
  return keys.map(({ time }) => ({ target, property, time }))
}

/** `added` replace the keys that are at their times. */
function merge<K extends Key>(keys: readonly K[], added: readonly K[]): K[] {
  const kept = keys.filter((key) => !added.some(({ time }) => sameTime(time, key.time)))
  return [...kept, ...added].sort((a, b) => a.time - b.time)
}

/** Changes the keys of some tracks. A track that is new is added, and one that is left empty is dropped. */
function changeTracks<K extends Key, Ref extends TrackRef = TrackRef>(
  project: Project,
  animation: Id,
  refs: readonly Ref[],
  change: (keys: readonly K[], refs: Ref[]) => readonly K[],
): Project {
  const current = get(project.animations, animation)
  const tracks = new Map(current.tracks.map((track) => [trackName(track), track]))
  let changed = false
  for (const [name, group] of groupBy(refs, trackName)) {
    const [{ target, property }] = group
    const before = (tracks.get(name)?.keys ?? []) as readonly K[]
    const keys = change(before, group)
    changed ||= JSON.stringify(keys) !== JSON.stringify(before)
    if (keys.length > 0) tracks.set(name, { ...tracks.get(name), target, property, keys } as Track)
    else tracks.delete(name)
  }
  return changed ? patch(project, 'animations', animation, { tracks: [...tracks.values()] }) : project
}

/** After a change of frame rate, keys may lie between frames. Keying the frame that shows one takes its place. */
function gatherOnFrame<K extends Key>(project: Project, { animation, time }: Moment, keys: readonly K[]): K[] {
  const gap = (key: Key): number => Math.abs(key.time - time)
  const nearest = keys.toSorted((a, b) => gap(a) - gap(b)).at(0)
  const reach = 0.5 / get(project.animations, animation).fps
  return keys.map((key) => (key === nearest && gap(key) <= reach ? { ...key, time: tidy(time) } : key))
}

export interface NumberKeyInput {
  readonly target: Id
  readonly property: NumberProperty
  readonly value: number
  /** The value that leaves the rest pose as it is. A track's first key brings one of these at time 0. */
  readonly neutral: number
  /** The degrees that a drag turned through to reach this rotation. Absent for a typed value. */
  readonly turned?: number
}

/** Whether the artist meant a rotation to go the long way round between this key and a neighbour. */
function winds({ value, turned }: NumberKeyInput, neighbour: NumberKey): boolean {
  const gap = Math.abs(value - neighbour.value)
  if (turned === undefined) return gap >= 360
  return gap > 180 && (Math.abs(turned) > 180 || Math.abs(value - turned - neighbour.value) <= 180)
}

/** A key set within a segment takes that segment's curve and turn. */
export function setNumberKey(project: Project, moment: Moment, input: NumberKeyInput): Project {
  const { animation, time } = moment
  return changeTracks<NumberKey>(project, animation, [input], (existing) => {
    const start =
      existing.length > 0
        ? gatherOnFrame(project, moment, existing)
        : [{ time: 0, value: storable(input.neutral), ...KEY_DEFAULTS }]
    const model = start.findLast((key) => key.time < time || sameTime(key.time, time)) ?? KEY_DEFAULTS
    const key: NumberKey = { ...model, time: tidy(time), value: storable(input.value) }
    const keys = merge(start, [key])
    if (input.property !== 'rotation') return keys
    const at = keys.indexOf(key)
    if (at > 0 && winds(input, keys[at - 1])) keys[at - 1] = { ...keys[at - 1], turn: 'direct' }
    if (at < keys.length - 1 && winds(input, keys[at + 1])) keys[at] = { ...key, turn: 'direct' }
    return keys
  })
}

export function setPartKey(project: Project, moment: Moment, slot: Id, part: Id | null): Project {
  const key = { time: tidy(moment.time), value: part }
  return changeTracks<PartKey>(project, moment.animation, [{ target: slot, property: 'part' }], (keys) =>
    merge(gatherOnFrame(project, moment, keys), [key]),
  )
}

function changeKeys(project: Project, animation: Id, refs: readonly KeyRef[], change: (keys: Key[]) => Key[]): Project {
  return changeTracks<Key, KeyRef>(project, animation, refs, (keys, group) => {
    const chosen = new Set(keys.filter((key) => group.some(({ time }) => sameTime(time, key.time))))
    return merge(
      keys.filter((key) => !chosen.has(key)),
      change([...chosen]),
    )
  })
}

export function deleteKeys(project: Project, animation: Id, refs: readonly KeyRef[]): Project {
  return changeKeys(project, animation, refs, () => [])
}

export function styleKeys(
  project: Project,
  animation: Id,
  refs: readonly KeyRef[],
  style: Partial<Pick<NumberKey, 'curve' | 'turn'>>,
): Project {
  const styled = refs.filter(({ property }) => (style.turn ? property === 'rotation' : property !== 'part'))
  return changeKeys(project, animation, styled, (keys) => keys.map((key) => ({ ...key, ...style })))
}

/**
 * Moves keys together by whole frames, over any that are in their way. They stop at the start, and the animation
 * grows to hold them. Returns where they went.
 */
export function moveKeys(
  project: Project,
  animation: Id,
  refs: readonly KeyRef[],
  frames: number,
): { project: Project; refs: KeyRef[] } {
  const { fps, duration } = get(project.animations, animation)
  const first = refs.reduce((least, { time }) => Math.min(least, time), Infinity)
  const last = refs.reduce((most, { time }) => Math.max(most, time), 0)
  const allowed = clamp(frames, -Math.floor(first * fps + 1e-3), Math.floor((LIMITS.duration - last) * fps))
  if (allowed === 0 || refs.length === 0) return { project, refs: [...refs] }
  // Counted in frames, so that the rounding of stored times does not add up over many moves.
  const shift = (time: number): number => {
    const frame = time * fps
    const exact = Math.abs(frame - Math.round(frame)) < 1e-3 ? Math.round(frame) : frame
    return tidy((exact + allowed) / fps)
  }
  const move = <T extends { time: number }>(item: T): T => ({ ...item, time: shift(item.time) })
  const moved = changeKeys(project, animation, refs, (keys) => keys.map(move))
  const grown = allowed > 0 ? Math.max(duration, shift(last)) : duration
  return { project: patch(moved, 'animations', animation, { duration: grown }), refs: refs.map(move) }
}

/** Gives every track a last key that is like its first, so that the animation loops without a jump. */
export function closeLoop(project: Project, animation: Id): Project {
  const { duration, tracks } = get(project.animations, animation)
  return changeTracks<Key, Track>(project, animation, tracks, (keys, [{ property }]) => {
    const [first, last] = [keys[0], keys[keys.length - 1]]
    const spinsHome =
      property === 'rotation' && sameTime(last.time, duration) && (Number(last.value) - Number(first.value)) % 360 === 0
    return property === 'part' || spinsHome ? keys : merge(keys, [{ ...first, time: duration }])
  })
}
