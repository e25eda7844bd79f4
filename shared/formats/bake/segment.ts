/** One segment of a track: the curve that takes it from one sample to a later one, if there is any. */
import { cutCurve } from '../../edit/keys/segments'
import { TIME_EPSILON } from '../../model/time'
import type { Curve, Handles } from '../../model/types'
import type { BakedKey } from './baked'
import type { Easing } from './target'

/** The artist's own keys for a value, in its units. */
export interface Hint {
  readonly times: readonly number[]
  readonly curves: readonly Curve[]
  /** Up to the next key. */
  readonly changes: readonly number[]
}

export interface Series {
  /** One for each sample. */
  readonly values: Float64Array
  /** The pixels that a unit of it moves something by. */
  readonly lever: number
  readonly hint?: Hint
  /** The samples that it jumps to. With a hint, the artist's keys say that. */
  readonly leaps?: readonly number[]
  /** It changes at keys alone. */
  readonly holds?: boolean
  /** The most that one segment may change it by. */
  readonly mostChange?: number
}

/** Values that are keyed together. */
export interface Group {
  readonly series: readonly Series[]
  readonly times: readonly number[]
  /** In pixels, for each sample. */
  readonly tolerances: Float64Array
  /** In pixels: how far a fitted curve may swing from the straight line between two samples. */
  readonly mostSwing: number
  readonly easing: Easing | null
}

export interface Segment {
  readonly curve: BakedKey['curve']
  /** What the engine gives for a series at a sample within it. */
  valueAt(series: number, sample: number): number
}

/** The piece of the artist's curve between two times, if they lie on one. */
function pieceOf(
  { times, curves, changes }: Hint,
  from: number,
  to: number,
): { handles: Handles; change: number } | null {
  const key = times.findLastIndex((time) => time <= from + TIME_EPSILON)
  const [curve, start, end] = [curves[key], times[key], times[key + 1]]
  if (typeof curve !== 'object' || !(to <= end + TIME_EPSILON)) return null
  let piece = { handles: curve, change: changes[key] }
  if (to < end - TIME_EPSILON) {
    const { before, change } = cutCurve(piece.handles, piece.change, (to - start) / (end - start))
    piece = { handles: before, change }
  }
  if (from <= start + TIME_EPSILON) return piece
  const { after, change } = cutCurve(piece.handles, piece.change, (from - start) / (to - start))
  return { handles: after, change: piece.change - change }
}

const straight = (change: number): Handles => [1 / 3, change / 3, 2 / 3, -change / 3]

/** Least squares, with handles at the thirds. Where samples say little it leans to a straight line. */
function cubicThrough(progresses: readonly number[], changeAt: (k: number) => number, change: number): Handles {
  let [aa, ab, bb, ar, br] = [1e-6, 0, 1e-6, 0, 0]
  progresses.forEach((p, k) => {
    const [a, b, rest] = [3 * p * (1 - p) ** 2, 3 * p * p * (1 - p), changeAt(k) - change * p]
    ;[aa, ab, bb, ar, br] = [aa + a * a, ab + a * b, bb + b * b, ar + a * rest, br + b * rest]
  })
  const det = aa * bb - ab * ab
  return [1 / 3, change / 3 + (ar * bb - br * ab) / det, 2 / 3, -change / 3 + (br * aa - ar * ab) / det]
}

/** The artist's curve if that is near enough at every sample, or else a straight line, or else the best cubic. */
export function segmentFor(group: Group, first: number, last: number): Segment | null {
  const { series, times, tolerances, mostSwing, easing } = group
  const changes = series.map(({ values, holds }) => (holds ? 0 : values[last] - values[first]))
  const isStep = last === first + 1
  if (!isStep && series.some(({ mostChange = Infinity }, s) => Math.abs(changes[s]) > mostChange)) return null
  const progressAt = (sample: number): number => (times[sample] - times[first]) / (times[last] - times[first])

  /** `swing` is the most that it may swing between samples. */
  function tried(curve: 'linear' | readonly Handles[], swing = Infinity): Segment | null {
    const isShared = curve === 'linear' || easing?.isShared
    const players =
      curve === 'linear' || !easing
        ? [(progress: number): number => progress]
        : curve.map((handles, s) => easing.player(handles, isShared ? 1 : changes[s], last - first))
    if (players.some((player) => Number.isNaN(player(0.5)))) return null
    const shared = { progress: NaN, share: 0 }
    function play(s: number, progress: number): number {
      if (!isShared) return series[s].values[first] + players[s](progress)
      if (shared.progress !== progress) [shared.progress, shared.share] = [progress, players[0](progress)]
      return series[s].values[first] + shared.share * changes[s]
    }
    for (let sample = first + 1; sample < last; sample++) {
      for (let s = 0; s < series.length; s++) {
        const { values, lever } = series[s]
        if (!(Math.abs(play(s, progressAt(sample)) - values[sample]) * lever <= tolerances[sample])) return null
      }
    }
    for (let sample = first; sample < last && swing < Infinity; sample++) {
      const middle = (progressAt(sample) + progressAt(sample + 1)) / 2
      const swings = ({ values, lever, holds }: Series, s: number): boolean =>
        !holds && Math.abs(play(s, middle) - (values[sample] + values[sample + 1]) / 2) * lever > swing
      if (series.some(swings)) return null
    }
    return { curve, valueAt: (s, sample) => play(s, progressAt(sample)) }
  }

  const weights = series.map(({ lever }, s) => changes[s] * lever * lever)
  const spread = weights.reduce((sum, weight, s) => sum + weight * changes[s], 0)

  function own(): Handles[] | null {
    if (!easing?.isShared) {
      const pieces = series.map(({ hint }) => hint && pieceOf(hint, times[first], times[last]))
      return pieces.some(Boolean) ? pieces.map((piece, s) => piece?.handles ?? straight(changes[s])) : null
    }
    const { hint } =
      series[weights.reduce((best, weight, s) => (weight * changes[s] > weights[best] * changes[best] ? s : best), 0)]
    const piece = hint && pieceOf(hint, times[first], times[last])
    if (!piece || Math.abs(piece.change) < 1e-6 || spread === 0) return null
    return [[piece.handles[0], piece.handles[1] / piece.change, piece.handles[2], piece.handles[3] / piece.change]]
  }

  function fitted(): Handles[] {
    const progresses = Array.from({ length: last - first - 1 }, (_, k) => progressAt(first + 1 + k))
    const changeOf = ({ values }: Series, k: number): number => values[first + 1 + k] - values[first]
    if (!easing?.isShared) return series.map((one, s) => cubicThrough(progresses, (k) => changeOf(one, k), changes[s]))
    return [
      cubicThrough(
        progresses,
        (k) => series.reduce((sum, one, s) => sum + weights[s] * changeOf(one, k), 0) / spread,
        1,
      ),
    ]
  }

  const artists = easing && own()
  return (artists && tried(artists)) ?? tried('linear') ?? (easing && tried(fitted(), mostSwing))
}
