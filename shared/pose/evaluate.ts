import { RADIANS } from '../math/angle'
import { applyConstraint } from './constrain'
import { inherit } from './inherit'
import { resetLocals, type Pose } from './pose'
import type { Rig, RigAnimation } from './rig'
import { sample } from './sample'
import { placeParts } from './skin'
import { sampleSprings } from './spring/bake'
import type { Sway } from './spring/sway'

function applyMaster({ master, world }: Pose): void {
  const scaleX = master.flipX ? -master.scaleX : master.scaleX
  const scaleY = master.flipY ? -master.scaleY : master.scaleY
  if (scaleX === 1 && scaleY === 1 && master.rotation === 0 && master.x === 0 && master.y === 0) return
  const cos = Math.cos(master.rotation * RADIANS)
  const sin = Math.sin(master.rotation * RADIANS)
  for (let i = 0; i < world.length; i += 2) {
    const x = world[i] * scaleX
    const y = world[i + 1] * scaleY
    const isPosition = i % 6 === 4
    world[i] = cos * x - sin * y + (isPosition ? master.x : 0)
    world[i + 1] = sin * x + cos * y + (isPosition ? master.y : 0)
  }
}

export function animationOf(rig: Rig, name: string): RigAnimation {
  const animation = rig.animations.get(name)
  if (!animation) throw new Error(`The rig has no animation named "${name}"`)
  return animation
}

/** Goes from a pose's local values to its world matrices and vertices. */
export function construct(rig: Rig, pose: Pose, constraints = rig.constraints, sway: Sway | null = null): void {
  pose.stretches.fill(1)
  inherit(rig, pose, 0, rig.parents.length)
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
