import { shortestTurn } from '../../math/angle'
import { readFrame } from '../inherit'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, type Rig, type RigIk } from '../rig'
import { aim } from './aim'
import { bowOf, fabrik, land, TINY } from './joints'
import { searchLastTwo } from './search'

/** How often a long chain that is not rigid is measured and landed again. */
const RELANDINGS = 24

/** The matrix of the space that chains are solved in: the frame that the first bone turns in, about its joint. */
const space = new Float64Array(6)
const goal = new Float64Array(2)

/** Reads the joints, the tip and the target as they now are, into the solving space. */
function measure(rig: Rig, pose: Pose, { chain, target }: RigIk): void {
  const { world } = pose
  const { joints, lengths } = pose.ik
  const count = chain.length
  const det = space[0] * space[3] - space[1] * space[2]
  for (let i = 0; i <= count + 1; i++) {
    const bone = i > count ? target : chain[Math.min(i, count - 1)]
    const along = i === count ? rig.lengths[bone] : 0
    const x = world[bone * 6 + 4] + world[bone * 6] * along - space[4]
    const y = world[bone * 6 + 5] + world[bone * 6 + 1] * along - space[5]
    joints[i * 2] = (space[3] * x - space[2] * y) / det
    joints[i * 2 + 1] = (space[0] * y - space[1] * x) / det
  }
  for (let i = 0; i < count; i++) {
    lengths[i] = Math.sqrt((joints[i * 2 + 2] - joints[i * 2]) ** 2 + (joints[i * 2 + 3] - joints[i * 2 + 1]) ** 2)
  }
}

/** Turns each bone towards its solved joint. False if the tip then is elsewhere: the chain is not rigid. */
function followJoints(rig: Rig, pose: Pose, chain: Int32Array): boolean {
  const { world } = pose
  const { joints } = pose.ik
  for (let link = 0; link < chain.length; link++) {
    const x = joints[link * 2 + 2]
    const y = joints[link * 2 + 3]
    goal[0] = space[0] * x + space[2] * y + space[4]
    goal[1] = space[1] * x + space[3] * y + space[5]
    aim(rig, pose, chain, link, goal)
  }
  const last = chain[chain.length - 1]
  const missX = world[last * 6 + 4] + world[last * 6] * rig.lengths[last] - goal[0]
  const missY = world[last * 6 + 5] + world[last * 6 + 1] * rig.lengths[last] - goal[1]
  return Math.abs(missX) + Math.abs(missY) < 1e-4
}

function reach(rig: Rig, pose: Pose, ik: RigIk): void {
  const { chain } = ik
  const count = chain.length
  readFrame(rig, pose, chain[0], space)
  if (Math.abs(space[0] * space[3] - space[1] * space[2]) < TINY) return
  space[4] = pose.world[chain[0] * 6 + 4]
  space[5] = pose.world[chain[0] * 6 + 5]
  measure(rig, pose, ik)
  const bend = ik.bend || bowOf(pose.ik.joints, count) || 1
  if (count > 2) fabrik(pose.ik, count, bend)
  for (let pass = 0; pass < (count > 2 ? RELANDINGS : 1); pass++) {
    land(pose.ik, count, bend)
    if (followJoints(rig, pose, chain)) return
    measure(rig, pose, ik)
  }
  searchLastTwo(rig, pose, ik, bend)
}

/**
 * Reads world transforms and sets the local rotations of a chain's bones, nothing else, so lengths are kept. Returns
 * whether it did; if so, the world matrices from the chain's root down must be worked out again.
 */
export function solveIk(rig: Rig, pose: Pose, ik: RigIk): boolean {
  const { channels, world } = pose
  const { posedRotations } = pose.ik
  const { chain } = ik
  const mix = Math.min(channels[ik.mixChannel], 1)
  if (mix <= 0) return false
  for (let i = 0; i < chain.length; i++) posedRotations[i] = channels[chain[i] * BONE_CHANNELS + ROTATION]
  if (chain.length > 1) {
    reach(rig, pose, ik)
  } else {
    goal[0] = world[ik.target * 6 + 4]
    goal[1] = world[ik.target * 6 + 5]
    aim(rig, pose, chain, 0, goal)
  }
  for (let i = 0; i < chain.length; i++) {
    const channel = chain[i] * BONE_CHANNELS + ROTATION
    channels[channel] = posedRotations[i] + shortestTurn(posedRotations[i], channels[channel]) * mix
  }
  return true
}
