import { DEGREES, RADIANS, shortestTurn } from '../../math/angle'
import { inherit, readFrame } from '../inherit'
import type { Pose } from '../pose'
import { BEND, BONE_CHANNELS, MIX, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, type Rig, type RigIk } from '../rig'
import { aim } from './aim'
import { bowOf, fabrik, land, TINY } from './joints'
import { isOnTarget, refine } from './refine'
import { searchLastTwo } from './search'

/** How often a long chain that is not rigid is landed when once was not enough. */
const LANDINGS = 8
/** Up to a turn of this many degrees, a mix is exactly that share of the turn. */
const PLAIN_MIX = 120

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

/** Turns each bone towards its solved joint. */
function followJoints(rig: Rig, pose: Pose, chain: Int32Array): void {
  const { joints } = pose.ik
  for (let link = 0; link < chain.length; link++) {
    const x = joints[link * 2 + 2]
    const y = joints[link * 2 + 3]
    goal[0] = space[0] * x + space[2] * y + space[4]
    goal[1] = space[1] * x + space[3] * y + space[5]
    aim(rig, pose, chain, link, goal)
  }
}

/**
 * Whether the segments are sure to keep their lengths, in the solving space, as the bones turn. `space` must hold
 * the first bone's frame as `readFrame` leaves it.
 */
function isRigid(rig: Rig, { channels }: Pose, chain: Int32Array): boolean {
  for (let i = 0; i < chain.length - 1; i++) {
    const at = chain[i] * BONE_CHANNELS
    const sizeX = Math.abs(channels[at + SCALE_X]) * (i === 0 ? space[4] : 1)
    const sizeY = Math.abs(channels[at + SCALE_Y]) * (i === 0 ? space[5] : 1)
    const isEven = Math.abs(sizeX - sizeY) < TINY && channels[at + SHEAR_X] === channels[at + SHEAR_Y]
    if (!isEven || rig.inherits[chain[i + 1]] !== 0) return false
  }
  return true
}

/** Solves the measured joints as if the chain were rigid. Each further landing starts from where the bones then are. */
function settle(rig: Rig, pose: Pose, ik: RigIk, bend: number, landings: number): void {
  const count = ik.chain.length
  if (count > 2) fabrik(pose.ik, count, bend)
  for (let pass = 0; pass < landings; pass++) {
    if (pass > 0) measure(rig, pose, ik)
    land(pose.ik, count, bend)
    followJoints(rig, pose, ik.chain)
  }
}

function reach(rig: Rig, pose: Pose, ik: RigIk): void {
  const { chain } = ik
  const count = chain.length
  readFrame(rig, pose, chain[0], space)
  if (Math.abs(space[0] * space[3] - space[1] * space[2]) < TINY) return
  const rigid = isRigid(rig, pose, chain)
  space[4] = pose.world[chain[0] * 6 + 4]
  space[5] = pose.world[chain[0] * 6 + 5]
  measure(rig, pose, ik)
  const bend = Math.sign(pose.channels[ik.channel + BEND]) || bowOf(pose.ik.joints, count) || 1
  settle(rig, pose, ik, bend, 1)
  if (rigid || (count > 2 ? refine(rig, pose, ik) : isOnTarget(rig, pose, ik))) return
  if (count > 2) {
    // Refining follows the target smoothly but can get stuck. Landing again and again from the start seldom does.
    for (let i = 0; i < count; i++) pose.channels[chain[i] * BONE_CHANNELS + ROTATION] = pose.ik.posedRotations[i]
    inherit(rig, pose, chain[0], chain[count - 1] + 1)
    measure(rig, pose, ik)
    settle(rig, pose, ik, bend, LANDINGS)
    if (refine(rig, pose, ik)) return
  }
  searchLastTwo(rig, pose, ik, bend)
  refine(rig, pose, ik)
}

/**
 * Takes each bone back towards its posed rotation. A plain share of the turn would jump where the shorter way round
 * changes sides, so towards a half turn this eases into a blend of the two directions, which is the same from either
 * side. Only at a mix of exactly a half, where the directions cancel, is a jump left; no rule without memory avoids it.
 */
function applyMix({ channels, ik }: Pose, { chain, channel: first }: RigIk): void {
  const mix = Math.min(channels[first + MIX], 1)
  for (let i = 0; i < chain.length; i++) {
    const channel = chain[i] * BONE_CHANNELS + ROTATION
    const turn = shortestTurn(ik.posedRotations[i], channels[channel])
    channels[channel] = ik.posedRotations[i] + turn * mix
    const past = (Math.abs(turn) - PLAIN_MIX) / (180 - PLAIN_MIX)
    if (past <= 0 || mix === 1) continue
    const blend = Math.atan2(mix * Math.sin(turn * RADIANS), 1 - mix + mix * Math.cos(turn * RADIANS)) * DEGREES
    channels[channel] += (blend - turn * mix) * past * past * (3 - 2 * past)
  }
}

/**
 * Reads world transforms and sets the local rotations of a chain's bones, nothing else, so lengths are kept. Returns
 * whether it did; if so, the world matrices from the chain's root down must be worked out again.
 */
export function solveIk(rig: Rig, pose: Pose, ik: RigIk): boolean {
  const { channels, world } = pose
  const { posedRotations } = pose.ik
  const { chain } = ik
  if (channels[ik.channel + MIX] <= 0) return false
  for (let i = 0; i < chain.length; i++) posedRotations[i] = channels[chain[i] * BONE_CHANNELS + ROTATION]
  if (chain.length > 1) {
    reach(rig, pose, ik)
  } else {
    goal[0] = world[ik.target * 6 + 4]
    goal[1] = world[ik.target * 6 + 5]
    aim(rig, pose, chain, 0, goal)
  }
  applyMix(pose, ik)
  return true
}
