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

/** The cosine and the sine of each of these steps of a turn. Between them a short series is exact to the last digit. */
const STEPS = 512
const CIRCLE = Float64Array.from({ length: STEPS * 2 }, (_, i) =>
  (i % 2 === 0 ? Math.cos : Math.sin)(((i >> 1) * 2 * Math.PI) / STEPS),
)

/** Works out the world matrices of the bones from `start` up to `end`, from their local values. */
export function inherit(rig: Rig, pose: Pose, start: number, end: number): void {
  const { channels, world, flips, stretches } = pose
  const { parents, inherits } = rig
  for (let bone = start; bone < end; bone++) {
    const local = bone * BONE_CHANNELS
    const shearX = channels[local + SHEAR_X]
    const steps = (channels[local + ROTATION] + shearX) * (STEPS / 360)
    const whole = Math.floor(steps + 0.5)
    const rest = (steps - whole) * ((2 * Math.PI) / STEPS)
    const square = rest * rest
    const restCos = 1 - square * (1 / 2 - square * (1 / 24))
    const restSin = rest * (1 - square * (1 / 6 - square * (1 / 120)))
    const step = (whole & (STEPS - 1)) * 2
    const cos = CIRCLE[step] * restCos - CIRCLE[step + 1] * restSin
    const sin = CIRCLE[step + 1] * restCos + CIRCLE[step] * restSin
    let scaleX = channels[local + SCALE_X] * stretches[bone]
    let scaleY = channels[local + SCALE_Y]

    const parent = parents[bone]
    const at = bone * 6
    let x = channels[local + X]
    let y = channels[local + Y]
    let frameA = 1
    let frameB = 0
    let frameC = 0
    let frameD = 1
    let flip = (scaleX < 0 ? 1 : 0) | (scaleY < 0 ? 2 : 0)
    if (parent >= 0) {
      const from = parent * 6
      frameA = world[from]
      frameB = world[from + 1]
      frameC = world[from + 2]
      frameD = world[from + 3]
      const u = x
      x = frameA * u + frameC * y + world[from + 4]
      y = frameB * u + frameD * y + world[from + 5]
      flip ^= flips[parent]
      if (inherits[bone] !== 0 || stretches[parent] !== 1) {
        readFrame(rig, pose, bone, frame)
        frameA = frame[0]
        frameB = frame[1]
        frameC = frame[2]
        frameD = frame[3]
        scaleX *= frame[4]
        scaleY *= frame[5]
      }
    }
    const a = cos * scaleX
    const b = sin * scaleX
    let c = -sin * scaleY
    let d = cos * scaleY
    if (channels[local + SHEAR_Y] !== shearX) {
      const angle = (channels[local + ROTATION] + channels[local + SHEAR_Y]) * RADIANS
      c = -Math.sin(angle) * scaleY
      d = Math.cos(angle) * scaleY
    }
    world[at] = frameA * a + frameC * b
    world[at + 1] = frameB * a + frameD * b
    world[at + 2] = frameA * c + frameC * d
    world[at + 3] = frameB * c + frameD * d
    world[at + 4] = x
    world[at + 5] = y
    flips[bone] = flip
  }
}
