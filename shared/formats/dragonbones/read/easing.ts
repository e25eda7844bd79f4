/** The way from one frame to the next, as Béziers. */
import { clamp } from '../../../math/scalar'
import type { Curve, Handles } from '../../../model/types'
import type { EasedFrame } from './schema'

/** `start` and `end` are times. `from`, `to` and the handles' values are shares of the change between two frames. */
export interface Piece {
  readonly start: number
  readonly end: number
  readonly from: number
  readonly to: number
  readonly curve: Curve
}

const whole = (curve: Curve): Piece[] => [{ start: 0, end: 1, from: 0, to: 1, curve }]

export const HOLD: readonly Piece[] = [{ start: 0, end: 1, from: 0, to: 0, curve: 'stepped' }]

/** The numbers are points: two handles, then a point on the curve and two more handles, and so on. The ends are optional. */
function curvePieces(curve: readonly number[]): Piece[] {
  const points = curve.length % 6 === 4 ? [0, 0, ...curve, 1, 1] : curve
  const pieces: Piece[] = []
  for (let at = 0; at + 8 <= points.length; at += 6) {
    const [, from, x1, y1, x2, y2, x3, to] = points.slice(at, at + 8)
    const start = pieces.at(-1)?.end ?? 0
    const end = at + 14 > points.length ? 1 : Math.min(x3, 1)
    if (end <= start) continue
    const share = (x: number): number => clamp((x - start) / (end - start), 0, 1)
    const handles: Handles = [share(x1), y1 - from, share(x2), y2 - to]
    const isStraight = [y1 - from - handles[0] * (to - from), y2 - from - handles[2] * (to - from)].every(
      (gap) => Math.abs(gap) < 1e-9,
    )
    pieces.push({ start, end, from, to, curve: isStraight ? 'linear' : handles })
  }
  return pieces.length > 0 ? pieces : whole('linear')
}

/** Handles this far in from each end, and level, follow half a cosine to 0.02 %. */
const COSINE = 0.3643

/** The value of `tweenEasing` that means what leaving it out does. */
const NO_TWEEN = -2

/**
 * Times are from 0 to 1. `tweenEasing` is a strength that mixes a straight line with a parabola that starts slowly (below
 * 0), one that ends slowly (up to 1), or half a cosine (from 1 to 2).
 */
export function piecesOf({ curve = [], tweenEasing: easing = NO_TWEEN }: EasedFrame): readonly Piece[] {
  if (curve.length > 0) return curvePieces(curve)
  if (easing === NO_TWEEN) return HOLD
  if (easing === 0) return whole('linear')
  if (easing <= 1) return whole([1 / 3, (1 + easing) / 3, 2 / 3, (easing - 1) / 3])
  return whole([COSINE, COSINE * (2 - easing), 1 - COSINE, COSINE * (easing - 2)])
}
