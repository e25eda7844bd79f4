/** The side that a family bends to. */
import { determinant } from '../../../math/affine'
import { subtract } from '../../../math/point'
import type { Bend } from '../../../model/types'
import type { Posed } from '../../../pose/posed'
import type { Family } from '../schema'

const SIDES = new Map([
  ['Clockwise', -1],
  ['CounterClockwise', 1],
])

/** Whether the side depends on the pose. */
export const isFree = ({ mode, bone_ids }: Family, constraint: string): boolean =>
  mode === 'FABRIK' && bone_ids.length > 2 && !SIDES.has(constraint)

/** FABRIK leaves the joints on the side of the line from root to target where the keys have them. */
function posedSide({ bone_ids: members, target_id }: Family, keyed: Posed): number {
  const [root, ...joints] = [...members.slice(0, -1), target_id].map((i) => keyed.joint(keyed.project.bones[i].id))
  const spokes = joints.map((joint) => subtract(joint, root))
  const area = spokes.slice(1).reduce((sum, { x, y }, i) => sum + spokes[i].x * y - spokes[i].y * x, 0)
  return area < 0 ? -1 : 1
}

/** `keyed` is the pose before any constraint. SkelForm's sides are those of the world, and ours those of the parent. */
export function bendOf(family: Family, constraint: string, keyed: Posed): Bend {
  if (family.bone_ids.length <= 2) return 0
  const side = isFree(family, constraint) ? posedSide(family, keyed) : (SIDES.get(constraint) ?? 1)
  const mirror = determinant(keyed.frame(keyed.project.bones[family.bone_ids[0]].id).axes)
  return side * mirror < 0 ? -1 : 1
}
