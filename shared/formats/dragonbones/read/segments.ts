/** Timelines that tween, laid out along plays and turned into keys. */
import { cutCurve, storableHandles } from '../../../edit/keys/segments'
import { KEY_DEFAULTS } from '../../../model/defaults'
import { sameTime, TIME_EPSILON } from '../../../model/time'
import type { Curve, DeformKey, NumberKey } from '../../../model/types'
import type { Context } from './context'
import { HOLD, piecesOf, type Piece } from './easing'
import { framesIn, reaches, spend, startsOf, type Play } from './plays'
import type { EasedFrame } from './schema'

type Values = readonly number[]

/** A piece of the way from the values `a` to the values `b`, in seconds. */
export interface Segment extends Piece {
  readonly a: Values
  readonly b: Values
}

export interface Timeline {
  readonly frames: readonly EasedFrame[]
  /** For each frame. */
  readonly values: readonly Values[]
  /** Where the last frame leads in a loop, if that is not just the first one's values. */
  readonly wrapped?: Values
}

export const held = (values: Values, start: number, end: number): Segment => ({
  ...HOLD[0],
  start,
  end,
  a: values,
  b: values,
})

/** The same, ending early. */
export function cutAt(segment: Segment, end: number): Segment {
  const { start, from, to, curve } = segment
  if (end >= segment.end - TIME_EPSILON) return segment
  if (curve === 'stepped') return { ...segment, end }
  if (end <= start + TIME_EPSILON) return { ...segment, end: start, to: from, curve: 'stepped' }
  const at = (end - start) / (segment.end - start)
  if (curve === 'linear') return { ...segment, end, to: from + (to - from) * at }
  const { change, before } = cutCurve(curve, to - from, at)
  return { ...segment, end, to: from + change, curve: before }
}

function segmentsIn(play: Play, { frames, values, wrapped = values[0] }: Timeline): Segment[] {
  const [starts, length] = [startsOf(frames), framesIn(play.animation)]
  const finish = Math.min(play.end, play.start + length * play.step)
  return frames.flatMap((frame, i) => {
    const isLast = i === frames.length - 1
    const count = (isLast ? length : starts[i + 1]) - starts[i]
    const tweens = isLast ? play.repeats && i > 0 && count > 0 : frame.duration > 0
    const timeAt = (share: number): number => play.start + (starts[i] + share * count) * play.step
    const [a, b] = [values[i], isLast ? wrapped : values[i + 1]]
    return (tweens ? piecesOf(frame) : HOLD)
      .map((piece) => ({ ...piece, start: timeAt(piece.start), end: timeAt(piece.end), a, b }))
      .filter(({ start }) => start <= finish + TIME_EPSILON && reaches(play, start))
      .map((segment) => cutAt(segment, finish))
  })
}

/** None if no play has the timeline. Those that lack it hold `neutral`. */
export function segmentsOf(
  context: Context,
  plays: readonly Play[],
  neutral: Values,
  timelineOf: (animation: Play['animation']) => Timeline | undefined,
): Segment[] {
  const timelines = new Map([...new Set(plays.map(({ animation }) => animation))].map((own) => [own, timelineOf(own)]))
  if (![...timelines.values()].some((timeline) => timeline?.frames.length)) return []
  return plays.flatMap((play) => {
    const timeline = timelines.get(play.animation)
    spend(context, timeline?.frames.length ?? 1)
    return timeline?.frames.length ? segmentsIn(play, timeline) : held(neutral, play.start, play.end)
  })
}

/** An empty list stands for zeros. */
export function mixed({ a, b }: Segment, share: number): Values {
  if (share === 0 || share === 1) return share === 0 ? a : b
  return (a.length > 0 ? a : b).map((_, i) => (a[i] ?? 0) * (1 - share) + (b[i] ?? 0) * share)
}

/** A key for each segment's start, and one for its end unless the next segment goes on from there. */
function keysOf<T>(
  segments: readonly Segment[],
  read: (values: Values) => Values,
  keyOf: (time: number, values: Values, segment?: Segment) => T,
): T[] {
  return segments.flatMap((segment, i) => {
    const [first, last] = [segment.from, segment.to].map((share) => read(mixed(segment, share)))
    const next = segments.at(i + 1)
    const following = next && sameTime(next.start, segment.end) ? read(mixed(next, next.from)) : undefined
    const isJoined =
      following?.length === last.length && last.every((value, k) => Math.abs(value - following[k]) < 1e-9)
    const key = keyOf(segment.start, first, segment)
    return segment.curve === 'stepped' || isJoined ? key : [key, keyOf(segment.end, last)]
  })
}

const scaledCurve = (curve: Curve, by: number): Curve =>
  typeof curve === 'string'
    ? curve
    : by === 0
      ? 'linear'
      : storableHandles([curve[0], curve[1] * by, curve[2], curve[3] * by])

/** The keys of one of the values. The last gets the usual curve, so that a key added after it tweens. */
export function numberKeys(segments: readonly Segment[], channel: number, isRotation = false): NumberKey[] {
  const keys = keysOf(
    segments,
    (values) => [values[channel]],
    (time, [value], segment): NumberKey => {
      if (!segment || segment.curve === 'stepped') return { ...KEY_DEFAULTS, time, value, curve: 'stepped' }
      const change = segment.b[channel] - segment.a[channel]
      const turn = isRotation && Math.abs(change * (segment.to - segment.from)) > 179.99 ? 'direct' : 'shortest'
      return { ...KEY_DEFAULTS, time, value, turn, curve: scaledCurve(segment.curve, change) }
    },
  )
  return keys.map((key, i) => (i === keys.length - 1 ? { ...key, curve: KEY_DEFAULTS.curve } : key))
}

export function deformKeys(segments: readonly Segment[]): DeformKey[] {
  return keysOf(
    segments,
    (values) => values,
    (time, value, segment): DeformKey => {
      const share = segment ? segment.to - segment.from : 0
      return { time, value, curve: scaledCurve(segment?.curve ?? 'stepped', Math.abs(share) < 1e-6 ? 0 : 1 / share) }
    },
  )
}
