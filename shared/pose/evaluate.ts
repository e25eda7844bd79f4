import { applyConstraint } from './constrain'
import { inherit } from './inherit'
import { applyMaster, applyPins } from './master'
import { resetLocals, type Pose } from './pose'
import type { Rig, RigAnimation } from './rig'
import { sample } from './sample'
import { placeParts } from './skin'
import { sampleSprings } from './spring/bake'
import type { Sway } from './spring/sway'

export function animationOf(rig: Rig, name: string): RigAnimation {
  const animation = rig.animations.get(name)
  if (!animation) throw new Error(`The rig has no animation named "${name}"`)
  return animation
}

/** Goes from a pose's local values to its world matrices and vertices. */
export function construct(rig: Rig, pose: Pose, constraints = rig.constraints, sway: Sway | null = null): void {
  pose.stretches.fill(1)
  inherit(rig, pose, 0, rig.parents.length)
  if (pose.pins.length > 0) applyPins(rig, pose)
  for (let i = 0; i < constraints.length; i++) applyConstraint(rig, pose, constraints[i], sway)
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
    sample(played, pose, time)
    sampleSprings(rig, played, pose, time)
  }
  construct(rig, pose)
}
