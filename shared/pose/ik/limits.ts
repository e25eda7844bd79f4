import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, type Rig, type RigIk } from '../rig'
import { descend, gap, swing } from './descend'
import { clampRotations, isBarred, isJointBarred, keepToSide, openRanges, straighten } from './ranges'
import { aimLast, reach } from './reach'
import { loadRotations, remeasure, saveRotations, space } from './space'

/** Fresh starts: the first bone at either end of its range, and the rest curled by about these degrees in all. */
const CURLS = [0, 40, 160, 320]
/** The pixels that a fresh start must gain. It may look quite different, so a tie would flicker. */
const WORTH_A_JUMP = 0.005

/** Puts a chain in the pose of one fresh start. */
function startAfresh(pose: Pose, { chain }: RigIk, bend: number, start: number): void {
  const { lows, highs, straightRotations, senses, bestRotations } = pose.ik
  const end = start % 2 === 0 ? lows[0] : highs[0]
  pose.channels[chain[0] * BONE_CHANNELS + ROTATION] = Math.abs(end) < Infinity ? end : bestRotations[0]
  for (let i = 1; i < chain.length; i++) {
    const side = isJointBarred(pose, i, bend) ? -bend : bend
    const curl = (CURLS[start >> 1] / chain.length) * side * senses[i]
    pose.channels[chain[i] * BONE_CHANNELS + ROTATION] = straightRotations[i] + curl
  }
}

/** Descending finds only what is near, so this looks elsewhere on the side of `bend`. Returns whether it did better. */
function tryFreshStarts(rig: Rig, pose: Pose, ik: RigIk, bend: number): boolean {
  const { chain } = ik
  const { lows, bestRotations } = pose.ik
  let least = gap[0]
  let isBetter = false
  const stride = lows[0] === -Infinity ? 2 : 1
  saveRotations(pose, chain, bestRotations)
  for (let start = 0; start < CURLS.length * 2 && least > WORTH_A_JUMP; start += stride) {
    openRanges(pose, ik)
    startAfresh(pose, ik, bend, start)
    clampRotations(pose, chain)
    keepToSide(pose, chain, bend)
    clampRotations(pose, chain)
    descend(rig, pose, ik)
    if (gap[0] >= least - WORTH_A_JUMP) continue
    least = gap[0]
    isBetter = true
    saveRotations(pose, chain, bestRotations)
  }
  loadRotations(rig, pose, ik, bestRotations)
  openRanges(pose, ik)
  clampRotations(pose, chain)
  return isBetter
}

/**
 * Two bones have two solutions and no smooth way between them, so the upper one is placed as if the joint could bend
 * one way only. The lower one then turns towards the target as far as its own limit lets it.
 */
function fitTwo(rig: Rig, pose: Pose, ik: RigIk, bend: number): void {
  const { chain } = ik
  const { lows, highs } = pose.ik
  keepToSide(pose, chain, bend)
  clampRotations(pose, chain)
  if (lows[0] === -Infinity && space.isRigid) {
    remeasure(rig, pose, ik)
    swing(rig, pose, ik)
    return
  }
  descend(rig, pose, ik)
  tryFreshStarts(rig, pose, ik, bend)
  aimLast(rig, pose, ik)
  const lower = chain[1] * BONE_CHANNELS + ROTATION
  pose.channels[lower] = Math.min(Math.max(pose.channels[lower], lows[1]), highs[1])
}

/** Measures what limits mean for a posed chain, and leaves it as it was. */
export function prepareLimits(rig: Rig, pose: Pose, ik: RigIk): void {
  openRanges(pose, ik)
  straighten(rig, pose, ik.chain)
  loadRotations(rig, pose, ik, pose.ik.posedRotations)
}

/** Like `reach`, but within the limits, for which the chain must have been prepared. */
export function reachWithinLimits(rig: Rig, pose: Pose, ik: RigIk, wanted: number): void {
  const { chain } = ik
  reach(rig, pose, ik, wanted)
  openRanges(pose, ik)
  if (!clampRotations(pose, chain) || chain.length === 1) return
  const bend = isBarred(pose, chain.length, wanted) ? -wanted : wanted
  if (bend !== wanted) {
    loadRotations(rig, pose, ik, pose.ik.posedRotations)
    reach(rig, pose, ik, bend)
    if (!clampRotations(pose, chain)) return
  }
  if (chain.length === 2) return fitTwo(rig, pose, ik, bend)
  descend(rig, pose, ik)
  if (tryFreshStarts(rig, pose, ik, bend)) descend(rig, pose, ik)
}
