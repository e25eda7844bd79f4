/** The usual chains, of one bone or two with no limits, solved straight from their local values. */
import { DEGREES, RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'
import { readFrame } from '../bones/inherit'
import type { Pose } from '../pose'
import {
  BEND,
  BONE_CHANNELS,
  NO_ROTATION,
  SCALE_ALIGNED,
  ROTATION,
  SCALE_X,
  SCALE_Y,
  SHEAR_X,
  SHEAR_Y,
  SOFTNESS,
  STRETCH,
  X,
  Y,
  type Rig,
  type RigIk,
} from '../rig'
import { TINY } from './joints'

const frame = floats(6)

/** The limb in hand, in the first bone's own space, and the direction of the second bone there. */
const limb = floats(9)
const JOINT_X = 0
const JOINT_Y = 1
const LENGTH = 2
/** The squares of the first bone's scales. */
const WIDE = 3
const HIGH = 4
const COS = 5
const SIN = 6
/** The square of the distance from the root to the tip, and that which is wanted. */
const SPAN = 7
const GOAL = 8

/**
 * Newton's method on the second bone's direction, for the span to reach its goal, or with `toExtreme` to be at its
 * longest or shortest. Returns whether it got there.
 */
function turnUntil(toExtreme: boolean): boolean {
  const length = limb[LENGTH]
  for (let step = 0; step < 12; step++) {
    const cos = limb[COS]
    const sin = limb[SIN]
    const x = limb[JOINT_X] + length * cos
    const y = limb[JOINT_Y] + length * sin
    const slope = limb[HIGH] * y * cos - limb[WIDE] * x * sin
    const curvature = limb[HIGH] * (length * cos * cos - y * sin) + limb[WIDE] * (length * sin * sin - x * cos)
    limb[SPAN] = limb[WIDE] * x * x + limb[HIGH] * y * y
    const turn = toExtreme ? -slope / curvature : (limb[GOAL] - limb[SPAN]) / (2 * length * slope)
    const size = Math.sqrt(1 + turn * turn)
    limb[COS] = (cos - turn * sin) / size
    limb[SIN] = (sin + turn * cos) / size
    if (Math.abs(turn) < 1e-7) return true
  }
  return false
}

function solveTwo(rig: Rig, { channels }: Pose, { chain, channel }: RigIk): boolean {
  const upper = chain[0] * BONE_CHANNELS
  const lower = chain[1] * BONE_CHANNELS
  let scaleX = channels[upper + SCALE_X] * frame[4]
  let scaleY = channels[upper + SCALE_Y] * frame[5]
  let jointX = channels[lower + X]
  let jointY = channels[lower + Y]
  let length = rig.lengths[chain[1]] * channels[lower + SCALE_X]
  const inherits = rig.inherits[chain[1]]
  const lean = channels[upper + SHEAR_Y]
  if (channels[upper + SHEAR_X] !== 0 || (inherits === 0 && lean !== 0)) return false
  if (inherits !== 0) {
    // The first bone's scale then moves the joint, but does not squash the second bone.
    if (inherits & NO_ROTATION || !(frame[2] > 0 && scaleX > 0 && scaleY > 0 && Math.abs(lean) < 90)) return false
    jointX = jointX * scaleX - jointY * scaleY * Math.sin(lean * RADIANS)
    jointY *= scaleY * Math.cos(lean * RADIANS)
    length *= inherits & SCALE_ALIGNED ? scaleX : 1 / frame[2]
    scaleX = scaleY = 1
  }
  limb[JOINT_X] = jointX
  limb[JOINT_Y] = jointY
  limb[LENGTH] = length
  const wide = (limb[WIDE] = scaleX * scaleX)
  const high = (limb[HIGH] = scaleY * scaleY)
  const pull = Math.sqrt((wide * jointX) ** 2 + (high * jointY) ** 2)
  // Under a very uneven scale the span has several peaks.
  if (!(length > TINY && wide * high > TINY && pull > 2 * length * Math.abs(wide - high) + TINY)) return false

  const isEven = Math.abs(wide - high) < TINY
  const outX = (limb[COS] = (wide * jointX) / pull)
  const outY = (limb[SIN] = (high * jointY) / pull)
  if (!isEven && !turnUntil(true)) return false
  const longestCos = limb[COS]
  const longestSin = limb[SIN]
  const longest = wide * (jointX + length * longestCos) ** 2 + high * (jointY + length * longestSin) ** 2
  const goalX = frame[0]
  const goalY = frame[1]
  let distance = Math.sqrt(goalX * goalX + goalY * goalY)
  let softness = channels[channel + SOFTNESS]
  if (softness > 0) {
    const full =
      Math.sqrt(wide * jointX * jointX + high * jointY * jointY) +
      length * Math.sqrt(wide * longestCos * longestCos + high * longestSin * longestSin)
    softness = Math.min(softness, full)
    const past = distance - full + softness
    if (past > 0 && channels[channel + STRETCH] > 0) return false
    if (past > 0) distance -= past < 2 * softness ? (past * past) / (4 * softness) : past - softness
  }
  const goal = (limb[GOAL] = distance * distance)
  if (goal >= longest && channels[channel + STRETCH] > 0) return false
  if (goal < longest) {
    const shortest = wide * (jointX - length * outX) ** 2 + high * (jointY - length * outY) ** 2
    if (goal <= shortest && !isEven) return false
    const mirror = scaleX * scaleY < 0 ? -1 : 1
    let side = Math.sign(channels[channel + BEND]) * mirror
    if (side === 0) {
      const angle = (channels[lower + ROTATION] + channels[lower + SHEAR_X]) * RADIANS
      const bow = (jointX * Math.sin(angle) - jointY * Math.cos(angle)) * length * Math.abs(scaleX * scaleY)
      side = Math.abs(bow) > 1e-6 ? Math.sign(bow) : mirror
    }
    // This is the law of cosines, which is exact under an even scale.
    const cos = Math.max((2 * (goal - shortest)) / (longest - shortest) - 1, -1)
    const sin = side * Math.sqrt(1 - cos * cos)
    limb[COS] = longestCos * cos - longestSin * sin
    limb[SIN] = longestSin * cos + longestCos * sin
    if (!isEven && !(turnUntil(false) && (longestCos * limb[SIN] - longestSin * limb[COS]) * side > 0)) return false
  }
  const tipX = scaleX * (jointX + length * limb[COS])
  const tipY = scaleY * (jointY + length * limb[SIN])
  if (Math.abs(tipX) + Math.abs(tipY) < 1e-6) return false
  channels[upper + ROTATION] = Math.atan2(tipX * goalY - tipY * goalX, tipX * goalX + tipY * goalY) * DEGREES
  channels[lower + ROTATION] = Math.atan2(limb[SIN], limb[COS]) * DEGREES - channels[lower + SHEAR_X]
  return true
}

/** Sets the chain's rotations, give or take whole turns. Returns false, with nothing changed, for a chain that needs the general solver. */
export function solveShortChain(rig: Rig, pose: Pose, ik: RigIk): boolean {
  const { chain, target } = ik
  const { channels, world, stretches } = pose
  const first = chain[0]
  if (chain.length > 2 || ik.limits !== null || stretches[first] !== 1) return false
  readFrame(rig, pose, first, frame)
  const det = frame[0] * frame[3] - frame[1] * frame[2]
  const x = world[target * 6 + 4] - world[first * 6 + 4]
  const y = world[target * 6 + 5] - world[first * 6 + 5]
  if (Math.abs(det) < TINY || Math.abs(x) + Math.abs(y) < 1e-6) return false
  const keepsAngles =
    Math.abs(frame[0] * frame[2] + frame[1] * frame[3]) + Math.abs(frame[0] ** 2 + frame[1] ** 2 - Math.abs(det)) < TINY
  // From here on the frame starts with the target, in the space that the first bone turns in, and that space's size if it is even.
  const goalX = (frame[3] * x - frame[2] * y) / det
  frame[1] = (frame[0] * y - frame[1] * x) / det
  frame[0] = goalX
  frame[2] = keepsAngles ? Math.sqrt(Math.abs(det)) : 0
  if (chain.length === 2) return stretches[chain[1]] === 1 && solveTwo(rig, pose, ik)
  const at = first * BONE_CHANNELS
  if (channels[ik.channel + STRETCH] > 0 || !(channels[at + SCALE_X] * frame[4] > TINY)) return false
  channels[at + ROTATION] = Math.atan2(frame[1], frame[0]) * DEGREES - channels[at + SHEAR_X]
  return true
}
