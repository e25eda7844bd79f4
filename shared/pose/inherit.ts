import { RADIANS } from '../math/angle'
import type { Pose } from './pose'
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
} from './rig'

/**
 * Writes what a bone takes from its parent: a 2×2 frame `[a, b, c, d]` that the bone turns in, and two factors for its
 * own scale. Whatever the bone inherits, its world axes are frame × rotation × (factors × scale).
 */
export function readFrame(rig: Rig, pose: Pose, bone: number, out: Float64Array): void {
  const parent = rig.parents[bone]
  const inherits = rig.inherits[bone]
  const { world } = pose
  const a = parent < 0 ? 1 : world[parent * 6] / pose.stretches[parent]
  const b = parent < 0 ? 0 : world[parent * 6 + 1] / pose.stretches[parent]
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
    out[0] = (pose.flips[parent] & 1 ? -1 : 1) * (full ? sizeX : 1)
    out[3] = (pose.flips[parent] & 2 ? -1 : 1) * (full ? sizeY : 1)
    out[1] = out[2] = 0
    return
  }
  // Where the parent's x axis has no length, its y axis gives the direction.
  const cos = sizeX > 0 ? a / sizeX : sizeY > 0 ? d / sizeY : 1
  const sin = sizeX > 0 ? b / sizeX : sizeY > 0 ? -c / sizeY : 0
  const mirror = det < 0 ? -1 : 1
  out[0] = cos
  out[1] = sin
  out[2] = -sin * mirror
  out[3] = cos * mirror
}

const frame = new Float64Array(6)

/** Works out the world matrices of the bones from `start` up to `end`, from their local values. */
export function inherit(rig: Rig, pose: Pose, start: number, end: number): void {
  const { channels, world, flips } = pose
  for (let bone = start; bone < end; bone++) {
    readFrame(rig, pose, bone, frame)
    const local = bone * BONE_CHANNELS
    const angleX = (channels[local + ROTATION] + channels[local + SHEAR_X]) * RADIANS
    const angleY = (channels[local + ROTATION] + channels[local + SHEAR_Y]) * RADIANS
    const scaleX = channels[local + SCALE_X] * frame[4] * pose.stretches[bone]
    const scaleY = channels[local + SCALE_Y] * frame[5]
    const cos = Math.cos(angleX)
    const sin = Math.sin(angleX)
    const a = cos * scaleX
    const b = sin * scaleX
    const c = -(angleX === angleY ? sin : Math.sin(angleY)) * scaleY
    const d = (angleX === angleY ? cos : Math.cos(angleY)) * scaleY
    const at = bone * 6
    world[at] = frame[0] * a + frame[2] * b
    world[at + 1] = frame[1] * a + frame[3] * b
    world[at + 2] = frame[0] * c + frame[2] * d
    world[at + 3] = frame[1] * c + frame[3] * d

    const x = channels[local + X]
    const y = channels[local + Y]
    const parent = rig.parents[bone]
    const from = parent * 6
    world[at + 4] = parent < 0 ? x : world[from] * x + world[from + 2] * y + world[from + 4]
    world[at + 5] = parent < 0 ? y : world[from + 1] * x + world[from + 3] * y + world[from + 5]
    flips[bone] = (parent < 0 ? 0 : flips[parent]) ^ (scaleX < 0 ? 1 : 0) ^ (scaleY < 0 ? 2 : 0)
  }
}
