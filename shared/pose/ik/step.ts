/**
 * One step of damped least squares within the joints' ranges, solved exactly by the active set method, so that it
 * changes smoothly as joints meet and leave their stops. What is damped is each segment's change of direction, weighted
 * by its length: with the distance to the target as the damping, that is Newton's step for a chain pulled taut.
 */
import { RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'
import type { IkScratch, Pose } from '../pose'
import { BONE_CHANNELS, ROTATION } from '../rig'
import { TINY } from './joints'

/** What a step is asked for: from the tip to the target, and the damping, in pixels. */
export const request = floats(3)
export const MISS_X = 0
export const MISS_Y = 1
export const DAMPING = 2

/** What is left of the miss after the step, divided by the damping. */
const pull = floats(2)

/**
 * Finds the best `changes` to `turns` while the stopped joints stay as they are. The segments from one free joint to the
 * next turn as one piece. The first pass over the pieces finds the pull, and the second what it does to each.
 */
function solveFree({ slopes, lengths, turns, changes, stops }: IkScratch, count: number): void {
  let xx = request[DAMPING]
  let xy = 0
  let yy = request[DAMPING]
  let missX = request[MISS_X]
  let missY = request[MISS_Y]
  for (let pass = 0; pass < 2; pass++) {
    let direction = 0
    let before = 0
    for (let i = 0; i < count;) {
      const first = i
      let x = 0
      let y = 0
      let weight = TINY
      let moment = 0
      do {
        direction += turns[i]
        x += slopes[i * 2]
        y += slopes[i * 2 + 1]
        weight += lengths[i]
        moment += lengths[i] * direction
        missX -= slopes[i * 2] * direction
        missY -= slopes[i * 2 + 1] * direction
        changes[i++] = 0
      } while (i < count && stops[i] !== 0)
      if (stops[first] !== 0) continue
      if (pass === 0) {
        xx += (x * x) / weight
        xy += (x * y) / weight
        yy += (y * y) / weight
        missX += (x * moment) / weight
        missY += (y * moment) / weight
      } else {
        changes[first] = (x * pull[0] + y * pull[1] - moment) / weight - before
        before += changes[first]
      }
    }
    if (pass > 0) return
    const det = xx * yy - xy * xy
    pull[0] = det > 0 ? (yy * missX - xy * missY) / det : 0
    pull[1] = det > 0 ? (xx * missY - xy * missX) / det : 0
  }
}

/** Adds as much of `changes` as the ranges allow. Returns whether a joint met a stop on the way. */
function advance({ channels, ik }: Pose, chain: readonly number[]): boolean {
  const { turns, changes, senses, lows, highs } = ik
  let share = 1
  let stopped = -1
  for (let i = 0; i < chain.length; i++) {
    if (changes[i] === 0) continue
    const end = changes[i] * senses[i] > 0 ? highs[i] : lows[i]
    const room = (end - channels[chain[i] * BONE_CHANNELS + ROTATION]) * senses[i] * RADIANS - turns[i]
    if (room / changes[i] >= share) continue
    share = Math.max(room / changes[i], 0)
    stopped = i
  }
  for (let i = 0; i < chain.length; i++) turns[i] += changes[i] * share
  if (stopped >= 0) ik.stops[stopped] = changes[stopped] > 0 ? 1 : -1
  return stopped >= 0
}

/** Frees the joint that is pulled away from its stop the most. Returns whether there was one. */
function release({ slopes, lengths, turns, stops }: IkScratch, count: number): boolean {
  let direction = 0
  for (let i = 0; i < count; i++) direction += turns[i]
  let torque = 0
  let most = TINY
  let freed = -1
  for (let i = count - 1; i >= 0; i--) {
    torque += slopes[i * 2] * pull[0] + slopes[i * 2 + 1] * pull[1] - lengths[i] * direction
    direction -= turns[i]
    if (-stops[i] * torque <= most) continue
    most = -stops[i] * torque
    freed = i
  }
  if (freed >= 0) stops[freed] = 0
  return freed >= 0
}

/** Works out `turns` for the `request`, from `slopes` and `lengths`. */
export function planStep(pose: Pose, chain: readonly number[]): void {
  const { turns, stops, senses, lows, highs } = pose.ik
  const count = chain.length
  for (let i = 0; i < count; i++) {
    const rotation = pose.channels[chain[i] * BONE_CHANNELS + ROTATION]
    turns[i] = 0
    stops[i] = rotation <= lows[i] + TINY ? -senses[i] : rotation >= highs[i] - TINY ? senses[i] : 0
  }
  for (let round = 0; round < count * 4; round++) {
    solveFree(pose.ik, count)
    if (!advance(pose, chain) && !release(pose.ik, count)) return
  }
}
