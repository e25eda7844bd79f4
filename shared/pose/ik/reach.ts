import type { Pose } from '../pose'
import type { Rig, RigIk } from '../rig'
import { aim } from './aim'
import { arc } from './arc'
import { fabrik, land } from './joints'
import { isOnTarget, refine } from './refine'
import { searchLastTwo } from './search'
import { followJoints, loadRotations, measure, space } from './space'

/** How often a long chain that is not rigid is landed when once was not enough. */
const LANDINGS = 8

export function aimLast(rig: Rig, pose: Pose, { chain }: RigIk): void {
  aim(rig, pose, chain[chain.length - 1], -1, space.target)
}

/** Solves the measured joints as if the chain were rigid. Each further landing starts from where the bones then are. */
function settle(rig: Rig, pose: Pose, ik: RigIk, bend: number, landings: number): void {
  const count = ik.chain.length
  if (count > 2 && !ik.arc) fabrik(pose.ik, count, bend)
  for (let pass = 0; pass < landings; pass++) {
    if (pass > 0) measure(rig, pose, ik)
    if (count > 2 && ik.arc) arc(pose.ik, count, bend)
    else land(pose.ik, count, bend)
    followJoints(rig, pose, ik.chain)
  }
}

/** Turns a posed and measured chain so that its tip is on the target, or as near as it can get, ignoring limits. */
export function reach(rig: Rig, pose: Pose, ik: RigIk, bend: number): void {
  const count = ik.chain.length
  if (count === 1) return aimLast(rig, pose, ik)
  settle(rig, pose, ik, bend, 1)
  if (space.isRigid || (count > 2 ? refine(rig, pose, ik) : isOnTarget(rig, pose, ik))) return
  if (count > 2) {
    // Refining follows the target smoothly but can get stuck. Landing again and again from the start seldom does.
    loadRotations(rig, pose, ik, pose.ik.posedRotations)
    settle(rig, pose, ik, bend, LANDINGS)
    if (refine(rig, pose, ik)) return
  }
  searchLastTwo(rig, pose, ik, bend)
  refine(rig, pose, ik)
}
