import type { Pose } from '../pose'
import { BONE_CHANNELS, X, Y, type Rig } from '../rig'

/** A matrix whose determinant is below this has no inverse. */
export const FLAT = 1e-12

/** Changes a bone's local position so that it moves by a world vector. Under a parent of no area it stays. */
export function shift(rig: Rig, { world, channels }: Pose, bone: number, by: number[]): void {
  const at = rig.parents[bone] * 6
  const a = at < 0 ? 1 : world[at]
  const b = at < 0 ? 0 : world[at + 1]
  const c = at < 0 ? 0 : world[at + 2]
  const d = at < 0 ? 1 : world[at + 3]
  const det = a * d - b * c
  if (Math.abs(det) < FLAT) return
  channels[bone * BONE_CHANNELS + X] += (d * by[0] - c * by[1]) / det
  channels[bone * BONE_CHANNELS + Y] += (a * by[1] - b * by[0]) / det
}
