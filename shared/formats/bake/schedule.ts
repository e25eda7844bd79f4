/** The times at which an animation is sampled before anything is known of its poses. */
import { InputError } from '../../errors'
import { clamp } from '../../math/scalar'
import { LIMITS } from '../../model/limits'
import { isNumberTrack } from '../../model/properties'
import { TIME_EPSILON, timeShowing } from '../../model/time'
import type { Animation } from '../../model/types'
import { storableTime } from './numbers'
import type { Target } from './target'

/** Games draw between an animation's frames, so poses are taken at least this often in a second. */
const LEAST_RATE = 60
/** Frames are counted in 16 bits by some engines. */
const MOST_RATE = 600

/** In seconds. Files hold times to a millionth. */
const KEY_SPACING = 8e-6

/** The least seconds between two keys. Engines keep times in single precision, so it grows with the time. */
export const keySpacingAt = (time: number, { keySpacing = KEY_SPACING }: Target): number =>
  clamp(time, 1, 40) * keySpacing

export interface Schedule {
  readonly animation: Animation
  readonly fps: number
  /** For an engine whose keys lie on frames alone. The end moves to the nearest. */
  readonly frames: readonly number[]
  /** For an engine whose keys lie anywhere: a steady rate, the artist's keys, and a moment before each jump. */
  readonly times: readonly number[]
  /** The times at which a held key gives way, so that anything may jump. */
  readonly jumps: readonly number[]
}

/** The lowest rate that has the frames of all these. */
export function commonRate(rates: readonly number[]): number {
  for (let rate = 1; rate <= MOST_RATE && rates.length > 0; rate++) {
    if (rates.every((fps) => Math.abs(rate / fps - Math.round(rate / fps)) < 1e-6)) return rate
  }
  return rates.length > 0 ? MOST_RATE : 30
}

function keyedJumpsOf(animation: Animation, target: Target): number[] {
  const times = animation.tracks.flatMap((track) => {
    if (!isNumberTrack(track) && track.property !== 'deform') return []
    const ends = track.keys.filter(
      (_, i) => i > 0 && (track.property === 'bend' || track.keys[i - 1].curve === 'stepped'),
    )
    return ends.map(({ time }) => timeShowing(animation, track.target, time))
  })
  // A delayed bone whose keys do not end as they start jumps where they wrap round: at that time, or just after it.
  const seams = animation.loop ? animation.delays.map(({ bone }) => timeShowing(animation, bone, 0)) : []
  return [...new Set([...times, ...seams, ...seams.map((time) => time + keySpacingAt(time, target))])].filter(
    (time) => time > 0 && time <= animation.duration + TIME_EPSILON,
  )
}

export function scheduleOf(animation: Animation, fps: number, target: Target): Schedule {
  const { name, duration, tracks } = animation
  if (duration * fps > LIMITS.exportFrames)
    throw new InputError(`"${name}" has ${Math.round(duration * fps)} frames: the limit is ${LIMITS.exportFrames}`)
  const rate = fps * Math.ceil(LEAST_RATE / fps)
  const frames = Array.from({ length: Math.round(duration * fps) + 1 }, (_, frame) => frame / fps)
  const steady = Array.from({ length: Math.floor((duration + TIME_EPSILON) * rate) + 1 }, (_, step) => step / rate)
  const jumps = keyedJumpsOf(animation, target)
  const keys = tracks.flatMap((track) =>
    'curve' in track.keys[0] ? track.keys.map(({ time }) => timeShowing(animation, track.target, time)) : [],
  )
  const others = [...new Set([duration, ...keys, ...jumps, ...jumps.map((time) => time - keySpacingAt(time, target))])]
    .filter((time) => time > 0 && time <= duration && Math.abs(time - Math.round(time * rate) / rate) > TIME_EPSILON)
    .sort((a, b) => a - b)
    .filter((time, i, all) => i === 0 || time - all[i - 1] > 2 * TIME_EPSILON)
  return { animation, fps, frames, times: [...steady, ...others].sort((a, b) => a - b), jumps }
}

/** The first of some rising times that is not before a time. */
export function sampleFrom(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (times[middle] < time - TIME_EPSILON) low = middle + 1
    else high = middle
  }
  return low
}

/** The same schedule with more times, less those that are too near others to hold a key. */
export function withTimes(schedule: Schedule, more: readonly number[], target: Target): Schedule {
  const times = [...schedule.times]
  for (const time of more.map(storableTime)) {
    const at = sampleFrom(times, time)
    if (Math.min(time - times[at - 1], times[at] - time) >= keySpacingAt(time, target)) times.splice(at, 0, time)
  }
  return { ...schedule, times }
}
