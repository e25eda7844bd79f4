/** When an armature plays which of its animations, on the clock of the outermost one. Times are seconds. */
import { InputError } from '../../../errors'
import { TIME_EPSILON } from '../../../model/time'
import type { Context } from './context'
import type { DragonAnimation, DragonArmature } from './schema'

/** One pass through an animation, from its first frame. It may be cut short, and it holds its end if it is longer. */
export interface Play {
  readonly animation: DragonAnimation
  readonly start: number
  readonly end: number
  /** Seconds to a frame. */
  readonly step: number
  /** Another pass would follow it, so each timeline's last frame leads back to its first. */
  readonly repeats: boolean
  /** The outermost animation ends with it, so a frame at its very end still counts. */
  readonly isLast: boolean
}

export const framesIn = ({ duration }: DragonAnimation): number => Math.max(duration, 1)

/** An animation's `scale` stretches its time. */
export const stepOf = ({ frameRate }: DragonArmature, { scale }: DragonAnimation): number => (scale || 1) / frameRate

export const reaches = ({ end, isLast }: Play, time: number): boolean =>
  time < end + (isLast ? TIME_EPSILON : -TIME_EPSILON)

export function spend({ room }: Context, keys: number): void {
  room.keys -= keys
  if (room.keys < 0) throw new InputError('it has too many keys, counting each pass that its nested armatures make')
}

export function passesOf(
  context: Context,
  armature: DragonArmature,
  animation: DragonAnimation,
  { start, end, isLast }: Pick<Play, 'start' | 'end' | 'isLast'>,
): Play[] {
  const step = stepOf(armature, animation)
  const length = framesIn(animation) * step
  const times = animation.playTimes > 0 ? Math.ceil(animation.playTimes) : Infinity
  const count = Math.min(Math.max(Math.ceil((end - start - TIME_EPSILON) / length), 1), times)
  spend(context, count)
  return Array.from({ length: count }, (_, i) => ({
    animation,
    start: start + i * length,
    end: i === count - 1 ? end : start + (i + 1) * length,
    step,
    repeats: i < times - 1,
    isLast: isLast && i === count - 1,
  }))
}

/** The frame number at which each begins. DragonBones gives one of no duration a whole frame, except among events. */
export function startsOf(frames: readonly { readonly duration: number }[], least = 1): number[] {
  let next = 0
  return frames.map(({ duration }) => {
    const start = next
    next += Math.max(duration, least)
    return start
  })
}

export interface Change<T> {
  readonly time: number
  readonly value: T
}

/** The frames that a play gets to. */
export function timed<T extends { readonly duration: number }>(
  play: Play,
  frames: readonly T[],
  least = 1,
): Change<T>[] {
  return startsOf(frames, least).flatMap((start, i) => {
    const time = play.start + start * play.step
    return start <= framesIn(play.animation) && reaches(play, time) ? { time, value: frames[i] } : []
  })
}

/** Of things in order, the last that is no later than `time`. */
export function lastBy<T>(things: readonly T[], timeOf: (thing: T) => number, time: number): T | undefined {
  let [low, high] = [0, things.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (timeOf(things[middle]) <= time) low = middle + 1
    else high = middle
  }
  return things[low - 1]
}

export const valueAt = <T>(changes: readonly Change<T>[], time: number): T | undefined =>
  lastBy(changes, (change) => change.time, time + TIME_EPSILON)?.value

/** In order, and each once. */
export function timesOf(...lists: (readonly { readonly time: number }[])[]): number[] {
  const times = lists.flatMap((list) => list.map(({ time }) => time)).sort((a, b) => a - b)
  return times.filter((time, i) => i === 0 || time - times[i - 1] > TIME_EPSILON)
}
