/** The rotations that the bones of a limited chain may have, and which way of bending they leave open. */
import { floats } from '../../math/floats'
import { readFrame } from '../bones/inherit'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, type Rig, type RigIk } from '../rig'
import { aim } from './aim'
import { saveRotations, space } from './space'

/** Degrees outside a range that are only rounding. */
const ROUNDING = 1e-6
/** A hinge may give this many degrees the wrong way, as a knee does, and still count as bending one way only. */
const GIVE = 15

const frame = floats(6)
const goal = floats(2)

/** Sets the ranges to the bones' limits. A whole turn limits nothing, so it gets no ends to stop at. */
export function openRanges({ ik }: Pose, { chain, limits }: RigIk): void {
  if (limits === null) return
  for (let i = 0; i < chain.length; i++) {
    const isFree = limits[i * 2 + 1] - limits[i * 2] >= 360
    ik.lows[i] = isFree ? -Infinity : limits[i * 2]
    ik.highs[i] = isFree ? Infinity : limits[i * 2 + 1]
  }
}

/** Brings each rotation into its range, by whole turns and then to the nearer end. Returns whether any was outside. */
export function clampRotations({ channels, ik }: Pose, chain: readonly number[]): boolean {
  let wasOutside = false
  for (let i = 0; i < chain.length; i++) {
    if (ik.lows[i] === -Infinity) continue
    const channel = chain[i] * BONE_CHANNELS + ROTATION
    // Exactly opposite the range, rounding alone would choose the end, and the bone would flicker.
    const fromMiddle = channels[channel] - (ik.lows[i] + ik.highs[i]) / 2 + ROUNDING
    const rotation = channels[channel] - 360 * Math.round(fromMiddle / 360)
    channels[channel] = Math.min(Math.max(rotation, ik.lows[i]), ik.highs[i])
    if (Math.abs(channels[channel] - rotation) > ROUNDING) wasOutside = true
  }
  return wasOutside
}

/** Straightens a chain, whose first world matrix must be up to date, to find its straight rotations and its senses. */
export function straighten(rig: Rig, pose: Pose, chain: readonly number[]): void {
  const { world } = pose
  const { matrix } = space
  const det = matrix[0] * matrix[3] - matrix[1] * matrix[2]
  pose.ik.senses[0] = 1
  for (let i = 1; i < chain.length; i++) {
    const before = chain[i - 1] * 6
    const x = pose.channels[chain[i] * BONE_CHANNELS]
    const y = pose.channels[chain[i] * BONE_CHANNELS + 1]
    goal[0] = world[before + 4] + 2 * (world[before] * x + world[before + 2] * y)
    goal[1] = world[before + 5] + 2 * (world[before + 1] * x + world[before + 3] * y)
    aim(rig, pose, chain[i], i + 1 < chain.length ? chain[i + 1] : -1, goal)
    readFrame(rig, pose, chain[i], frame)
    pose.ik.senses[i] = (frame[0] * frame[3] - frame[1] * frame[2]) * det < 0 ? -1 : 1
  }
  saveRotations(pose, chain, pose.ik.straightRotations)
}

/** Whether a joint's range lies on the other side of straight than `bend`. */
export function isJointBarred({ ik }: Pose, link: number, bend: number): boolean {
  if (ik.lows[link] === -Infinity) return false
  const half = (ik.highs[link] - ik.lows[link]) / 2
  const offset = ik.straightRotations[link] - ik.lows[link] - half
  const lean = (offset - 360 * Math.round(offset / 360)) * bend * ik.senses[link]
  const room = half - lean
  return lean > ROUNDING && lean < 180 - ROUNDING && room <= GIVE && room * 3 < half + lean
}

/** Whether no joint can bend this way. It does not depend on the target, so a moving one does not flip the chain. */
export function isBarred(pose: Pose, count: number, bend: number): boolean {
  for (let i = 1; i < count; i++) if (!isJointBarred(pose, i, bend)) return false
  return true
}

/** Narrows the range of each joint that can bend this way to the half turn on that side. Rotations must be clamped. */
export function keepToSide(pose: Pose, chain: readonly number[], bend: number): void {
  const { lows, highs, straightRotations, senses } = pose.ik
  for (let i = 1; i < chain.length; i++) {
    if (isJointBarred(pose, i, bend)) continue
    // A wide range can meet the half turn at both its ends. The part by the rotation comes first.
    let middle = straightRotations[i] + bend * senses[i] * 90
    middle += 360 * Math.round((pose.channels[chain[i] * BONE_CHANNELS + ROTATION] - middle) / 360)
    if (middle + 90 < lows[i]) middle += 360
    else if (middle - 90 > highs[i]) middle -= 360
    if (middle + 90 < lows[i] || middle - 90 > highs[i]) continue
    lows[i] = Math.max(lows[i], middle - 90)
    highs[i] = Math.min(highs[i], middle + 90)
  }
}
