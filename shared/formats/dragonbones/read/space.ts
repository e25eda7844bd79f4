/** From DragonBones' values to ours. Its y points down, so every y and every angle changes sign. */
import type { Matrix } from '../../../math/affine'
import { wrapAngle } from '../../../math/angle'
import { clamp } from '../../../math/scalar'
import type { Transform } from '../../../model/types'
import type { DragonColour, DragonTransform } from './schema'

/** Still clockwise. Most files give the direction of each axis instead: `skY` is that of x, and `skX` that of y. */
export function anglesOf({ rotate, skew, skX, skY }: DragonTransform): { rotate: number; skew: number } {
  return rotate === undefined && skew === undefined
    ? { rotate: wrapAngle(skY), skew: wrapAngle(skX) - wrapAngle(skY) }
    : { rotate: wrapAngle(rotate ?? 0), skew: wrapAngle(skew ?? 0) }
}

export function transformOf(source: DragonTransform): Transform {
  const { x, y, scX: scaleX, scY: scaleY } = source
  const { rotate, skew } = anglesOf(source)
  return { x, y: -y, rotation: -rotate, scaleX, scaleY, shearX: 0, shearY: wrapAngle(-skew) }
}

export const matrixOf = ([a, b, c, d, x, y]: readonly number[]): Matrix => [a, -b, -c, d, x, -y]

export const pairsOf = (pairs: readonly number[]): number[] => pairs.map((value, i) => (i % 2 === 0 ? value : -value))

/** Red, green, blue and alpha, each from 0 to 1. */
export const tintOf = ({ rM, gM, bM, aM }: DragonColour): number[] =>
  [rM, gM, bM, aM].map((percent) => clamp(percent / 100, 0, 1))

/** Whether a colour does more than a tint can. */
export const brightens = ({ rM, gM, bM, aM, rO, gO, bO, aO }: DragonColour): boolean =>
  [rO, gO, bO, aO].some(Boolean) || Math.max(rM, gM, bM, aM) > 100

export const product = (a: readonly number[], b: readonly number[]): number[] => a.map((value, i) => value * b[i])

/** Whether it keeps a circle round, to about this share of its size. */
export function isEven([a, b, c, d]: Matrix, tolerance = 1e-2): boolean {
  return Math.hypot(a * a + b * b - c * c - d * d, 2 * (a * c + b * d)) <= tolerance * (a * a + b * b + c * c + d * d)
}
