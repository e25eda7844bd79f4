import { determinant, type Matrix } from '../../math/affine'

export function matrixAt(matrices: ArrayLike<number>, index: number): Matrix {
  const at = index * 6
  return [matrices[at], matrices[at + 1], matrices[at + 2], matrices[at + 3], matrices[at + 4], matrices[at + 5]]
}

/** The length of its longer axis. */
export const sizeOf = ([a, b, c, d]: Matrix): number => Math.sqrt(Math.max(a * a + b * b, c * c + d * d))

/** Within a factor of √2, the length of what it makes shortest. */
export const thicknessOf = (m: Matrix): number => Math.abs(determinant(m)) / (sizeOf(m) || 1)

/** Whether it only turns, moves and scales evenly, with no mirror. */
export const keepsShape = (m: Matrix): boolean => Math.abs(m[0] - m[3]) + Math.abs(m[1] + m[2]) < 1e-4 * sizeOf(m)

/** The farthest apart that a matrix from each of two lists puts a point within `radius` of the origin. */
export function gapAt(ms: ArrayLike<number>, m: number, ns: ArrayLike<number>, n: number, radius: number): number {
  const a = ms[m * 6] - ns[n * 6]
  const b = ms[m * 6 + 1] - ns[n * 6 + 1]
  const c = ms[m * 6 + 2] - ns[n * 6 + 2]
  const d = ms[m * 6 + 3] - ns[n * 6 + 3]
  const x = ms[m * 6 + 4] - ns[n * 6 + 4]
  const y = ms[m * 6 + 5] - ns[n * 6 + 5]
  const stretch = (Math.sqrt((a + d) ** 2 + (b - c) ** 2) + Math.sqrt((a - d) ** 2 + (b + c) ** 2)) / 2
  return Math.sqrt(x * x + y * y) + stretch * radius
}

export const gapBetween = (m: Matrix, n: Matrix, radius: number): number => gapAt(m, 0, n, 0, radius)
