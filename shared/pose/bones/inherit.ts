import { toDirection } from '../../math/angle'
import { floats } from '../../math/floats'
import type { Pose } from '../pose'
import {
  BONE_CHANNELS,
  NO_ROTATION,
  ROTATION,
  SCALE_ALIGNED,
  SCALE_NONE,
  SCALE_X,
  SCALE_Y,
  SHEAR_X,
  SHEAR_Y,
  X,
  Y,
  type Rig,
} from '../rig'
import { ROUNDING } from './shape'

/** Whether the scales down to a bone mirror its x (bit 1) and its y (bit 2). */
export function flipsOf({ parents }: Rig, channels: Float64Array, lowest: number): number {
  let flips = 0
  for (let bone = lowest; bone >= 0; bone = parents[bone])
    flips ^=
      (channels[bone * BONE_CHANNELS + SCALE_X] < 0 ? 1 : 0) | (channels[bone * BONE_CHANNELS + SCALE_Y] < 0 ? 2 : 0)
  return flips
}

/**
 * Writes what a bone takes from its parent: a 2×2 frame `[a, b, c, d]` that the bone turns in, and two factors for its
 * own scale. Whatever the bone inherits, its world axes are frame × rotation × (factors × scale).
 */
export function readFrame(rig: Rig, pose: Pose, bone: number, out: number[]): void {
  const parent = rig.parents[bone]
  const inherits = rig.inherits[bone]
  const { world } = pose
  const shrink = pose.isStretched && parent >= 0 ? 1 / pose.stretches[parent] : 1
  const a = parent < 0 ? 1 : world[parent * 6] * shrink
  const b = parent < 0 ? 0 : world[parent * 6 + 1] * shrink
  const c = parent < 0 ? 0 : world[parent * 6 + 2]
  const d = parent < 0 ? 1 : world[parent * 6 + 3]
  out[4] = out[5] = 1
  if (inherits === 0 || parent < 0) {
    out[0] = a
    out[1] = b
    out[2] = c
    out[3] = d
    return
  }

  const det = a * d - b * c
  const sizeX = Math.sqrt(a * a + b * b)
  const sizeY = sizeX > 0 ? Math.abs(det) / sizeX : Math.sqrt(c * c + d * d)
  if (inherits & SCALE_ALIGNED) {
    out[4] = sizeX
    out[5] = sizeY
  }
  // A mirror is no part of size or of rotation: it is always passed down, so a flipped limb is a true mirror image.
  if (inherits & NO_ROTATION) {
    const full = !(inherits & (SCALE_ALIGNED | SCALE_NONE))
    const flips = flipsOf(rig, pose.channels, parent)
    out[0] = (flips & 1 ? -1 : 1) * (full ? sizeX : 1)
    out[3] = (flips & 2 ? -1 : 1) * (full ? sizeY : 1)
    out[1] = out[2] = 0
    return
  }
  // Where the parent's x axis has no length, its y axis gives the direction.
  const cos = sizeX > 0 ? a / sizeX : sizeY > 0 ? d / sizeY : 1
  const sin = sizeX > 0 ? b / sizeX : sizeY > 0 ? -c / sizeY : 0
  const mirror = det < -ROUNDING * (a * a + b * b + c * c + d * d) ? -1 : 1
  out[0] = cos
  out[1] = sin
  out[2] = -sin * mirror
  out[3] = cos * mirror
}

const frame = floats(6)
const direction = floats(2)

/** Works out the world matrices of the bones from `start` up to `end`, from their local values. */
export function inherit(rig: Rig, pose: Pose, start: number, end: number): void {
  for (let bone = inheritPlainly(rig, pose, start, end, -1); bone < end;) {
    readFrame(rig, pose, bone, frame)
    bone = inheritPlainly(rig, pose, bone, end, bone)
  }
}

/**
 * Stops at a bone that needs `readFrame`, and returns that, unless it is the one that is `framed` already. A call within
 * the loop would have the compiler check every array anew for each bone.
 */
function inheritPlainly(
  { parents, inherits }: Rig,
  { channels, world, stretches, isStretched }: Pose,
  start: number,
  end: number,
  framed: number,
): number {
  for (let bone = start; bone < end; bone++) {
    const parent = parents[bone]
    if (parent >= 0 && bone !== framed && (inherits[bone] !== 0 || (isStretched && stretches[parent] !== 1)))
      return bone
    // Unlike `*`, `imul` is not checked for overflow.
    const local = Math.imul(bone, BONE_CHANNELS)
    const rotation = channels[local + ROTATION]
    const shearX = channels[local + SHEAR_X]
    const shearY = channels[local + SHEAR_Y]
    let scaleX = isStretched ? channels[local + SCALE_X] * stretches[bone] : channels[local + SCALE_X]
    let scaleY = channels[local + SCALE_Y]

    const at = Math.imul(bone, 6)
    let x = channels[local + X]
    let y = channels[local + Y]
    let frameA = 1
    let frameB = 0
    let frameC = 0
    let frameD = 1
    if (parent >= 0) {
      const from = Math.imul(parent, 6)
      frameA = world[from]
      frameB = world[from + 1]
      frameC = world[from + 2]
      frameD = world[from + 3]
      const u = x
      x = frameA * u + frameC * y + world[from + 4]
      y = frameB * u + frameD * y + world[from + 5]
      if (bone === framed) {
        frameA = frame[0]
        frameB = frame[1]
        frameC = frame[2]
        frameD = frame[3]
        scaleX *= frame[4]
        scaleY *= frame[5]
      }
    }
    direction[0] = rotation + shearX
    toDirection(direction)
    const a = direction[0] * scaleX
    const b = direction[1] * scaleX
    if (shearY !== shearX) {
      direction[0] = rotation + shearY
      toDirection(direction)
    }
    const c = -direction[1] * scaleY
    const d = direction[0] * scaleY
    world[at] = frameA * a + frameC * b
    world[at + 1] = frameB * a + frameD * b
    world[at + 2] = frameA * c + frameC * d
    world[at + 3] = frameB * c + frameD * d
    world[at + 4] = x
    world[at + 5] = y
  }
  return end
}
