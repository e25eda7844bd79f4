import { bezierParameter } from '../math/bezier'
import { TIME_EPSILON } from '../model/time'
import type { Locals } from './pose'
import { CURVES, RELATIONS, SEGMENT_SIZE, type RigAnimation } from './rig'

/**
 * Applies an animation's keys to a pose that holds the rest values. Outside its duration a loop wraps round and any
 * other animation holds. The very end of a loop is not wrapped, so that its last keys can be seen and edited. With
 * `only`, nothing is set but the channels that are marked in it.
 */
export function sample(animation: RigAnimation, pose: Locals, at: number, only: Uint8Array | null = null): void {
  const { duration, numberTracks, targets, delays, relations, starts, times, curves, segments } = animation
  const { channels, slotParts } = pose
  const loops = animation.loop && duration > 0
  const wraps = loops && (at < 0 || at > duration + TIME_EPSILON)
  const now = wraps ? at - Math.floor(at / duration) * duration : Math.min(Math.max(at, 0), duration)

  for (let track = 0; track < (only ? numberTracks : targets.length); track++) {
    if (only && only[targets[track]] === 0) continue
    let time = now - delays[track]
    if (delays[track] !== 0) {
      const isOutside = time < -2 * TIME_EPSILON || time > duration + 2 * TIME_EPSILON
      time = loops && isOutside ? time - Math.floor(time / duration) * duration : Math.min(time, duration)
    }
    const first = starts[track]
    const end = starts[track + 1]
    // Binary search for the first key that is still to come.
    let next = first
    for (let high = end; next < high;) {
      const middle = (next + high) >> 1
      if (times[middle] <= time + TIME_EPSILON) next = middle + 1
      else high = middle
    }
    const key = next === first ? first : next - 1
    const segment = key * SEGMENT_SIZE
    const target = targets[track]
    let value = segments[segment]

    if (track >= numberTracks) {
      if (next === first) continue
      if (target < 0) pose.drawOrder = animation.orders[value]
      else slotParts[target] = value
      continue
    }
    if (next < end && time > times[key] && curves[key] !== CURVES.stepped) {
      const progress = (time - times[key]) / (times[next] - times[key])
      const change = segments[segment + 1]
      if (curves[key] === CURVES.linear) {
        value += change * progress
      } else {
        const s = bezierParameter(segments[segment + 2], segments[segment + 4], progress)
        const r = 1 - s
        value += s * (3 * r * (r * segments[segment + 3] + s * (change + segments[segment + 5])) + s * s * change)
      }
    }
    if (relations[track] === RELATIONS.add) channels[target] += value
    else if (relations[track] === RELATIONS.multiply) channels[target] *= value
    else channels[target] = value
  }

  if (only) return
  for (let track = 0; track < animation.deforms.length; track++) {
    const deform = animation.deforms[track]
    let key = 0
    while (key + 1 < deform.times.length && deform.times[key + 1] <= now + TIME_EPSILON) key++
    const curve = deform.curves[key]
    const next = key + 1 < deform.times.length && now > deform.times[key] && curve !== 'stepped' ? key + 1 : key
    let share = next === key ? 0 : (now - deform.times[key]) / (deform.times[next] - deform.times[key])
    if (next !== key && typeof curve !== 'string') {
      const s = bezierParameter(curve[0], curve[2], share)
      share = s * (3 * (1 - s) * ((1 - s) * curve[1] + s * (1 + curve[3])) + s * s)
    }
    const from = deform.values[key]
    const to = deform.values[next]
    for (let i = 0; i < from.length; i++) channels[deform.channel + i] = from[i] + (to[i] - from[i]) * share
  }
}
