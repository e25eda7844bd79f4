/** Between a pose's bones and the plane that a chain is solved in: the frame its first bone turns in, about its joint. */
import { floats } from '../../math/floats'
import { inherit, readFrame } from '../bones/inherit'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, type Rig, type RigIk } from '../rig'
import { aim } from './aim'
import { TINY } from './joints'

/**
 * The solving space of the chain in hand: its matrix to the world, whether the segments keep their lengths in it, and the
 * world point that it goes for, which a soft chain puts short of its target.
 */
export const space = { matrix: floats(6), isRigid: true, target: floats(2), isSoft: false }

const { matrix } = space
const goal = floats(2)

/** `matrix` must hold the first bone's frame as `readFrame` leaves it. */
function isRigid(rig: Rig, { channels }: Pose, chain: readonly number[]): boolean {
  for (let i = 0; i < chain.length - 1; i++) {
    const at = chain[i] * BONE_CHANNELS
    const sizeX = Math.abs(channels[at + SCALE_X]) * (i === 0 ? matrix[4] : 1)
    const sizeY = Math.abs(channels[at + SCALE_Y]) * (i === 0 ? matrix[5] : 1)
    const isEven = Math.abs(sizeX - sizeY) < TINY && channels[at + SHEAR_X] === channels[at + SHEAR_Y]
    if (!isEven || rig.inherits[chain[i + 1]] !== 0) return false
  }
  return true
}

/** Sets `space` for a chain. Returns false if it has no area, so that nothing can be solved in it. */
export function enterSpace(rig: Rig, pose: Pose, { chain, target }: RigIk): boolean {
  readFrame(rig, pose, chain[0], matrix)
  space.isRigid = isRigid(rig, pose, chain)
  space.isSoft = false
  space.target[0] = pose.world[target * 6 + 4]
  space.target[1] = pose.world[target * 6 + 5]
  matrix[4] = pose.world[chain[0] * 6 + 4]
  matrix[5] = pose.world[chain[0] * 6 + 5]
  return Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) >= TINY
}

/** Reads the joints, the tip and the target from the world matrices, into the solving space. */
export function measure(rig: Rig, pose: Pose, { chain }: RigIk): void {
  const { world } = pose
  const { joints, lengths } = pose.ik
  const count = chain.length
  const det = matrix[0] * matrix[3] - matrix[1] * matrix[2]
  for (let i = 0; i <= count + 1; i++) {
    const bone = chain[Math.min(i, count - 1)]
    const along = i === count ? rig.lengths[bone] : 0
    const x = (i > count ? space.target[0] : world[bone * 6 + 4] + world[bone * 6] * along) - matrix[4]
    const y = (i > count ? space.target[1] : world[bone * 6 + 5] + world[bone * 6 + 1] * along) - matrix[5]
    joints[i * 2] = (matrix[3] * x - matrix[2] * y) / det
    joints[i * 2 + 1] = (matrix[0] * y - matrix[1] * x) / det
  }
  for (let i = 0; i < count; i++) {
    lengths[i] = Math.sqrt((joints[i * 2 + 2] - joints[i * 2]) ** 2 + (joints[i * 2 + 3] - joints[i * 2 + 1]) ** 2)
  }
}

/** Measures a chain whose local values have changed. */
export function remeasure(rig: Rig, pose: Pose, ik: RigIk): void {
  const { chain } = ik
  for (let i = 0; i < chain.length; i++) inherit(rig, pose, chain[i], chain[i] + 1)
  measure(rig, pose, ik)
}

/** Turns each bone towards its solved joint. */
export function followJoints(rig: Rig, pose: Pose, chain: readonly number[]): void {
  const { joints } = pose.ik
  for (let link = 0; link < chain.length; link++) {
    const x = joints[link * 2 + 2]
    const y = joints[link * 2 + 3]
    goal[0] = matrix[0] * x + matrix[2] * y + matrix[4]
    goal[1] = matrix[1] * x + matrix[3] * y + matrix[5]
    aim(rig, pose, chain[link], link + 1 < chain.length ? chain[link + 1] : -1, goal)
  }
}

export function saveRotations({ channels }: Pose, chain: readonly number[], out: number[]): void {
  for (let i = 0; i < chain.length; i++) out[i] = channels[chain[i] * BONE_CHANNELS + ROTATION]
}

/** Gives a chain these rotations, and measures it. */
export function loadRotations(rig: Rig, pose: Pose, ik: RigIk, rotations: number[]): void {
  const { chain } = ik
  for (let i = 0; i < chain.length; i++) pose.channels[chain[i] * BONE_CHANNELS + ROTATION] = rotations[i]
  remeasure(rig, pose, ik)
}
