import { RADIANS } from '../math/angle'
import { solveIk } from './ik/solve'
import { inherit } from './inherit'
import { resetLocals, type Pose } from './pose'
import { ANCHOR_X, ANCHOR_Y, SLOT_CHANNELS, type Rig, type RigAnimation } from './rig'
import { sample } from './sample'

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

function placeParts(rig: Rig, { slotParts, skinParts, channels, world, vertices }: Pose): void {
  for (let slot = 0; slot < slotParts.length; slot++) {
    if (slotParts[slot] >= 0) slotParts[slot] = skinParts[slotParts[slot]]
    if (slotParts[slot] < 0) continue
    const { start, end } = rig.parts[slotParts[slot]]
    const values = rig.firstSlotChannel + slot * SLOT_CHANNELS
    const m = rig.slotBones[slot] * 6
    for (let i = start; i < end; i += 2) {
      const x = rig.vertices[i] - channels[values + ANCHOR_X]
      const y = rig.vertices[i + 1] - channels[values + ANCHOR_Y]
      vertices[i] = world[m] * x + world[m + 2] * y + world[m + 4]
      vertices[i + 1] = world[m + 1] * x + world[m + 3] * y + world[m + 5]
    }
  }
}

export function animationOf(rig: Rig, name: string): RigAnimation {
  const animation = rig.animations.get(name)
  if (!animation) throw new Error(`The rig has no animation named "${name}"`)
  return animation
}

/** Goes from a pose's local values to its world matrices and vertices. */
export function construct(rig: Rig, pose: Pose, constraints = rig.constraints): void {
  pose.stretches.fill(1)
  inherit(rig, pose, 0, rig.parents.length)
  for (let i = 0; i < constraints.length; i++) {
    const constraint = constraints[i]
    const root = constraint.chain[0]
    if (solveIk(rig, pose, constraint)) inherit(rig, pose, root, rig.subtreeEnds[root])
  }
  applyMaster(pose)
  placeParts(rig, pose)
}

/**
 * Poses a rig at `time` seconds into the animation of that name, or at rest for null. The result depends on these
 * arguments alone, and nothing is allocated.
 */
export function evaluate(rig: Rig, pose: Pose, animation: string | null = null, time = 0): void {
  resetLocals(rig, pose)
  if (animation !== null) sample(animationOf(rig, animation), pose, time)
  construct(rig, pose)
}
