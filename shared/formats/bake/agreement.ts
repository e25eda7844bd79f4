/** The poses in which an engine's own constraint is known to do what ours does. */
import { determinant, headingOf } from '../../math/affine'
import { shortestTurn } from '../../math/angle'
import { PLAIN_MIX } from '../../pose/bones/mix-turn'
import type { Pose } from '../../pose/pose'
import { transformAt } from '../../pose/posed'
import { BONE_CHANNELS, MIX, ROTATION, SOFTNESS, type Rig, type RigFollow, type RigIk } from '../../pose/rig'
import { applyConstraint } from '../../pose/solve'
import { keepsShape, matrixAt } from './matrices'
import type { NativeIk } from './target'

const TINY = 1e-4
const near = (a: number, b: number): boolean => Math.abs(a - b) < TINY

/** Near a half turn our mix eases, where theirs jumps. */
function mixesPlainly(rig: Rig, pose: Pose, ik: RigIk): boolean {
  const trial = { ...pose, channels: pose.channels.slice(), world: pose.world.slice() }
  trial.channels[ik.channel + MIX] = 1
  applyConstraint(rig, trial, ik)
  const rotations = Array.from(ik.chain, (bone) => bone * BONE_CHANNELS + ROTATION)
  return rotations.every((at) => Math.abs(shortestTurn(pose.channels[at], trial.channels[at])) <= PLAIN_MIX)
}

/** `pose` is as the constraint finds it. */
export function ikAgrees(rig: Rig, pose: Pose, ik: RigIk, native: NativeIk): boolean {
  const { channels, world } = pose
  if (channels[ik.channel + MIX] === 0) return true
  if (native.allOrNothing && channels[ik.channel + MIX] !== 1) return false
  const [from, to] = [ik.chain[0] * 6, ik.target * 6]
  // A target on the joint gives no direction. Ours then leaves the bones alone.
  if (near(world[from + 4], world[to + 4]) && near(world[from + 5], world[to + 5])) return false
  const locals = Array.from(ik.chain, (bone) => transformAt(channels, bone * BONE_CHANNELS))
  const parent = rig.parents[ik.chain[0]]
  const above = parent < 0 ? null : matrixAt(world, parent)
  const isInherited =
    ik.chain.every((bone) => rig.inherits[bone] === 0) ||
    (locals.length === 1 && native.anyInheritance && (!above || keepsShape(above)))
  const isParentPlain = !above || (native.anyParent ? Math.abs(determinant(above)) > TINY : keepsShape(above))
  if (!isInherited || !isParentPlain) return false
  if (!locals.every(({ scaleX, scaleY, shearX }) => scaleX > TINY && scaleY > TINY && shearX === 0)) return false
  if (locals.length === 2) {
    const [upper, lower] = locals
    const isSoftPlainly =
      channels[ik.channel + SOFTNESS] === 0 ||
      (near(upper.scaleX, 1) &&
        near(lower.scaleX, 1) &&
        channels[ik.channel + SOFTNESS] < lower.x + rig.lengths[ik.chain[1]])
    const isInLine = native.offAxis || (near(lower.y, 0) && near(lower.x, rig.lengths[ik.chain[0]]))
    const hasLengths = lower.x > TINY && rig.lengths[ik.chain[1]] > TINY
    if (!(near(upper.scaleX, upper.scaleY) && upper.shearY === 0 && isSoftPlainly && isInLine && hasLengths))
      return false
  }
  return channels[ik.channel + MIX] === 1 || mixesPlainly(rig, pose, ik)
}

/** Whether a later constraint moves a bone, or one above it. */
function isMovedLater(rig: Rig, follow: RigFollow, bone: number): boolean {
  return rig.constraints
    .slice(rig.constraints.indexOf(follow) + 1)
    .some((later) => later.moves.some((above) => above <= bone && bone < rig.subtreeEnds[above]))
}

/**
 * Theirs adds its offset to a scale, takes mirrors, nested bones and a negative shear otherwise, and loses a shear when
 * the bone is moved again.
 */
export function followAgrees(rig: Rig, { channels, world }: Pose, follow: RigFollow): boolean {
  const { bones, target, offsets, channel } = follow
  const [mixX, mixY, mixRotation, mixScaleX, mixScaleY, mixShear] = channels.subarray(channel)
  const reshapes = mixRotation !== 0 || mixScaleX !== 0 || mixScaleY !== 0 || mixShear !== 0
  if (!reshapes && mixX === 0 && mixY === 0) return true
  if (
    (mixScaleX !== 0 && offsets.offsetScaleX !== 1) ||
    (mixScaleY !== 0 && offsets.offsetScaleY !== 1) ||
    offsets.offsetScaleY < 0
  )
    return false
  if (mixShear < 0) return false
  const leader = matrixAt(world, target)
  return bones.every((bone, i) => {
    const own = matrixAt(world, bone)
    const turn = shortestTurn(headingOf(own), headingOf(leader) + offsets.offsetRotation)
    const turnsPlainly = Number.isInteger(mixRotation) || Math.abs(turn) <= PLAIN_MIX
    const isNested = i > 0 && bone < rig.subtreeEnds[bones[i - 1]]
    const isPlain =
      keepsShape(own) &&
      (rig.parents[bone] < 0 || keepsShape(matrixAt(world, rig.parents[bone]))) &&
      mixShear === 0 &&
      mixScaleX === mixScaleY
    if (!isPlain && isMovedLater(rig, follow, bone)) return false
    const isUnmirrored = determinant(own) > TINY && determinant(leader) > TINY
    return (
      !isNested &&
      rig.inherits[bone] === 0 &&
      Math.abs(determinant(own)) > TINY &&
      (!reshapes || (isUnmirrored && turnsPlainly))
    )
  })
}
