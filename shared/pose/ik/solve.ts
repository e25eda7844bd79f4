import { shortestTurn } from '../../math/angle'
import { floats } from '../../math/floats'
import { inherit } from '../bones/inherit'
import { mixTurn, SHARE, TURN, turning } from '../bones/mix-turn'
import type { Pose } from '../pose'
import { BEND, BONE_CHANNELS, MIX, ROTATION, SOFTNESS, STRETCH, type Rig, type RigIk } from '../rig'
import { aim } from './aim'
import { bowOf } from './joints'
import { prepareLimits, reachWithinLimits } from './limits'
import { clampRotations, isBarred, openRanges } from './ranges'
import { reach } from './reach'
import { solveShortChain } from './short-chains'
import { soften } from './soften'
import { enterSpace, measure, saveRotations } from './space'
import { stretch } from './stretch'

const goal = floats(2)

function solveChain(rig: Rig, pose: Pose, ik: RigIk): void {
  const count = ik.chain.length
  if (!enterSpace(rig, pose, ik)) {
    if (ik.limits === null) return
    openRanges(pose, ik)
    clampRotations(pose, ik.chain)
    return
  }
  if (pose.channels[ik.channel + SOFTNESS] > 0) soften(rig, pose, ik)
  if (ik.limits === null) measure(rig, pose, ik)
  else prepareLimits(rig, pose, ik)
  const bend =
    Math.sign(pose.channels[ik.channel + BEND]) ||
    bowOf(pose.ik.joints, count) ||
    (ik.limits !== null && isBarred(pose, count, 1) ? -1 : 1)
  if (ik.limits === null) reach(rig, pose, ik, bend)
  else reachWithinLimits(rig, pose, ik, bend)
  if (pose.channels[ik.channel + STRETCH] > 0) stretch(rig, pose, ik, bend)
}

/** Points the tip bone's +x along the target's. */
function turnTip(rig: Rig, pose: Pose, { chain, tip, target }: RigIk): void {
  const { world } = pose
  pose.ik.posedRotations[chain.length] = pose.channels[tip * BONE_CHANNELS + ROTATION]
  const size = Math.sqrt(world[target * 6] ** 2 + world[target * 6 + 1] ** 2)
  if (size === 0) return
  for (let i = 0; i < chain.length; i++) inherit(rig, pose, chain[i], chain[i] + 1)
  inherit(rig, pose, tip, tip + 1)
  goal[0] = world[tip * 6 + 4] + world[target * 6] / size
  goal[1] = world[tip * 6 + 5] + world[target * 6 + 1] / size
  aim(rig, pose, tip, -1, goal)
}

/** Takes each bone back towards its posed rotation. */
function applyMix({ channels, ik }: Pose, { chain, tip, channel: first }: RigIk): void {
  turning[SHARE] = Math.min(channels[first + MIX], 1)
  const count = chain.length + (tip < 0 ? 0 : 1)
  for (let i = 0; i < count; i++) {
    const channel = (i < chain.length ? chain[i] : tip) * BONE_CHANNELS + ROTATION
    turning[TURN] = shortestTurn(ik.posedRotations[i], channels[channel])
    mixTurn()
    channels[channel] = ik.posedRotations[i] + turning[TURN]
  }
}

/**
 * Reads world transforms and sets the local rotations of a chain's bones and its tip, and the chain's stretches. The
 * world matrices from the chain's root down are then out of date.
 */
export function solveIk(rig: Rig, pose: Pose, ik: RigIk): void {
  if (pose.channels[ik.channel + MIX] <= 0) return
  saveRotations(pose, ik.chain, pose.ik.posedRotations)
  if (!solveShortChain(rig, pose, ik)) solveChain(rig, pose, ik)
  if (ik.tip >= 0) turnTip(rig, pose, ik)
  applyMix(pose, ik)
}
