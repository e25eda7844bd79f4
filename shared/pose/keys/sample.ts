import { solveEasing } from '../../math/bezier'
import { floats } from '../../math/floats'
import { TIME_EPSILON } from '../../model/time'
import type { Locals, Pose } from '../pose'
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
} from '../rig'

/** The curve that is being solved. */
const easing = floats(3)

/** The share of a segment's time that an eased value may be early or late by. */
const EASING_ERROR = 1e-9

function sampleNumbers(animation: RigAnimation, pose: Locals, only: Uint8Array | null): void {
  const { duration, numbers } = animation
  const { channels, cursors } = pose
  const now = pose.time[0]
  for (let track = 0; track < numbers.length; track++) {
    const { target, relation, delay, segments } = numbers[track]
    if (only !== null && only[target] === 0) continue
    let time = now
    if (delay !== 0) {
      time -= delay
      const wraps = animation.loop && duration > 0 && (time < -2 * TIME_EPSILON || time > duration + 2 * TIME_EPSILON)
      time = wraps ? time - Math.floor(time / duration) * duration : Math.min(time, duration)
    }
    const soon = time + TIME_EPSILON
    let at = cursors[track]
    if (!(at + SEGMENT_SIZE < segments.length && segments[at] <= soon && segments[at + SEGMENT_SIZE] > soon)) {
      at = 0
      for (let keys = segments.length / SEGMENT_SIZE - 1; keys > 1; keys -= keys >> 1) {
        if (segments[at + (keys >> 1) * SEGMENT_SIZE] <= soon) at += (keys >> 1) * SEGMENT_SIZE
      }
      cursors[track] = at
    }
    let value = segments[at + VALUE]
    const c = segments[at + PACE]
    if (c !== HELD && time > segments[at]) {
      const share = (time - segments[at]) / (segments[at + SEGMENT_SIZE] - segments[at])
      let s = share
      if (c !== EVEN) {
        easing[0] = c
        easing[1] = segments[at + PACE + 1]
        easing[2] = share
        solveEasing(easing, EASING_ERROR)
        s = easing[2]
      }
      value += ((segments[at + CHANGE + 2] * s + segments[at + CHANGE + 1]) * s + segments[at + CHANGE]) * s
    }
    channels[target] =
      relation === RELATIONS.add
        ? channels[target] + value
        : relation === RELATIONS.multiply
          ? channels[target] * value
          : value
  }
}

function sampleChoices({ choices, orders }: RigAnimation, pose: Locals): void {
  const soon = pose.time[0] + TIME_EPSILON
  for (let track = 0; track < choices.length; track++) {
    const { target, segments } = choices[track]
    if (segments[0] > soon) continue
    let at = 0
    while (segments[at + SEGMENT_SIZE] <= soon) at += SEGMENT_SIZE
    if (target < 0) pose.drawOrder = orders[segments[at + VALUE]]
    else pose.slotParts[target] = segments[at + VALUE]
  }
}

function sampleDeform({ channel, times, curves, values }: RigDeform, { channels, time }: Locals): void {
  const now = time[0]
  let key = 0
  while (key + 1 < times.length && times[key + 1] <= now + TIME_EPSILON) key++
  const curve = curves[key]
  const next = key + 1 < times.length && now > times[key] && curve !== 'stepped' ? key + 1 : key
  let share = next === key ? 0 : (now - times[key]) / (times[next] - times[key])
  if (next !== key && typeof curve !== 'string') {
    easing[0] = 3 * curve[0]
    easing[1] = 3 * curve[2] - 6 * curve[0]
    easing[2] = share
    solveEasing(easing, EASING_ERROR)
    const s = easing[2]
    share = s * (3 * (1 - s) * ((1 - s) * curve[1] + s * (1 + curve[3])) + s * s)
  }
  const from = values[key]
  const to = values[next]
  for (let i = 0; i < from.length; i++) channels[channel + i] = from[i] + (to[i] - from[i]) * share
}

/** Outside its duration a loop wraps round and any other animation holds. The very end of a loop is not wrapped. */
function wrapTime({ duration, loop }: RigAnimation, pose: Locals): void {
  const at = pose.time[0]
  const wraps = loop && duration > 0 && (at < 0 || at > duration + TIME_EPSILON)
  pose.time[0] = wraps ? at - Math.floor(at / duration) * duration : Math.min(Math.max(at, 0), duration)
}

/** Applies an animation's keys at a pose's `time`, which it brings within the animation. Keys add to, or scale, what the pose holds. */
export function sample(animation: RigAnimation, pose: Locals): void {
  wrapTime(animation, pose)
  sampleNumbers(animation, pose, null)
  sampleChoices(animation, pose)
  for (let i = 0; i < animation.deforms.length; i++) sampleDeform(animation.deforms[i], pose)
}

/** As `sample`, but for the meshes that do not show. */
export function sampleShown({ parts }: Rig, animation: RigAnimation, pose: Pose): void {
  wrapTime(animation, pose)
  sampleNumbers(animation, pose, null)
  sampleChoices(animation, pose)
  for (let i = 0; i < animation.deforms.length; i++) {
    const deform = animation.deforms[i]
    const keyed = pose.slotParts[parts[deform.part].slot]
    if (keyed >= 0 && pose.skinParts[keyed] === deform.part) sampleDeform(deform, pose)
  }
}

/** As `sample`, for the channels that are marked in `only` alone. */
export function sampleSome(animation: RigAnimation, pose: Locals, only: Uint8Array): void {
  wrapTime(animation, pose)
  sampleNumbers(animation, pose, only)
}
