/**
 * The bones that our IK turns for a family. SkelForm takes the last member's joint to the target. It solves the members'
 * joints as points, whatever lies between them, and then lays each member's +x along the line to the next point.
 */
import { determinant, headingOf } from '../../../math/affine'
import { wrapAngle } from '../../../math/angle'
import { add, direction, distance, ORIGIN, subtract, type Point } from '../../../math/point'
import { FOLLOW_DEFAULTS } from '../../../model/constraints/follow'
import { BONE_DEFAULTS } from '../../../model/defaults'
import type { Bone, FollowConstraint, Id } from '../../../model/types'
import type { Posed } from '../../../pose/posed'
import type { Family } from '../schema'
import { POSITION, SCALE, type Context } from './context'

/** The share of a chain's length by which its joints may lie beside its bones' axes, and still be solved as they are. */
const OFF_AXIS = 0.01

/** Where a member lies in the space of the one before it, if nothing but still, upright bones come between. */
function linkOf(context: Context, from: number, to: number): Point | null {
  const { bones } = context.data
  const lineage = context.lineage(to)
  const depth = lineage.indexOf(from)
  const isPlain = (i: number): boolean =>
    bones[i].rot === 0 &&
    bones[i].scale.x === 1 &&
    bones[i].scale.y === 1 &&
    !context.isMoved(i, [...POSITION, ...SCALE, 'Rotation']) &&
    !context.data.inverse_kinematics.some(({ bone_ids }) => bone_ids.includes(i))
  if (depth < 1 || !lineage.slice(1, depth).every(isPlain)) return null
  return lineage.slice(0, depth).reduce((sum, i) => add(sum, bones[i].pos), ORIGIN)
}

/** Makes the members themselves a chain, if that poses them as SkelForm does. */
export function ownChain(context: Context, { bone_ids: members, target_id }: Family): Id[] | null {
  const { builder } = context
  const links = members.slice(1).flatMap((member, i) => linkOf(context, members[i], member) ?? [])
  if (links.length < members.length - 1 || context.lineage(target_id).includes(members[0])) return null
  const lengths = links.map((link) => distance(link, ORIGIN))
  // The last bone is aimed along its +x here too, wherever its child is.
  const beside = links.slice(0, -1).reduce((sum, link, i) => sum + distance(link, { x: lengths[i], y: 0 }), 0)
  if (beside > OFF_AXIS * lengths.reduce((sum, length) => sum + length)) return null
  links.forEach(({ x, y }, i) => {
    const [upper, lower] = [builder.bones[members[i]], builder.bones[members[i + 1]]]
    builder.bones[members[i]] = { ...upper, length: lengths[i] }
    if (lower.parent === upper.id) return
    builder.bones[members[i + 1]] = { ...lower, parent: upper.id, x, y }
    builder.note(
      'changed',
      'An IK chain cannot skip a bone in Sinew, so these are now children of the bone before them in their chain.',
      lower.name,
    )
  })
  return members.slice(0, -1).map((member) => builder.bones[member].id)
}

export function addFollow({ builder }: Context, bone: Bone, target: Id, mixes: Partial<FollowConstraint>): Id {
  const identity = builder.identity('constraint', `${bone.name} follow`)
  builder.constraints.push({ ...identity, ...FOLLOW_DEFAULTS, ...mixes, type: 'follow', bones: [bone.id], target })
  return identity.id
}

/** Adds bones that run straight from joint to joint, for IK to turn and the members to follow. */
export function guideChain(context: Context, { bone_ids: members }: Family, keyed: Posed): Id[] {
  const { builder } = context
  const bones = members.map((member) => builder.bones[member])
  const { parent, x, y } = bones[0]
  const above = keyed.world(parent)
  const [size, mirror] = [Math.hypot(above[0], above[1]) || 1, determinant(above) < 0 ? -1 : 1]
  const segments = bones.slice(1).map((bone, i) => subtract(keyed.joint(bone.id), keyed.joint(bones[i].id)))
  const guides: Bone[] = []
  segments.forEach((segment, i) => {
    const before = guides.at(-1)
    const guide: Bone = {
      ...builder.identity('bone', `${bones[i].name} guide`),
      ...BONE_DEFAULTS,
      ...(before ? { parent: before.id, x: before.length } : { parent, x, y }),
      rotation: wrapAngle(mirror * (direction(segment) - (before ? direction(segments[i - 1]) : headingOf(above)))),
      length: distance(segment, ORIGIN) / size,
      inheritScale: 'aligned',
    }
    guides.push(guide)
    builder.bones.push(guide)
  })
  addFollow(context, guides[0], bones[0].id, { mixX: 1, mixY: 1 })
  builder.note(
    'changed',
    'These bones of IK families do not run straight to the next joint. IK turns new guide bones, which they follow.',
    ...bones.slice(0, -1).map(({ name }) => name),
  )
  return guides.map(({ id }) => id)
}
