/** The poses that a bake must match. */
import { InputError } from '../../errors'
import { LIMITS } from '../../model/limits'
import { isNumberTrack } from '../../model/properties'
import { TIME_EPSILON, timeShowing } from '../../model/time'
import type { Animation, Project } from '../../model/types'
import { animationOf, construct } from '../../pose/evaluate'
import { createPose, resetLocals } from '../../pose/pose'
import { rigOf } from '../../pose/posed'
import { clock, sample } from '../../pose/sample'
import { sampleSprings } from '../../pose/spring/bake'

/** Games draw between an animation's frames, so poses are taken at least this often in a second. */
const LEAST_RATE = 60
/** Frames are counted in 16 bits by some engines. */
const MOST_RATE = 600
/** In seconds: how long before a jump the pose that it leaves is taken. */
const JUST_BEFORE = 5e-4

export interface Shot {
  /** The project's channels before its constraints, and after them. */
  readonly keyed: Float64Array
  readonly solved: Float64Array
  readonly world: Float64Array
  readonly stretches: readonly number[]
}

export interface Schedule {
  /** Null for the rest pose. */
  readonly animation: Animation | null
  readonly fps: number
  readonly times: readonly number[]
  /** The times at which a held key gives way, so that anything may jump. */
  readonly jumps: readonly number[]
}

export const AT_REST: Schedule = { animation: null, fps: 1, times: [0], jumps: [] }

/** The lowest rate that has the frames of all these. */
export function commonRate(rates: readonly number[]): number {
  for (let rate = 1; rate <= MOST_RATE && rates.length > 0; rate++) {
    if (rates.every((fps) => Math.abs(rate / fps - Math.round(rate / fps)) < 1e-6)) return rate
  }
  return rates.length > 0 ? MOST_RATE : 30
}

function jumpsOf(animation: Animation): number[] {
  const times = animation.tracks.flatMap((track) => {
    if (!isNumberTrack(track) && track.property !== 'deform') return []
    const ends = track.keys.filter(
      (_, i) => i > 0 && (track.property === 'bend' || track.keys[i - 1].curve === 'stepped'),
    )
    return ends.map(({ time }) => timeShowing(animation, track.target, time))
  })
  // A delayed bone whose keys do not end as they start jumps where they wrap round.
  const seams = animation.loop ? animation.delays.map(({ bone }) => timeShowing(animation, bone, 0)) : []
  return [...new Set([...times, ...seams, ...seams.map((time) => time + JUST_BEFORE)])].filter((time) => time > 0)
}

/** With `wholeFrames` it has the frames alone, and its end moves to the nearest. */
export function scheduleOf(animation: Animation, fps: number, wholeFrames: boolean): Schedule {
  const { name, duration, tracks } = animation
  const rate = wholeFrames ? fps : fps * Math.ceil(LEAST_RATE / fps)
  const last = wholeFrames ? Math.round(duration * rate) : Math.floor((duration + TIME_EPSILON) * rate)
  if (duration * fps > LIMITS.exportFrames)
    throw new InputError(`"${name}" has ${Math.round(duration * fps)} frames: the limit is ${LIMITS.exportFrames}`)
  const frames = Array.from({ length: last + 1 }, (_, frame) => frame / rate)
  const jumps = jumpsOf(animation)
  if (wholeFrames) return { animation, fps, times: frames, jumps }
  const keys = tracks.flatMap((track) =>
    'curve' in track.keys[0] ? track.keys.map(({ time }) => timeShowing(animation, track.target, time)) : [],
  )
  const between = [...new Set([duration, ...keys, ...jumps, ...jumps.map((time) => time - JUST_BEFORE)])]
    .filter((time) => time > 0 && time <= duration && Math.abs(time - Math.round(time * rate) / rate) > TIME_EPSILON)
    .sort((a, b) => a - b)
    .filter((time, i, all) => i === 0 || time - all[i - 1] > 2 * TIME_EPSILON)
  return { animation, fps, times: [...frames, ...between].sort((a, b) => a - b), jumps }
}

export function* shotsOf(project: Project, { animation, times }: Schedule): Generator<Shot> {
  const rig = rigOf(project)
  const pose = createPose(rig)
  for (const time of times) {
    resetLocals(rig, pose)
    if (animation) {
      clock[0] = Math.min(time, animation.duration)
      sampleSprings(rig, animationOf(rig, animation.name), pose)
      sample(animationOf(rig, animation.name), pose)
    }
    const keyed = pose.channels.slice()
    pose.slotParts.fill(-1)
    construct(rig, pose)
    const { channels, world, stretches } = pose
    yield {
      keyed,
      solved: channels.slice(0, rig.firstSlotChannel),
      world: world.slice(),
      stretches: stretches.slice(),
    }
  }
}
