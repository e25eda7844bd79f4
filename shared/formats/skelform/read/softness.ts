import { shortestTurn } from '../../../math/angle'
import { direction, distance, subtract } from '../../../math/point'
import type { Posed } from '../../../pose/posed'
import type { Family } from '../schema'

/** For two bones, as a share of their length. At full reach they fall a quarter of this short, as SkelForm's do. */
const SOFTNESS = 0.05
/** In degrees. A chain that is keyed this far from its target falls half as short. */
const HALF_WAY = 7.5

/**
 * SkelForm stops FABRIK after ten passes, which near full reach leaves a knee bent by up to a tenth of the limb's length.
 * Poses were made with that in sight, and softness has the same effect. `keyed` is the rest pose before any constraint.
 */
export function softnessOf({ mode, bone_ids: members, target_id }: Family, keyed: Posed): number {
  if (mode !== 'FABRIK' || members.length <= 2) return 0
  const [target, ...joints] = [target_id, ...members].map((i) => keyed.joint(keyed.project.bones[i].id))
  const length = joints.slice(1).reduce((sum, joint, i) => sum + distance(joint, joints[i]), 0)
  const softness = SOFTNESS * length * Math.sqrt((joints.length - 1) / 2)
  if (Math.abs(distance(joints[0], target) - length) >= softness) return softness
  // It shows at rest, and a chain that starts on its target leaves FABRIK nothing to do.
  const [from, to] = [joints[joints.length - 1], target].map((point) => direction(subtract(point, joints[0])))
  const squared = shortestTurn(from, to) ** 2
  return (softness * squared) / (squared + HALF_WAY ** 2)
}
