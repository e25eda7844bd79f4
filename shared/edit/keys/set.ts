/** Setting a key at a moment. */
import { KEY_DEFAULTS } from '../../model/defaults'
import { wraps } from '../../model/properties'
import { get } from '../../model/query'
import { keyTimeAt, sameTime } from '../../model/time'
import { ownerOf } from '../../model/tracks'
import type { DeformKey, Id, Key, NumberKey, NumberProperty, Project } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { storable } from '../records'
import { cutDeforms } from './cut'
import { changeOver, cutCurve } from './segments'
import { changeTracks, indexAt, merge, trackId, type TrackRef } from './tracks'

/**
 * Changes one track at a moment; for a delayed bone, `change` is given the time among its keys that shows then. After
 * a change of frame rate keys may lie between frames, and one that this frame shows is first brought onto it. Keys
 * are not brought to or from the two ends of the animation, where a loop joins.
 */
function changeAt<K extends Key>(
  project: Project,
  moment: Moment,
  ref: TrackRef,
  change: (keys: K[], time: number) => readonly K[],
): Project {
  const animation = get(project.animations, moment.animation)
  const time = keyTimeAt(animation, ownerOf(ref), moment.time)
  const isEnd = (at: number): boolean => at === 0 || sameTime(at, animation.duration)
  return changeTracks<K>(project, animation.id, [trackId(ref)], (keys) => {
    const gap = (key: Key): number => Math.abs(key.time - time)
    const next = indexAt(keys, time)
    const nearest = keys
      .slice(Math.max(next - 1, 0), next + 1)
      .sort((a, b) => gap(a) - gap(b))
      .at(0)
    const isShown = nearest && gap(nearest) <= 0.5 / animation.fps && !isEnd(nearest.time) && !isEnd(time)
    return change(
      keys.map((key) => (key === nearest && isShown ? { ...key, time } : key)),
      time,
    )
  })
}

export interface NumberKeyInput {
  readonly target: Id
  readonly property: NumberProperty
  readonly value: number
  /** The value that leaves the rest pose as it is. A track's first key brings one of these on frame 0. */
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

/**
 * The new key, and the one before it if that changes. Within a curve, the curve is cut in two and keeps its shape;
 * but a new pose within a plain ease is eased into and out of.
 */
function inserted(keys: readonly NumberKey[], time: number, { property, value }: NumberKeyInput): NumberKey[] {
  const at = keys.findLastIndex((key) => key.time < time || sameTime(key.time, time))
  const [from, to]: (NumberKey | undefined)[] = [keys[at], keys[at + 1]]
  const key = { ...KEY_DEFAULTS, ...(from ?? { tangent: to?.tangent ?? 'broken' }), time, value: storable(value) }
  if (!from || !to || sameTime(from.time, time) || typeof from.curve === 'string') return [key]
  const cut = cutCurve(from.curve, changeOver(property, from, to), (time - from.time) / (to.time - from.time))
  const isPlain = from.curve[1] === 0 && from.curve[3] === 0
  if (isPlain && Math.abs(from.value + cut.change - value) > 1e-4) return [key]
  return [
    { ...from, curve: cut.before },
    { ...key, curve: cut.after, tangent: from.tangent === 'auto' ? 'auto' : 'joined' },
  ]
}

/** A key set within a segment takes after the key before it. */
export function setNumberKey(project: Project, moment: Moment, input: NumberKeyInput): Project {
  return changeAt<NumberKey>(project, moment, input, (existing, time) => {
    const animation = get(project.animations, moment.animation)
    const neutral = { time: keyTimeAt(animation, input.target, 0), value: storable(input.neutral), ...KEY_DEFAULTS }
    const start = existing.length > 0 ? existing : [neutral]
    const keys = merge(start, inserted(start, time, input))
    if (!wraps(input.property)) return keys
    const at = indexAt(keys, time)
    if (at > 0 && winds(input, keys[at - 1])) keys[at - 1] = { ...keys[at - 1], turn: 'direct' }
    if (at < keys.length - 1 && winds(input, keys[at + 1])) keys[at] = { ...keys[at], turn: 'direct' }
    return keys
  })
}

/** For parts, the draw order and events, which have no curves. */
export function setPlainKey(
  project: Project,
  moment: Moment,
  ref: TrackRef,
  value: Exclude<Key, NumberKey | DeformKey>['value'],
): Project {
  return changeAt(project, moment, ref, (keys, time) =>
    merge(keys, [{ ...keys.find((key) => sameTime(key.time, time)), time, value } as Key]),
  )
}

/** As `inserted`. A shape that the mesh has at that time anyway cuts the curve, so that the motion stays. */
function insertedDeform(keys: readonly DeformKey[], time: number, value: readonly number[]): DeformKey[] {
  const at = keys.findLastIndex((key) => key.time < time || sameTime(key.time, time))
  const [from, to]: (DeformKey | undefined)[] = [keys[at], keys[at + 1]]
  const key = { ...(from && sameTime(from.time, time) && from), time, value, curve: (from ?? to).curve }
  if (!from || !to || sameTime(from.time, time) || typeof from.curve === 'string') return [key]
  const [before, cut] = cutDeforms(from, to, time)
  const longer = value.length > 0 ? value : cut.value
  const isOnCurve = longer.every((_, i) => Math.abs((cut.value[i] ?? 0) - (value[i] ?? 0)) < 2e-3)
  return isOnCurve ? [before, { ...key, curve: cut.curve }] : [key]
}

/** A mesh's first key brings an undeformed one on frame 0, as with numbers. */
export function setDeformKey(project: Project, moment: Moment, target: Id, value: readonly number[]): Project {
  return changeAt<DeformKey>(project, moment, { target, property: 'deform' }, (existing, time) => {
    const keys: DeformKey[] = existing.length > 0 ? existing : [{ time: 0, value: [], curve: 'linear' }]
    return merge(keys, insertedDeform(keys, time, value))
  })
}
