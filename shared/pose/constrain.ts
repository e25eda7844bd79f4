import { applyFollow } from './follow'
import { solveIk } from './ik/solve'
import { inherit } from './inherit'
import type { Pose } from './pose'
import type { Rig, RigConstraint } from './rig'
import { applySpring, readArms } from './spring/apply'
import type { Sway } from './spring/sway'

/** Lets a constraint read world matrices and set local values. Returns whether the bones below an IK chain's root are then out of date. */
export function solveConstraint(rig: Rig, pose: Pose, constraint: RigConstraint, sway: Sway | null): boolean {
  if (constraint.type === 'ik') return solveIk(rig, pose, constraint)
  if (constraint.type === 'follow') {
    applyFollow(rig, pose, constraint)
  } else {
    readArms(rig, pose, constraint)
    sway?.addTo(pose, constraint)
    applySpring(rig, pose, constraint)
  }
  return false
}

/** Leaves every world matrix up to date. */
export function applyConstraint(rig: Rig, pose: Pose, constraint: RigConstraint, sway: Sway | null): void {
  if (solveConstraint(rig, pose, constraint, sway) && constraint.type === 'ik')
    inherit(rig, pose, constraint.chain[0], rig.subtreeEnds[constraint.chain[0]])
}
