/** The timelines of bones and IK. */
import { wrapAngle } from '../../../math/angle'
import { clamp } from '../../../math/scalar'
import type { Id, NumberProperty, NumberTrack } from '../../../model/types'
import { bendOf } from './constraints'
import type { Context, Instance, PlacedBone } from './context'
import type { Play } from './plays'
import type { BoneTimeline, DragonAnimation, EasedFrame } from './schema'
import { numberKeys, segmentsOf, type Segment, type Timeline } from './segments'
import { anglesOf } from './space'

/** A track for each value, but for those that stay as they are at rest. */
export function numberTracks(
  target: Id,
  properties: readonly NumberProperty[],
  segments: readonly Segment[],
  rest: readonly number[],
): NumberTrack[] {
  return properties
    .map((property, i) => ({ target, property, keys: numberKeys(segments, i, property === 'rotation') }))
    .filter(({ keys }, i) => keys.some(({ value, curve }) => value !== rest[i] || typeof curve !== 'string'))
}

/**
 * `clockwise` is 0 for the short way to the next frame. Otherwise its sign is the way round, and its size counts the
 * turns that are begun.
 */
function turns(
  frames: readonly (EasedFrame & { rotate: number; skew: number; clockwise: number })[],
  signs: PlacedBone['signs'],
): Timeline {
  const angles: number[] = []
  frames.forEach(({ rotate }, i) => {
    if (i === 0) return angles.push(rotate)
    const [before, { clockwise }] = [angles[i - 1], frames[i - 1]]
    if (clockwise === 0) return angles.push(before + wrapAngle(rotate - before))
    const isAhead = clockwise > 0 ? rotate >= before : rotate <= before
    return angles.push(rotate + 360 * (isAhead ? clockwise - Math.sign(clockwise) : clockwise))
  })
  const values = frames.map(({ skew }, i) => [angles[i] * signs[0], skew * signs[1]])
  if (frames.length === 0) return { frames, values }
  const [first, last] = [values[0], values[values.length - 1]]
  return { frames, values, wrapped: [last[0] + wrapAngle(first[0] - last[0]), first[1]] }
}

/** Version 5.0 keys a whole transform in each frame. Where a timeline has such frames, they are what plays. */
function separated(timeline: BoneTimeline): BoneTimeline {
  const { frame: frames } = timeline
  if (frames.length === 0) return timeline
  return {
    ...timeline,
    translateFrame: frames.map((frame) => ({ ...frame, x: frame.transform.x, y: frame.transform.y })),
    rotateFrame: frames.map((frame) => ({ ...frame, ...anglesOf(frame.transform), clockwise: frame.tweenRotate })),
    scaleFrame: frames.map((frame) => ({ ...frame, x: frame.transform.scX, y: frame.transform.scY })),
  }
}

export function boneTracks(context: Context, { bones }: Instance, plays: readonly Play[]): NumberTrack[] {
  return [...bones].flatMap(([name, { id, signs }]) => {
    function tracks<Field extends 'translateFrame' | 'rotateFrame' | 'scaleFrame'>(
      field: Field,
      properties: readonly NumberProperty[],
      neutral: number,
      timelineOf: (frames: BoneTimeline[Field]) => Timeline,
    ): NumberTrack[] {
      const segments = segmentsOf(context, plays, [neutral, neutral], ({ bone }: DragonAnimation) => {
        const own = bone.filter((timeline) => timeline.name === name).map(separated)
        const found = own.findLast((timeline) => timeline[field].length > 0)
        return found && timelineOf(found[field])
      })
      return numberTracks(id, properties, segments, [neutral, neutral])
    }
    return [
      ...tracks('translateFrame', ['x', 'y'], 0, (frames) => ({ frames, values: frames.map(({ x, y }) => [x, -y]) })),
      ...tracks('rotateFrame', ['rotation', 'shearY'], 0, (frames) => turns(frames, signs)),
      ...tracks('scaleFrame', ['scaleX', 'scaleY'], 1, (frames) => ({
        frames,
        values: frames.map(({ x, y }) => [x, y]),
      })),
    ]
  })
}

export function chainTracks(context: Context, { chains }: Instance, plays: readonly Play[]): NumberTrack[] {
  return [...chains].flatMap(([name, { id, mix, bend }]) => {
    const framesOf = ({ ik }: DragonAnimation): DragonAnimation['ik'][number]['frame'] =>
      ik.findLast((timeline) => timeline.name === name)?.frame ?? []
    const mixes = segmentsOf(context, plays, [mix], (animation) => ({
      frames: framesOf(animation),
      values: framesOf(animation).map(({ weight }) => [clamp(weight, 0, 1)]),
    }))
    const bends = segmentsOf(context, plays, [bend], (animation) => ({
      frames: framesOf(animation).map(({ duration }) => ({ duration })),
      values: framesOf(animation).map(({ bendPositive }) => [bendOf(bendPositive)]),
    }))
    return [...numberTracks(id, ['mix'], mixes, [mix]), ...numberTracks(id, ['bend'], bends, [bend])]
  })
}
