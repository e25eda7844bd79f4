import { solveEasing } from '../math/bezier'
import { TIME_EPSILON } from '../model/time'
import type { Locals, Pose } from './pose'
import {
  CHANGE,
  EVEN,
  HELD,
  PACE,
  RELATIONS,
  SEGMENT_SIZE,
  VALUE,
  type Rig,
  type RigAnimation,
  type RigDeform,
} from './rig'

/** Numbers that are passed to a function would be allocated, so the time goes in here, and so does a curve to be solved. */
export const clock = new Float64Array(1)
const sought = new Float64Array(1)
const easing = new Float64Array(3)

/** The share of a segment's time that an eased value may be early or late by. */
const EASING_ERROR = 1e-9

/** The last key from `first` up to `end` that is not after `sought`, or else the first. */
function keyAt(segments: Float64Array, first: number, end: number): number {
  let low = 0
  for (let high = (end - first) / SEGMENT_SIZE - 1; high - low > 1;) {
    const middle = (low + high) >> 1
    if (segments[first + middle * SEGMENT_SIZE] <= sought[0]) low = middle
    else high = middle
  }
  return first + low * SEGMENT_SIZE
}

function sampleNumbers(animation: RigAnimation, { channels, cursors }: Locals, only: Uint8Array | null): void {
  const { duration, numberTracks, targets, delays, relations, starts, segments } = animation
  const now = clock[0]
  for (let track = 0; track < numberTracks; track++) {
    const target = targets[track]
    if (only !== null && only[target] === 0) continue
    let time = now
    if (delays[track] !== 0) {
      time -= delays[track]
      const wraps = animation.loop && duration > 0 && (time < -2 * TIME_EPSILON || time > duration + 2 * TIME_EPSILON)
      time = wraps ? time - Math.floor(time / duration) * duration : Math.min(time, duration)
    }
    let at = starts[track] + cursors[track]
    if (
      at >= starts[track + 1] ||
      !(segments[at] <= time + TIME_EPSILON && segments[at + SEGMENT_SIZE] > time + TIME_EPSILON)
    ) {
      sought[0] = time + TIME_EPSILON
      at = keyAt(segments, starts[track], starts[track + 1])
      cursors[track] = at - starts[track]
    }
    let value = segments[at + VALUE]
    const c = segments[at + PACE]
    if (c !== HELD && time > segments[at]) {
      const share = (time - segments[at]) / (segments[at + SEGMENT_SIZE] - segments[at])
      let s = share
      if (c !== EVEN) {
        // Two steps of Halley's method find the parameter of all but the steepest curves.
        const b = segments[at + PACE + 1]
        const a = 1 - b - c
        for (let step = 0; step < 2; step++) {
          const error = ((a * s + b) * s + c) * s - share
          const slope = (3 * a * s + 2 * b) * s + c
          s -= (error * slope) / (slope * slope - error * (3 * a * s + b))
        }
        if (!(Math.abs(((a * s + b) * s + c) * s - share) < EASING_ERROR && s >= 0 && s <= 1)) {
          easing[0] = c
          easing[1] = b
          easing[2] = share
          solveEasing(easing)
          s = easing[2]
        }
      }
      value += ((segments[at + CHANGE + 2] * s + segments[at + CHANGE + 1]) * s + segments[at + CHANGE]) * s
    }
    const relation = relations[track]
    channels[target] =
      relation === RELATIONS.add
        ? channels[target] + value
        : relation === RELATIONS.multiply
          ? channels[target] * value
          : value
  }
}

function sampleChoices({ numberTracks, targets, starts, segments, orders }: RigAnimation, pose: Locals): void {
  sought[0] = clock[0] + TIME_EPSILON
  for (let track = numberTracks; track < targets.length; track++) {
    const at = keyAt(segments, starts[track], starts[track + 1])
    if (segments[at] > sought[0]) continue
    if (targets[track] < 0) pose.drawOrder = orders[segments[at + VALUE]]
    else pose.slotParts[targets[track]] = segments[at + VALUE]
  }
}

function sampleDeform({ channel, times, curves, values }: RigDeform, channels: Float64Array): void {
  const now = clock[0]
  let key = 0
  while (key + 1 < times.length && times[key + 1] <= now + TIME_EPSILON) key++
  const curve = curves[key]
  const next = key + 1 < times.length && now > times[key] && curve !== 'stepped' ? key + 1 : key
  let share = next === key ? 0 : (now - times[key]) / (times[next] - times[key])
  if (next !== key && typeof curve !== 'string') {
    easing[0] = 3 * curve[0]
    easing[1] = 3 * curve[2] - 6 * curve[0]
    easing[2] = share
    solveEasing(easing)
    const s = easing[2]
    share = s * (3 * (1 - s) * ((1 - s) * curve[1] + s * (1 + curve[3])) + s * s)
  }
  const from = values[key]
  const to = values[next]
  for (let i = 0; i < from.length; i++) channels[channel + i] = from[i] + (to[i] - from[i]) * share
}

/** Outside its duration a loop wraps round and any other animation holds. The very end of a loop is not wrapped. */
function wrapClock({ duration, loop }: RigAnimation): void {
  const at = clock[0]
  const wraps = loop && duration > 0 && (at < 0 || at > duration + TIME_EPSILON)
  clock[0] = wraps ? at - Math.floor(at / duration) * duration : Math.min(Math.max(at, 0), duration)
}

/** Applies an animation's keys, at the time in `clock`, to a pose that holds the rest values. */
export function sample(animation: RigAnimation, pose: Locals): void {
  wrapClock(animation)
  sampleNumbers(animation, pose, null)
  sampleChoices(animation, pose)
  for (let i = 0; i < animation.deforms.length; i++) sampleDeform(animation.deforms[i], pose.channels)
}

/** As `sample`, but for the meshes that do not show. */
export function sampleShown({ parts }: Rig, animation: RigAnimation, pose: Pose): void {
  wrapClock(animation)
  sampleNumbers(animation, pose, null)
  sampleChoices(animation, pose)
  for (let i = 0; i < animation.deforms.length; i++) {
    const deform = animation.deforms[i]
    const keyed = pose.slotParts[parts[deform.part].slot]
    if (keyed >= 0 && pose.skinParts[keyed] === deform.part) sampleDeform(deform, pose.channels)
  }
}

/** As `sample`, for the channels that are marked in `only` alone. */
export function sampleSome(animation: RigAnimation, pose: Locals, only: Uint8Array): void {
  wrapClock(animation)
  sampleNumbers(animation, pose, only)
}
