import { DEGREES } from '../../math/angle'
import { floats } from '../../math/floats'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, type Rig, type RigIk } from '../rig'
import { remeasure, space } from './space'
import { DAMPING, MISS_X, MISS_Y, planStep, request } from './step'

const STEPS = 48
/** In pixels. */
const ON_TARGET = 1e-7
/** In radians: a step that is not worth taking, and the turn by which a bone's effect is measured. */
const SETTLED = 1e-7
const NUDGE = 1e-6

/** How far from the target `descend` left the tip, in the solving space. */
export const gap = floats(1)

function measureGap(rig: Rig, pose: Pose, ik: RigIk): void {
  remeasure(rig, pose, ik)
  const { joints } = pose.ik
  const tip = ik.chain.length * 2
  gap[0] = Math.sqrt((joints[tip + 2] - joints[tip]) ** 2 + (joints[tip + 3] - joints[tip + 1]) ** 2)
}

/** Fills `slopes` for a measured chain. Where it is not rigid, each joint is tried, and `lengths` become weights. */
function measureSlopes(rig: Rig, pose: Pose, ik: RigIk): void {
  const { chain } = ik
  const { joints, lengths, slopes, senses } = pose.ik
  const tip = chain.length * 2
  if (space.isRigid) {
    for (let i = 0; i < tip; i += 2) {
      slopes[i] = joints[i + 1] - joints[i + 3]
      slopes[i + 1] = joints[i + 2] - joints[i]
    }
    return
  }
  const tipX = joints[tip]
  const tipY = joints[tip + 1]
  for (let i = 0; i < chain.length; i++) {
    const channel = chain[i] * BONE_CHANNELS + ROTATION
    const rotation = pose.channels[channel]
    pose.channels[channel] += NUDGE * DEGREES * senses[i]
    remeasure(rig, pose, ik)
    pose.channels[channel] = rotation
    slopes[i * 2] = (joints[tip] - tipX) / NUDGE
    slopes[i * 2 + 1] = (joints[tip + 1] - tipY) / NUDGE
  }
  for (let i = 0; i < tip - 2; i++) slopes[i] -= slopes[i + 2]
  for (let i = 0; i < chain.length; i++) {
    lengths[i] = Math.max(lengths[i], Math.sqrt(slopes[i * 2] ** 2 + slopes[i * 2 + 1] ** 2))
  }
}

function takeStep({ channels, ik }: Pose, chain: readonly number[], sign: number): void {
  for (let i = 0; i < chain.length; i++) {
    channels[chain[i] * BONE_CHANNELS + ROTATION] += ik.turns[i] * ik.senses[i] * sign * DEGREES
  }
}

/**
 * Swings a measured chain about its root, towards the target, as far as the first bone's range allows. Steps are slow to
 * do so when the target is much nearer the root than the tip can get.
 */
export function swing(rig: Rig, pose: Pose, ik: RigIk): void {
  const { joints, lows, highs } = pose.ik
  const tip = ik.chain.length * 2
  const channel = ik.chain[0] * BONE_CHANNELS + ROTATION
  const cross = joints[tip] * joints[tip + 3] - joints[tip + 1] * joints[tip + 2]
  const dot = joints[tip] * joints[tip + 2] + joints[tip + 1] * joints[tip + 3]
  if (Math.abs(cross) + Math.abs(dot) > ON_TARGET) {
    const rotation = pose.channels[channel] + Math.atan2(cross, dot) * DEGREES
    pose.channels[channel] = Math.min(Math.max(rotation, lows[0]), highs[0])
  }
  measureGap(rig, pose, ik)
}

/** Turns a chain from rotations that are within its ranges to the nearby ones that bring its tip nearest the target. */
export function descend(rig: Rig, pose: Pose, ik: RigIk): void {
  const { chain } = ik
  const { joints, turns } = pose.ik
  const tip = chain.length * 2
  measureGap(rig, pose, ik)
  for (let step = 0, caution = 1; step < STEPS && gap[0] > ON_TARGET; step++) {
    const before = gap[0]
    request[MISS_X] = joints[tip + 2] - joints[tip]
    request[MISS_Y] = joints[tip + 3] - joints[tip + 1]
    request[DAMPING] = before * caution
    measureSlopes(rig, pose, ik)
    planStep(pose, chain)
    let size = 0
    for (let i = 0; i < chain.length; i++) size += Math.abs(turns[i])
    if (!(size > SETTLED * Math.min(before, 1))) break
    takeStep(pose, chain, 1)
    measureGap(rig, pose, ik)
    if (gap[0] < before) continue
    takeStep(pose, chain, -1)
    measureGap(rig, pose, ik)
    caution *= 4
  }
  if (space.isRigid && gap[0] > ON_TARGET) swing(rig, pose, ik)
}
