import { DEGREES, RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'
import { OFFSETS_OF } from '../../model/properties'
import { inherit, readFrame } from '../bones/inherit'
import { mixTurn, SHARE, TURN, turning } from '../bones/mix-turn'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, type Rig, type RigFollow } from '../rig'
import { HEADING, readShape, SENSE, SHAPE_SIZE, SIZE_X, SIZE_Y, SLANT } from '../bones/shape'
import { FLAT, shift } from '../bones/shift'

const {
  mixX: MIX_X,
  mixY: MIX_Y,
  mixRotation: MIX_ROTATION,
  mixScaleX: MIX_SCALE_X,
  mixScaleY: MIX_SCALE_Y,
  mixShear: MIX_SHEAR,
} = OFFSETS_OF.follow

const goal = floats(SHAPE_SIZE)
const shape = floats(SHAPE_SIZE)
const frame = floats(6)
const move = floats(2)

/** A bone that is scaled to nothing still has the direction that its rotation gives it. */
function readBone(rig: Rig, pose: Pose, bone: number, out: number[]): void {
  readShape(pose.world, bone * 6, out)
  if (out[SIZE_X] > 0 || out[SIZE_Y] > 0) return
  readFrame(rig, pose, bone, frame)
  const at = bone * BONE_CHANNELS
  const cos = Math.cos((pose.channels[at + ROTATION] + pose.channels[at + SHEAR_X]) * RADIANS)
  const sin = Math.sin((pose.channels[at + ROTATION] + pose.channels[at + SHEAR_X]) * RADIANS)
  out[HEADING] = Math.atan2(frame[1] * cos + frame[3] * sin, frame[0] * cos + frame[2] * sin) * DEGREES
}

/** Takes `shape` towards `goal`. Its sizes come out signed, so its `SENSE` no longer applies. */
function mixShape({ channels }: Pose, { channel }: RigFollow): void {
  const gap = goal[HEADING] - shape[HEADING]
  turning[TURN] = gap - Math.round(gap / 360) * 360
  turning[SHARE] = channels[channel + MIX_ROTATION]
  mixTurn()
  shape[HEADING] += turning[TURN]
  shape[SLANT] += (goal[SLANT] - shape[SLANT]) * channels[channel + MIX_SHEAR]
  shape[SIZE_X] += (goal[SIZE_X] - shape[SIZE_X]) * channels[channel + MIX_SCALE_X]
  // A mirror in x reads as a half turn and a mirror in y. Copied without the turn, it would put the bone upside down.
  const sense = shape[SENSE] + (goal[SENSE] - shape[SENSE]) * Math.min(Math.max(turning[SHARE], 0), 1)
  shape[SIZE_Y] *= shape[SENSE]
  shape[SIZE_Y] += (goal[SIZE_Y] * sense - shape[SIZE_Y]) * channels[channel + MIX_SCALE_Y]
}

/** Sets the local values that give a bone `shape`. It keeps its `shearX` and the sign of its `scaleX`. */
function writeShape(rig: Rig, pose: Pose, bone: number): void {
  const { channels } = pose
  const at = bone * BONE_CHANNELS
  readFrame(rig, pose, bone, frame)
  const det = frame[0] * frame[3] - frame[1] * frame[2]
  if (Math.abs(det) < FLAT) return
  const signX = channels[at + SCALE_X] * shape[SIZE_X] < 0 ? -1 : 1
  const signY = det < 0 ? -signX : signX
  const cosX = Math.cos(shape[HEADING] * RADIANS) * signX
  const sinX = Math.sin(shape[HEADING] * RADIANS) * signX
  const cosY = Math.cos((shape[HEADING] + shape[SLANT]) * RADIANS) * signY
  const sinY = Math.sin((shape[HEADING] + shape[SLANT]) * RADIANS) * signY
  const a = (frame[3] * cosX - frame[2] * sinX) / det
  const b = (frame[0] * sinX - frame[1] * cosX) / det
  const c = (-frame[3] * sinY - frame[2] * cosY) / det
  const d = (frame[0] * cosY + frame[1] * sinY) / det

  const turn = Math.atan2(b, a) * DEGREES - channels[at + SHEAR_X] - channels[at + ROTATION]
  channels[at + ROTATION] += turn - Math.round(turn / 360) * 360
  const lean = Math.atan2(-c, d) * DEGREES - channels[at + ROTATION] - channels[at + SHEAR_Y]
  channels[at + SHEAR_Y] += lean - Math.round(lean / 360) * 360
  const factorX = frame[4] * pose.stretches[bone]
  if (factorX > FLAT) channels[at + SCALE_X] = (Math.sqrt(a * a + b * b) * shape[SIZE_X] * signX) / factorX
  if (frame[5] > FLAT) channels[at + SCALE_Y] = (Math.sqrt(c * c + d * d) * shape[SIZE_Y] * signY) / frame[5]
}

/** Sets the local values of a follow's bones, and works out the world matrices from them down. */
export function applyFollow(rig: Rig, pose: Pose, follow: RigFollow): void {
  const { channels, world } = pose
  const { bones, channel, target, offsets } = follow
  const moves = channels[channel + MIX_X] !== 0 || channels[channel + MIX_Y] !== 0
  let reshapes = false
  for (let mix = MIX_ROTATION; mix <= MIX_SHEAR; mix++) reshapes ||= channels[channel + mix] !== 0
  if (!moves && !reshapes) return

  const at = target * 6
  const x = world[at] * offsets.offsetX + world[at + 2] * offsets.offsetY + world[at + 4]
  const y = world[at + 1] * offsets.offsetX + world[at + 3] * offsets.offsetY + world[at + 5]
  if (reshapes) {
    readBone(rig, pose, target, goal)
    goal[HEADING] += offsets.offsetRotation * goal[SENSE]
    goal[SLANT] += offsets.offsetShear * goal[SENSE]
    goal[SIZE_X] *= offsets.offsetScaleX
    goal[SIZE_Y] *= Math.abs(offsets.offsetScaleY)
    if (offsets.offsetScaleY < 0) goal[SENSE] = -goal[SENSE]
  }
  for (let i = 0; i < bones.length; i++) {
    const bone = bones[i]
    move[0] = (x - world[bone * 6 + 4]) * channels[channel + MIX_X]
    move[1] = (y - world[bone * 6 + 5]) * channels[channel + MIX_Y]
    shift(rig, pose, bone, move)
    if (reshapes) {
      readBone(rig, pose, bone, shape)
      mixShape(pose, follow)
      writeShape(rig, pose, bone)
    }
    inherit(rig, pose, bone, rig.subtreeEnds[bone])
  }
}
