import { apply, invert, originOf, type Matrix } from '../../math/affine'
import { shortestTurn } from '../../math/angle'
import { floats } from '../../math/floats'
import type { FollowConstraint } from '../../model/types'
import { HEADING, readShape, SENSE, SHAPE_SIZE, SIZE_X, SIZE_Y, SLANT } from '../bones/shape'

export type FollowOffsets = Pick<
  FollowConstraint,
  'offsetX' | 'offsetY' | 'offsetRotation' | 'offsetShear' | 'offsetScaleX' | 'offsetScaleY'
>

function shapeOf(matrix: Matrix): number[] {
  const shape = floats(SHAPE_SIZE)
  readShape(new Float64Array(matrix), 0, shape)
  return shape
}

/**
 * The offsets with which a follow, at any mix, leaves a bone where it is. Both matrices are world ones. What a target
 * of no size cannot give gets its default.
 */
export function matchedOffsets(bone: Matrix, target: Matrix): FollowOffsets {
  const [own, goal] = [shapeOf(bone), shapeOf(target)]
  const toTarget = invert(target)
  const { x, y } = toTarget ? apply(toTarget, originOf(bone)) : { x: 0, y: 0 }
  const ratio = (size: number): number => (goal[size] > 0 ? own[size] / goal[size] : 1)
  // Adding 0 turns -0 into 0.
  return {
    offsetX: x + 0,
    offsetY: y + 0,
    offsetRotation: shortestTurn(goal[HEADING], own[HEADING]) * goal[SENSE] + 0,
    offsetShear: (own[SLANT] - goal[SLANT]) * goal[SENSE] + 0,
    offsetScaleX: ratio(SIZE_X),
    offsetScaleY: ratio(SIZE_Y) * own[SENSE] * goal[SENSE],
  }
}
