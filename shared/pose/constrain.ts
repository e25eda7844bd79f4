import { applyFollow } from './follow'
import { solveIk } from './ik/solve'
import { inherit } from './inherit'
import type { Pose } from './pose'
import type { Rig, RigConstraint } from './rig'
import { applySpring, readArms } from './spring/apply'
import type { Sway } from './spring/sway'

/** Lets a constraint read world matrices and set local values, and inherits again below what it changed. */
export function applyConstraint(rig: Rig, pose: Pose, constraint: RigConstraint, sway: Sway | null): void {
  if (constraint.type === 'ik') {
    const root = constraint.chain[0]
    if (solveIk(rig, pose, constraint)) inherit(rig, pose, root, rig.subtreeEnds[root])
  } else if (constraint.type === 'follow') {
    applyFollow(rig, pose, constraint)
  } else {
    readArms(rig, pose, constraint)
    sway?.addTo(pose, constraint)
    applySpring(rig, pose, constraint)
  }
}
