import { applyConstraint, solveConstraint } from './constrain'
import { inherit } from './inherit'
import { applyMaster, applyPins } from './master'
import { resetLocals, unstretch, type Pose } from './pose'
import type { Rig, RigAnimation } from './rig'
import { clock, sampleShown } from './sample'
import { placeParts } from './skin'
import { sampleSprings } from './spring/bake'
import type { Sway } from './spring/sway'

export function animationOf(rig: Rig, name: string): RigAnimation {
  const animation = rig.animations.get(name)
  if (!animation) throw new Error(`The rig has no animation named "${name}"`)
  return animation
}

/** Goes from a pose's local values to its world matrices and vertices. */
export function construct(rig: Rig, pose: Pose, sway: Sway | null = null): void {
  const { constraints, updates } = rig
  unstretch(pose)
  if (pose.pins.length > 0) {
    inherit(rig, pose, 0, rig.parents.length)
    applyPins(rig, pose)
    for (let i = 0; i < constraints.length; i++) applyConstraint(rig, pose, constraints[i], sway)
  } else {
    for (let i = 0; i < updates.length; i++) {
      const runs = updates[i]
      for (let k = 0; k < runs.length; k += 2) inherit(rig, pose, runs[k], runs[k + 1])
      if (i < constraints.length) solveConstraint(rig, pose, constraints[i], sway)
    }
  }
  applyMaster(pose)
  placeParts(rig, pose)
}

/** As `construct`, without the constraints. */
export function constructFreely(rig: Rig, pose: Pose): void {
  inherit(rig, pose, 0, rig.parents.length)
  applyMaster(pose)
  placeParts(rig, pose)
}

/**
 * Poses a rig at `time` seconds into the animation of that name, or at rest for null. The result depends on these
 * arguments alone, and nothing is allocated but an animation's springs, when it is first used.
 */
export function evaluate(rig: Rig, pose: Pose, animation: string | null = null, time = 0): void {
  resetLocals(rig, pose)
  if (animation !== null) {
    const played = animationOf(rig, animation)
    clock[0] = time
    sampleSprings(rig, played, pose)
    sampleShown(rig, played, pose)
  }
  construct(rig, pose)
}
