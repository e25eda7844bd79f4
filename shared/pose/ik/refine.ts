/**
 * Lands the tip of a chain that is not rigid, by damped least squares. It measures what turning each bone does to the
 * tip, so it needs to know nothing of scales, shears or inheritance, but it only finds a solution that is near.
 */
import { floats } from '../../math/floats'
import { inherit } from '../bones/inherit'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, type Rig, type RigIk } from '../rig'
import { space } from './space'

const STEPS = 60
/** The turn, in degrees, by which a bone's effect is measured. */
const NUDGE = 1e-4
/** In pixels. */
const NEAR_ENOUGH = 1e-4

/** From the tip to the target: x, y and the distance. */
const miss = floats(3)

function measureMiss(rig: Rig, pose: Pose, { chain }: RigIk): void {
  const { world } = pose
  for (let i = 0; i < chain.length; i++) inherit(rig, pose, chain[i], chain[i] + 1)
  const last = chain[chain.length - 1]
  miss[0] = space.target[0] - world[last * 6 + 4] - world[last * 6] * rig.lengths[last]
  miss[1] = space.target[1] - world[last * 6 + 5] - world[last * 6 + 1] * rig.lengths[last]
  miss[2] = Math.sqrt(miss[0] ** 2 + miss[1] ** 2)
}

export function isOnTarget(rig: Rig, pose: Pose, ik: RigIk): boolean {
  measureMiss(rig, pose, ik)
  return miss[2] < NEAR_ENOUGH
}

/** Never leaves the tip farther from the target than it was. Returns whether it is on it. */
export function refine(rig: Rig, pose: Pose, ik: RigIk): boolean {
  const { chain } = ik
  const { channels } = pose
  const { slopes, turns } = pose.ik
  let damping = 0.01
  for (let step = 0; step < STEPS && damping < 1e4; step++) {
    if (isOnTarget(rig, pose, ik)) return true
    const missX = miss[0]
    const missY = miss[1]
    const distance = miss[2]
    let xx = 0
    let xy = 0
    let yy = 0
    for (let i = 0; i < chain.length; i++) {
      const channel = chain[i] * BONE_CHANNELS + ROTATION
      channels[channel] += NUDGE
      measureMiss(rig, pose, ik)
      channels[channel] -= NUDGE
      const x = (slopes[i * 2] = (missX - miss[0]) / NUDGE)
      const y = (slopes[i * 2 + 1] = (missY - miss[1]) / NUDGE)
      xx += x * x
      xy += x * y
      yy += y * y
    }
    const extra = (xx + yy) * damping
    const det = (xx + extra) * (yy + extra) - xy * xy
    if (!(det > 0)) break
    const pullX = ((yy + extra) * missX - xy * missY) / det
    const pullY = ((xx + extra) * missY - xy * missX) / det
    for (let i = 0; i < chain.length; i++) {
      turns[i] = slopes[i * 2] * pullX + slopes[i * 2 + 1] * pullY
      channels[chain[i] * BONE_CHANNELS + ROTATION] += turns[i]
    }
    measureMiss(rig, pose, ik)
    const isBetter = miss[2] < distance
    damping *= isBetter ? 0.3 : 4
    for (let i = 0; i < chain.length && !isBetter; i++) channels[chain[i] * BONE_CHANNELS + ROTATION] -= turns[i]
  }
  return isOnTarget(rig, pose, ik)
}
