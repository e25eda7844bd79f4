/** Setting a key at a moment. */
import { tidy } from '../../math/scalar'
import { KEY_DEFAULTS } from '../../model/defaults'
import { isNumberTrack, ownerOf } from '../../model/properties'
import { get } from '../../model/query'
import { keyTimeAt, sameTime } from '../../model/time'
import type { Animation, DeformKey, Handles, Id, Key, NumberKey, NumberProperty, Project } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { storable } from '../records'
import { changeOver, cutCurve, storableHandles } from './segments'
import { isClosedLoop } from './tangents'
import { changeTracks, indexAt, merge, trackId, type TrackRef } from './tracks'

/**
 * Changes one track at a moment; for a delayed bone, `change` is given the time among its keys that shows then. After
 * a change of frame rate keys may lie between frames, and one that this frame shows is first brought onto it.
 */
function changeAt<K extends Key>(
  project: Project,
  moment: Moment,
  ref: TrackRef,
  change: (keys: K[], time: number) => readonly K[],
): Project {
  const animation = get(project.animations, moment.animation)
  const time = keyTimeAt(animation, ownerOf(ref), moment.time)
  return changeTracks<K>(project, animation.id, [trackId(ref)], (keys) => {
    const gap = (key: Key): number => Math.abs(key.time - time)
    const next = indexAt(keys, time)
    const nearest = keys
      .slice(Math.max(next - 1, 0), next + 1)
      .sort((a, b) => gap(a) - gap(b))
      .at(0)
    return change(
      keys.map((key) => (key === nearest && gap(key) <= 0.5 / animation.fps ? { ...key, time } : key)),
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

/** Whether something moves, and all that does is a closed loop. */
function endsAsItStarts(animation: Animation): boolean {
  const moving = animation.tracks.filter(isNumberTrack).filter(({ keys }) => keys.length > 1)
  return (
    moving.some(({ keys }) => keys.length > 2) &&
    moving.every(({ property, keys }) => isClosedLoop(property, keys, animation))
  )
}

/** A key set within a segment takes after the key before it. A new curve in a closed loop is closed too. */
export function setNumberKey(project: Project, moment: Moment, input: NumberKeyInput): Project {
  return changeAt<NumberKey>(project, moment, input, (existing, time) => {
    const animation = get(project.animations, moment.animation)
    const neutral = { time: keyTimeAt(animation, input.target, 0), value: storable(input.neutral), ...KEY_DEFAULTS }
    const start = existing.length > 0 ? existing : [neutral]
    const isFirstMove = start.length === 1 && start[0].time === 0 && time > 0 && time < animation.duration
    if (isFirstMove && endsAsItStarts(animation)) start.push({ ...start[0], time: tidy(animation.duration) })
    const keys = merge(start, inserted(start, time, input))
    const last = start[start.length - 1]
    // A closed loop stays closed when its first pose is changed. Changing its last is the way to open it.
    if (time === 0 && start.length > 2 && isClosedLoop(input.property, start, animation)) {
      keys[keys.length - 1] = { ...last, value: storable(last.value + input.value - start[0].value) }
    }
    if (input.property !== 'rotation') return keys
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
  const { change, before, after } = cutCurve(from.curve, 1, (time - from.time) / (to.time - from.time))
  const size = Math.max(from.value.length, to.value.length, value.length)
  const isOnCurve = Array.from({ length: size }).every((_, i) => {
    const [start, end, wanted] = [from.value[i] ?? 0, to.value[i] ?? 0, value[i] ?? 0]
    return Math.abs(start + (end - start) * change - wanted) < 1e-3
  })
  if (!isOnCurve || Math.abs(change * (1 - change)) < 1e-4) return [key]
  const over = ([time1, value1, time2, value2]: Handles, rise: number): Handles =>
    storableHandles([time1, value1 / rise, time2, value2 / rise])
  return [
    { ...from, curve: over(before, change) },
    { ...key, curve: over(after, 1 - change) },
  ]
}

/** A mesh's first key brings an undeformed one on frame 0, and a closed loop stays closed, as with numbers. */
export function setDeformKey(project: Project, moment: Moment, target: Id, value: readonly number[]): Project {
  return changeAt<DeformKey>(project, moment, { target, property: 'deform' }, (existing, time) => {
    const { loop, duration } = get(project.animations, moment.animation)
    const keys: DeformKey[] = existing.length > 0 ? existing : [{ time: 0, value: [], curve: 'linear' }]
    const [first, last] = [keys[0], keys[keys.length - 1]]
    const isClosed =
      loop && keys.length > 2 && sameTime(last.time, duration) && String(first.value) === String(last.value)
    return merge(keys, [...insertedDeform(keys, time, value), ...(time === 0 && isClosed ? [{ ...last, value }] : [])])
  })
}
