import { floats } from '../../math/floats'
import type { Pose } from '../pose'
import { BONE_CHANNELS, MIX, STRETCH, X, type Rig, type RigIk } from '../rig'
import { reachWithinLimits } from './limits'
import { clampRotations, openRanges } from './ranges'
import { reach } from './reach'
import { loadRotations, remeasure, saveRotations, space } from './space'

/**
 * A straight chain needs one pass. Offset joints and limits need more, since the chain is solved again at each length.
 * The first ones cannot overshoot, which would leave the chain bent; the last ones are Newton's.
 */
const PASSES = 16
const CAREFUL_PASSES = 4
/** In pixels. */
const NEAR_ENOUGH = 1e-7
/** A chain that limits fold to less than this share of its length is stretched as if it spanned that much. */
const LEAST_SPAN = 0.25

/** In the solving space, along the line from the root to the tip; the gains are per unit of factor. */
const extent = floats(4)
const SHORTFALL = 0
const GAIN = 1
const MOST_GAIN = 2
const FACTOR = 3

function measureExtent(rig: Rig, { world, channels, ik }: Pose, chain: readonly number[]): void {
  const { joints } = ik
  const { matrix } = space
  const det = matrix[0] * matrix[3] - matrix[1] * matrix[2]
  const tip = chain.length * 2
  let gain = 0
  let length = 0
  for (let i = 0; i < chain.length; i++) {
    const at = chain[i] * 6
    const along = i + 1 < chain.length ? channels[chain[i + 1] * BONE_CHANNELS + X] : rig.lengths[chain[i]]
    const x = ((matrix[3] * world[at] - matrix[2] * world[at + 1]) * along) / det
    const y = ((matrix[0] * world[at + 1] - matrix[1] * world[at]) * along) / det
    gain += x * joints[tip] + y * joints[tip + 1]
    length += Math.sqrt(x * x + y * y)
  }
  const squared = joints[tip] ** 2 + joints[tip + 1] ** 2
  const span = Math.max(Math.sqrt(squared), length * LEAST_SPAN, NEAR_ENOUGH)
  extent[SHORTFALL] = (joints[tip + 2] * joints[tip] + joints[tip + 3] * joints[tip + 1] - squared) / span
  extent[GAIN] = Math.max(gain / span, length * LEAST_SPAN) / extent[FACTOR]
  extent[MOST_GAIN] = length / extent[FACTOR]
}

/** Measures the chain as straight as its limits let it be, and as if it faced the target. It keeps its rotations. */
function measureStraightest(rig: Rig, pose: Pose, ik: RigIk): void {
  const { joints, bestRotations, straightRotations } = pose.ik
  const tip = ik.chain.length * 2
  saveRotations(pose, ik.chain, bestRotations)
  loadRotations(rig, pose, ik, straightRotations)
  openRanges(pose, ik)
  clampRotations(pose, ik.chain)
  remeasure(rig, pose, ik)
  measureExtent(rig, pose, ik.chain)
  extent[SHORTFALL] =
    Math.sqrt(joints[tip + 2] ** 2 + joints[tip + 3] ** 2) - Math.sqrt(joints[tip] ** 2 + joints[tip + 1] ** 2)
  loadRotations(rig, pose, ik, bestRotations)
}

/** Lengthens a solved chain towards a target beyond its tip, by its stretch and its mix. */
export function stretch(rig: Rig, pose: Pose, ik: RigIk, bend: number): void {
  const { chain } = ik
  const { channels, stretches } = pose
  extent[FACTOR] = 1
  pose.isStretched = true
  // Where limits turn a chain away from its target, it grows no more than it would to reach straight for it.
  let most = Infinity
  if (ik.limits !== null) {
    measureStraightest(rig, pose, ik)
    most = 1 + Math.max(extent[SHORTFALL], 0) / Math.max(extent[GAIN], NEAR_ENOUGH)
  }
  let spared = 0
  for (let pass = 0; pass < PASSES; pass++) {
    remeasure(rig, pose, ik)
    measureExtent(rig, pose, chain)
    if (pass === 0 && !space.isSoft)
      spared = Math.max(extent[SHORTFALL], 0) * Math.max(1 - channels[ik.channel + STRETCH], 0)
    if (extent[MOST_GAIN] < NEAR_ENOUGH) break
    const wanted = extent[FACTOR] + (extent[SHORTFALL] - spared) / extent[pass < CAREFUL_PASSES ? MOST_GAIN : GAIN]
    const factor = Math.max(Math.min(wanted, most), 1)
    if (!(Math.abs(factor - extent[FACTOR]) * extent[MOST_GAIN] > NEAR_ENOUGH)) break
    for (let i = 0; i < chain.length; i++) stretches[chain[i]] *= factor / extent[FACTOR]
    extent[FACTOR] = factor
    loadRotations(rig, pose, ik, pose.ik.posedRotations)
    if (ik.limits === null) reach(rig, pose, ik, bend)
    else reachWithinLimits(rig, pose, ik, bend)
  }
  const mixed = 1 + (extent[FACTOR] - 1) * Math.min(channels[ik.channel + MIX], 1)
  for (let i = 0; i < chain.length; i++) stretches[chain[i]] *= mixed / extent[FACTOR]
}
