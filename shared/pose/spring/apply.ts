/** From the lags in a pose's channels to its bones. */
import { floats } from '../../math/floats'
import { aim } from '../ik/aim'
import { inherit } from '../bones/inherit'
import type { Pose } from '../pose'
import { AWAKE, JOINT_LAG, LAG_CHANNELS, LAGS, MIX, type Rig, type RigSpring } from '../rig'
import { shift } from '../bones/shift'

/** Numbers per bone in `Pose.arms`. */
export const ARM_SIZE = 4

/** For `deflect`: a tip's world offset from its place, and then the radians that it turns its bone by. */
export const pull = floats(3)
const point = floats(2)

/** Notes where a spring's bones lie before it moves them. */
export function readArms(rig: Rig, { world, arms }: Pose, { bones }: RigSpring): void {
  for (let i = 0; i < bones.length; i++) {
    const at = bones[i] * 6
    arms[i * ARM_SIZE] = world[at + 4]
    arms[i * ARM_SIZE + 1] = world[at + 5]
    arms[i * ARM_SIZE + 2] = world[at] * rig.lengths[bones[i]]
    arms[i * ARM_SIZE + 3] = world[at + 1] * rig.lengths[bones[i]]
  }
}

/**
 * A bone points at the mass of its tip. A mass that came near the joint would whirl the bone round, so it counts as
 * coming no more than half of the way there. That keeps the turn within a right angle.
 */
export function deflect(arms: number[], index: number): void {
  const x = arms[index * ARM_SIZE + 2]
  const y = arms[index * ARM_SIZE + 3]
  const squared = x * x + y * y
  pull[2] = 0
  if (squared < 1e-12) return
  const along = (x * pull[0] + y * pull[1]) / squared
  const across = (x * pull[1] - y * pull[0]) / squared
  pull[2] = Math.atan(across / (along >= 0 ? 1 + along : (1 - along) / (1 - 2 * along)))
}

/** Sets the local values of a spring's bones after `readArms`, and works out the world matrices from them down. */
export function applySpring(rig: Rig, pose: Pose, spring: RigSpring): void {
  const { channels, world, arms } = pose
  const { bones, leaders, channel } = spring
  const mix = Math.min(channels[channel + MIX], 1)
  let isStill = true
  for (let i = AWAKE; i < LAGS + bones.length * LAG_CHANNELS; i++) isStill &&= channels[channel + i] === 0
  if (isStill || mix <= 0) return

  const sagX = spring.sagX * channels[channel + AWAKE]
  const sagY = spring.sagY * channels[channel + AWAKE]
  let end = 0
  for (let i = 0; i < bones.length; i++) {
    const bone = bones[i]
    const lag = channel + LAGS + i * LAG_CHANNELS
    if (leaders[i] < 0) end = rig.subtreeEnds[bone]
    if (spring.bounce > 0) {
      point[0] = (channels[lag + JOINT_LAG] + sagX) * spring.bounce * mix
      point[1] = (channels[lag + JOINT_LAG + 1] + sagY) * spring.bounce * mix
      shift(rig, pose, bone, point)
    }
    inherit(rig, pose, bone, bone + 1)
    if (spring.swing > 0) {
      pull[0] = channels[lag] + sagX
      pull[1] = channels[lag + 1] + sagY
      deflect(arms, i)
      const cos = Math.cos(pull[2] * spring.swing * mix)
      const sin = Math.sin(pull[2] * spring.swing * mix)
      point[0] = world[bone * 6 + 4] + arms[i * ARM_SIZE + 2] * cos - arms[i * ARM_SIZE + 3] * sin
      point[1] = world[bone * 6 + 5] + arms[i * ARM_SIZE + 2] * sin + arms[i * ARM_SIZE + 3] * cos
      aim(rig, pose, bone, -1, point)
    }
    inherit(rig, pose, bone + 1, i + 1 < bones.length ? Math.min(bones[i + 1], end) : end)
  }
}
