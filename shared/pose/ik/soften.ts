import type { Pose } from '../pose'
import { SOFTNESS, STRETCH, type Rig, type RigIk } from '../rig'
import { reach } from './reach'
import { loadRotations, measure, remeasure, space } from './space'

/** In pixels. */
const FAR = 1e6

/** Under an uneven scale a segment's length depends on its angle, so the full reach is found by reaching. */
function measureOutstretched(rig: Rig, pose: Pose, ik: RigIk): void {
  const { target } = space
  const x = target[0]
  target[0] += FAR
  measure(rig, pose, ik)
  reach(rig, pose, ik, 1)
  target[0] = x
  remeasure(rig, pose, ik)
}

/**
 * A knee straightens infinitely fast at full reach. So a soft chain goes for a nearer point, which follows a parabola from
 * the target's own distance to the full reach. A stretch makes up its share of what that leaves.
 */
export function soften(rig: Rig, pose: Pose, ik: RigIk): void {
  const { joints, lengths } = pose.ik
  const count = ik.chain.length
  if (space.isRigid) measure(rig, pose, ik)
  else measureOutstretched(rig, pose, ik)
  let length = 0
  for (let i = 0; i < count; i++) length += lengths[i]
  if (!space.isRigid) loadRotations(rig, pose, ik, pose.ik.posedRotations)
  const softness = Math.min(pose.channels[ik.channel + SOFTNESS], length)
  const distance = Math.sqrt(joints[count * 2 + 2] ** 2 + joints[count * 2 + 3] ** 2)
  const past = distance - length + softness
  if (!(past > 0 && softness > 0)) return
  const held = past < 2 * softness ? (past * past) / (4 * softness) : past - softness
  const stretch = Math.min(Math.max(pose.channels[ik.channel + STRETCH], 0), 1)
  const { target, matrix } = space
  for (let axis = 0; axis < 2; axis++)
    target[axis] -= ((target[axis] - matrix[4 + axis]) * held * (1 - stretch)) / distance
  space.isSoft = true
}
