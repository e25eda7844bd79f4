/** From our space to Godot's, where y is down and angles are clockwise radians. */
import { concat, decompose, scaling, type Matrix } from '../../../math/affine'
import { RADIANS } from '../../../math/angle'
import { BONE_DEFAULTS } from '../../../model/defaults'
import type { Transform } from '../../../model/types'
import { rounded } from '../../bake/numbers'
import { FINE, float, numbers, type Fields } from './values'

export const FLIP = scaling(1, -1)

/** The same mapping between two spaces whose y is down. */
export const flipped = (matrix: Matrix): Matrix => concat(FLIP, concat(matrix, FLIP))

/** x, y pairs. */
export const pointArray = (pairs: readonly number[]): string =>
  numbers(
    'PackedVector2Array',
    pairs.map((value, i) => (i % 2 === 0 ? value : -value)),
    3,
  )

/** The properties of a Node2D, less those at their defaults. It has no `shearX`. */
export function placed({ x, y, rotation, scaleX, scaleY, shearY }: Transform): Fields {
  const unless = (usual: string, value: string): string | undefined => (value === usual ? undefined : value)
  const angle = (degrees: number): string | undefined => unless('0.0', float(rounded(-degrees * RADIANS, FINE)))
  return {
    position: unless('Vector2(0, 0)', numbers('Vector2', [x, -y])),
    rotation: angle(rotation),
    scale: unless('Vector2(1, 1)', numbers('Vector2', [scaleX, scaleY], FINE)),
    skew: angle(shearY),
  }
}

export const placedBy = (matrix: Matrix): Fields => placed(decompose(matrix, { ...BONE_DEFAULTS }))
