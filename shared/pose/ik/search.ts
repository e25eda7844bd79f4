/**
 * Two-bone IK for chains that are not rigid. When a bone in the chain is unevenly scaled, the length of the next one
 * changes as it turns and no closed form holds, so the upper bone's angle is searched for, with the lower one aiming.
 */
import { floats } from '../../math/floats'
import { inherit } from '../bones/inherit'
import type { Pose } from '../pose'
import { BONE_CHANNELS, ROTATION, type Rig, type RigIk } from '../rig'
import { aim } from './aim'
import { space } from './space'

const SAMPLES = 24
const STEP = 360 / SAMPLES
const REFINEMENTS = 30
const GOLDEN = (Math.sqrt(5) - 1) / 2

const goal = floats(2)
/** The angle to try, and how far the tip then stops short of the target (negative: past it). */
const trial = floats(2)
const ANGLE = 0
const SHORT = 1

function attempt(rig: Rig, pose: Pose, chain: readonly number[]): void {
  const { world, channels } = pose
  const upper = chain[chain.length - 2]
  const lower = chain[chain.length - 1]
  channels[upper * BONE_CHANNELS + ROTATION] = trial[ANGLE]
  inherit(rig, pose, upper, upper + 1)
  aim(rig, pose, lower, -1, goal)
  const at = lower * 6
  const away = Math.sqrt((goal[0] - world[at + 4]) ** 2 + (goal[1] - world[at + 5]) ** 2)
  trial[SHORT] = away - rig.lengths[lower] * Math.sqrt(world[at] ** 2 + world[at + 1] ** 2)
}

/** Leaves in `trial` the angle, anywhere round the circle, at which `sign` × the shortfall is least. */
function findLeast(rig: Rig, pose: Pose, chain: readonly number[], sign: number): void {
  let best = 0
  let least = Infinity
  for (let i = 0; i < SAMPLES; i++) {
    trial[ANGLE] = i * STEP
    attempt(rig, pose, chain)
    if (trial[SHORT] * sign >= least) continue
    least = trial[SHORT] * sign
    best = trial[ANGLE]
  }
  let low = best - STEP
  let high = best + STEP
  for (let i = 0; i < REFINEMENTS; i++) {
    const left = (trial[ANGLE] = high - (high - low) * GOLDEN)
    attempt(rig, pose, chain)
    const atLeft = trial[SHORT] * sign
    const right = (trial[ANGLE] = low + (high - low) * GOLDEN)
    attempt(rig, pose, chain)
    if (atLeft < trial[SHORT] * sign) high = right
    else low = left
  }
}

/** Turns the last two bones of a chain to put its tip on the target, or as near as they can. */
export function searchLastTwo(rig: Rig, pose: Pose, { chain }: RigIk, bend: number): void {
  goal[0] = space.target[0]
  goal[1] = space.target[1]
  findLeast(rig, pose, chain, 1)
  if (trial[SHORT] >= 0) return
  let past = trial[ANGLE]
  findLeast(rig, pose, chain, -1)
  if (trial[SHORT] <= 0) return
  // There is a solution on either way round from the one extreme to the other. The bend says which way to go.
  const turn = (past - trial[ANGLE]) * bend
  let short = past - bend * (turn - 360 * Math.floor(turn / 360))
  for (let i = 0; i < REFINEMENTS; i++) {
    trial[ANGLE] = (past + short) / 2
    attempt(rig, pose, chain)
    if (trial[SHORT] < 0) past = trial[ANGLE]
    else short = trial[ANGLE]
  }
}
