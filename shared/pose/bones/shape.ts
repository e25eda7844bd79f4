import { DEGREES } from '../../math/angle'

// What a follow mixes of a matrix's axes.
export const SHAPE_SIZE = 5
/** The direction of the x axis, in degrees. */
export const HEADING = 0
/** Degrees by which the y axis is turned from square, between -90 and 90. */
export const SLANT = 1
export const SIZE_X = 2
export const SIZE_Y = 3
/** -1 for a mirrored matrix, otherwise 1. */
export const SENSE = 4

/** A flat matrix's determinant is rounding alone, within this share of its squared size, and its sign would flicker. */
export const ROUNDING = 1e-14

/** Describes the matrix that starts at `at`. Where its x axis has no length, its y axis gives the direction. */
export function readShape(matrices: Float64Array, at: number, out: number[]): void {
  const a = matrices[at]
  const b = matrices[at + 1]
  const c = matrices[at + 2]
  const d = matrices[at + 3]
  const det = a * d - b * c
  out[SENSE] = det < -ROUNDING * (a * a + b * b + c * c + d * d) ? -1 : 1
  out[SIZE_X] = Math.sqrt(a * a + b * b)
  out[SIZE_Y] = Math.sqrt(c * c + d * d)
  out[HEADING] = (out[SIZE_X] > 0 ? Math.atan2(b, a) : out[SIZE_Y] > 0 ? Math.atan2(-c, d) : 0) * DEGREES
  out[SLANT] = Math.atan2(-out[SENSE] * (a * c + b * d), Math.abs(det)) * DEGREES
}
