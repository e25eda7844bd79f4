import { DEGREES } from '../../math/angle'
import { floats } from '../../math/floats'
import { inherit, readFrame } from '../bones/inherit'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, X, Y, type Rig } from '../rig'
import { TINY } from './joints'

const frame = floats(6)

/**
 * Turns a bone so that the joint of `child`, or its own tip if that is -1, lies towards `goal`, a world point. The
 * angle is measured in the frame that the bone turns in, which makes it exact under any parent.
 */
export function aim(rig: Rig, pose: Pose, bone: number, child: number, goal: number[]): void {
  const { world, channels } = pose
  const at = bone * 6
  inherit(rig, pose, bone, bone + 1)
  readFrame(rig, pose, bone, frame)
  const det = frame[0] * frame[3] - frame[1] * frame[2]
  if (Math.abs(det) < TINY) return

  const u = child < 0 ? 1 : channels[child * BONE_CHANNELS + X]
  const v = child < 0 ? 0 : channels[child * BONE_CHANNELS + Y]
  const armX = world[at] * u + world[at + 2] * v
  const armY = world[at + 1] * u + world[at + 3] * v
  const goalX = goal[0] - world[at + 4]
  const goalY = goal[1] - world[at + 5]
  if (Math.abs(armX) + Math.abs(armY) < TINY || Math.abs(goalX) + Math.abs(goalY) < 1e-6) return

  // The frame's inverse, less its division by the determinant, which no angle between two vectors depends on.
  const fromX = frame[3] * armX - frame[2] * armY
  const fromY = frame[0] * armY - frame[1] * armX
  const toX = frame[3] * goalX - frame[2] * goalY
  const toY = frame[0] * goalY - frame[1] * goalX
  channels[bone * BONE_CHANNELS + ROTATION] +=
    Math.atan2(fromX * toY - fromY * toX, fromX * toX + fromY * toY) * DEGREES
  inherit(rig, pose, bone, bone + 1)
}
