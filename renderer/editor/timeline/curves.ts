/** The curves of the graph: which there are, and how their values are scaled to be seen together. */
import { cutCurve, handlesOf, unwoundValues } from '../../../shared/edit/keys/segments'
import { indexAt, trackId, type TrackId } from '../../../shared/edit/keys/tracks'
import { clamp } from '../../../shared/math/scalar'
import { posedValueFor } from '../../../shared/model/properties'
import { restValueOf } from '../../../shared/model/tracks/number'
import type { NumberTrack, Project } from '../../../shared/model/types'
import { unitOf } from '../../kinds/properties'

export interface Curve {
  readonly id: TrackId
  readonly track: NumberTrack
  /** The keys' values, as one unbroken line. */
  readonly values: readonly number[]
  /** A value is drawn at the height `value × scale + shift`. */
  readonly scale: number
  readonly shift: number
}

export type Span = readonly [low: number, high: number]

/** Of the keys, and of the curve between them where it overshoots. */
function spanOfValues({ property, keys }: NumberTrack, values: readonly number[]): Span {
  let [low, high] = [Infinity, -Infinity]
  values.forEach((value, i) => {
    const handles = keys[i + 1] && handlesOf(property, keys[i], keys[i + 1])
    for (const s of handles ? [0, 0.25, 0.5, 0.75] : [0]) {
      const [r, next] = [1 - s, values[i + 1] ?? value]
      const at = handles
        ? r ** 3 * value + 3 * r * s * (r * (value + handles[1]) + s * (next + handles[3])) + s ** 3 * next
        : value
      ;[low, high] = [Math.min(low, at), Math.max(high, at)]
    }
  })
  return [low, high]
}

/** A curve shows what the inspector does. Normalised, it goes from -1 to 1 as `settled`, the track before any drag, does. */
export function curveOf(project: Project, track: NumberTrack, settled: NumberTrack | null): Curve {
  const { target, property, keys } = track
  const curve = { id: trackId(track), track, values: unwoundValues(property, keys) }
  const rest = restValueOf(project, target, property) ?? 0
  const [zero, one] = [0, 1].map((key) => posedValueFor(property, key, rest) * (unitOf(property) === '%' ? 100 : 1))
  const scale = one - zero || 100
  if (!settled) return { ...curve, scale, shift: zero }
  const [low, high] = spanOfValues(settled, unwoundValues(property, settled.keys))
  const fitted = high - low > 1e-6 ? (2 * Math.sign(scale)) / (high - low) : scale / 50
  return { ...curve, scale: fitted, shift: (-fitted * (low + high)) / 2 }
}

/** The heights that curves take up. */
export function spanOfCurves(curves: readonly Curve[]): Span {
  const heights = curves.flatMap(({ track, values, scale, shift }) =>
    spanOfValues(track, values).map((value) => value * scale + shift),
  )
  const [low, high] = heights.length > 0 ? [Math.min(...heights), Math.max(...heights)] : [0, 0]
  return high - low > 1e-6 ? [low, high] : [low - 10, high + 10]
}

/** A curve's value at a time. */
export function valueOn({ track: { keys, property }, values }: Curve, time: number): number {
  const at = clamp(indexAt(keys, time) - 1, 0, keys.length - 1)
  const handles = time > keys[at].time && keys[at + 1] ? handlesOf(property, keys[at], keys[at + 1]) : null
  if (!handles) return values[at]
  return (
    values[at] +
    cutCurve(handles, values[at + 1] - values[at], (time - keys[at].time) / (keys[at + 1].time - keys[at].time)).change
  )
}
