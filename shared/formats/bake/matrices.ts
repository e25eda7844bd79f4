import type { Matrix } from '../../math/affine'

export function matrixAt(matrices: ArrayLike<number>, index: number): Matrix {
  const at = index * 6
  return [matrices[at], matrices[at + 1], matrices[at + 2], matrices[at + 3], matrices[at + 4], matrices[at + 5]]
}

/** The length of its longer axis. */
export const sizeOf = ([a, b, c, d]: Matrix): number => Math.sqrt(Math.max(a * a + b * b, c * c + d * d))

/** Whether it only turns, moves and scales evenly, with no mirror. */
export const keepsShape = (m: Matrix): boolean => Math.abs(m[0] - m[3]) + Math.abs(m[1] + m[2]) < 1e-4 * sizeOf(m)

/** The farthest apart that two matrices put a point within `radius` of the origin. */
export function gapBetween(m: Matrix, n: Matrix, radius: number): number {
  const [a, b, c, d] = [m[0] - n[0], m[1] - n[1], m[2] - n[2], m[3] - n[3]]
  const stretch = (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2
  return Math.hypot(m[4] - n[4], m[5] - n[5]) + stretch * radius
}
