import { inherit } from './bones/inherit'
import { applyMaster, applyPins } from './bones/master'
import { resetLocals, unstretch, type Pose } from './pose'
import type { Rig, RigAnimation } from './rig'
import { sampleShown } from './keys/sample'
import { placeParts } from './skinning'
import { runPlan, type SpringDriver } from './solve'
import { sampleSprings } from './spring/bake'

export function animationOf(rig: Rig, name: string): RigAnimation {
  const animation = rig.animations.get(name)
  if (!animation) throw new Error(`The rig has no animation named "${name}"`)
  return animation
}

/** Goes from a pose's local values to its world matrices and vertices. */
export function construct(rig: Rig, pose: Pose, driver: SpringDriver | null = null): void {
  unstretch(pose)
  if (pose.pins.length > 0) applyPins(rig, pose)
  runPlan(rig, pose, pose.plan, driver)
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
    pose.time[0] = time
    sampleSprings(rig, played, pose)
    sampleShown(rig, played, pose)
  }
  construct(rig, pose)
}
