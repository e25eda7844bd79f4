import { tidy } from '../math/scalar'
import type { Animation, Id } from './types'

/** Times closer than this many seconds are the same moment, so a key stored to six decimals is hit on its frame. */
export const TIME_EPSILON = 1e-6

export const sameTime = (a: number, b: number): boolean => Math.abs(a - b) <= TIME_EPSILON
export const timeOfFrame = (frame: number, fps: number): number => tidy(frame / fps)
export const frameOfTime = (time: number, fps: number): number => Math.round(time * fps)

/** The time of the nearest whole frame that is later than this time, and of the nearest that is earlier. */
export const frameAfter = (time: number, fps: number): number => timeOfFrame(Math.floor(time * fps + 1e-3) + 1, fps)
export const frameBefore = (time: number, fps: number): number => timeOfFrame(Math.ceil(time * fps - 1e-3) - 1, fps)

/** After a change of frame rate an animation may end between two frames, as on frame 14.4. */
export function lastFrameOf({ duration, fps }: Pick<Animation, 'duration' | 'fps'>): number {
  return Math.round(duration * fps * 100) / 100
}

/** The nearest frame that the playhead can stop on: a whole one within the animation, or its end. */
export function nearestFrame(animation: Pick<Animation, 'duration' | 'fps'>, frame: number): number {
  const last = lastFrameOf(animation)
  return frame > (Math.floor(last) + last) / 2 ? last : Math.max(Math.round(frame), 0)
}

/** The time of a frame that the playhead can stop on. */
export function timeOfStop(animation: Pick<Animation, 'duration' | 'fps'>, frame: number): number {
  return frame >= lastFrameOf(animation) ? tidy(animation.duration) : timeOfFrame(frame, animation.fps)
}

/** Outside its duration a loop wraps round and any other animation holds. The very end of a loop is not wrapped. */
function timeWithin({ duration, loop }: Pick<Animation, 'duration' | 'loop'>, time: number): number {
  const wraps = loop && duration > 0 && (time < -TIME_EPSILON || time > duration + TIME_EPSILON)
  return wraps ? time - Math.floor(time / duration) * duration : Math.min(Math.max(time, 0), duration)
}

export function delayOf({ delays }: Animation, bone: Id | null): number {
  return delays.find((delay) => delay.bone === bone)?.time ?? 0
}

/** Stored times are rounded, so sums of them are put back on the frame that they are within a rounding of. */
export function tidyTime(time: number, fps: number): number {
  const frame = time * fps
  return tidy(Math.abs(frame - Math.round(frame)) < 1e-3 ? Math.round(frame) / fps : time)
}

/** The time among a thing's keys that shows at this time of the animation. The two differ for a delayed bone. */
export function keyTimeAt(animation: Animation, target: Id | null, time: number): number {
  const delay = delayOf(animation, target)
  return delay === 0
    ? tidy(time)
    : tidyTime(timeWithin(animation, tidyTime(time - delay, animation.fps)), animation.fps)
}

/** The time of the animation at which a thing's key shows. */
export function timeShowing(animation: Animation, target: Id | null, keyTime: number): number {
  const delay = delayOf(animation, target)
  return delay === 0 ? keyTime : tidyTime(timeWithin(animation, keyTime + delay), animation.fps)
}
