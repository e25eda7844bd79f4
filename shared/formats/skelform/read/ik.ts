import { IK_DEFAULTS } from '../../../model/constraints/ik'
import type { Id } from '../../../model/types'
import { Posed } from '../../../pose/posed'
import type { Family } from '../schema'
import { bendOf, isFree } from './bends'
import { addFollow, guideChain, ownChain } from './chains'
import { POSITION, SCALE, type Context } from './context'
import { softnessOf } from './softness'

/** A family, and what it became. */
export interface Limb {
  readonly family: Family
  readonly ik: Id
  /** The follow that turns its last member with its target, where the IK's own tip cannot. */
  readonly mimic: Id | null
}

function noteDifferences(context: Context, family: Family, name: string, isGuided: boolean): void {
  const { data, editor, builder } = context
  const { bone_ids: members, target_id, mode } = family
  const note = (message: string): void => builder.note('approximate', message, name)
  if (mode === 'Arc' && members.length > 2) {
    note(
      'SkelForm’s arc limbs use another formula. Here their joints lie on a circle and their tips reach their targets, so they bow and end differently.',
    )
  } else if (members.length > 3) {
    note('FABRIK chains of three bones or more reach the same target, but may curl differently on the way.')
  }
  if (mode === 'FABRIK' && members.length > 2) {
    note('SkelForm’s FABRIK leaves a limb a little bent near its full reach. The IK’s softness stands in for that.')
  }
  // These lengths are fixed here: the last bone's, and all of a guide's.
  const fixed = isGuided ? members.slice(0, -1) : []
  const between = context.lineage(members[members.length - 1])
  const placed = isGuided ? between.slice(0, between.indexOf(members[0])) : members.slice(-1)
  const isResized =
    placed.some((i) => context.isMoved(i, members.includes(i) ? POSITION : [...POSITION, ...SCALE, 'Rotation'])) ||
    fixed.some((i) => context.isMoved(i, SCALE))
  if (isResized && members.length > 2)
    note('Keys change the lengths of these IK chains, which IK here does not allow for.')
  const above = new Set([...context.lineage(data.bones[members[0]].parent_id), ...context.lineage(target_id)])
  const turnsAbove = (other: Family): boolean =>
    other !== family && other.target_id >= 0 && other.bone_ids.slice(0, -1).some((i) => above.has(i))
  if (data.inverse_kinematics.some(turnsAbove)) {
    note('SkelForm solves each IK family as if no other moved it. Here they are solved one after another.')
  }
  if (isFree(family, family.constraint)) {
    builder.note(
      'changed',
      'These chains were free to bend either way. Their bend is set, and keyed, to the side they took.',
      name,
    )
  }
  if (editor.bones.at(members[0])?.ik_disabled) {
    builder.note('changed', 'This IK was switched off in SkelForm’s editor alone. It is on, as it is in games.', name)
  }
}

function readFamily(context: Context, family: Family, keyed: Posed): Limb {
  const { builder } = context
  const { bone_ids: members, mimic_target: mimics } = family
  const target = builder.bones[family.target_id]
  const own = ownChain(context, family)
  const chain = own ?? guideChain(context, family, keyed)
  const last = builder.bones[members[members.length - 1]]
  const isMimicKeyed = members.some((i) => context.keysOf(i, 'MimicTarget').length > 0)
  const hasTip = mimics && own !== null && !isMimicKeyed
  const identity = builder.identity('constraint', `${target.name.replace(/ target$/i, '')} IK`)
  builder.constraints.push({
    ...identity,
    ...IK_DEFAULTS,
    type: 'ik',
    bones: chain,
    target: target.id,
    bend: bendOf(family, family.constraint, keyed),
    solver: family.mode === 'Arc' ? 'arc' : 'fabrik',
    softness: softnessOf(family, keyed),
    tip: hasTip ? last.id : null,
  })
  if (!own) chain.forEach((guide, i) => addFollow(context, builder.bones[members[i]], guide, { mixRotation: 1 }))
  const canFollow = !context.lineage(family.target_id).includes(members[members.length - 1])
  const needsFollow = (mimics || isMimicKeyed) && !hasTip
  if (needsFollow && !canFollow) builder.note('left out', 'These cannot mimic a target that they carry.', last.name)
  noteDifferences(context, family, identity.name, !own)
  const mimic = needsFollow && canFollow ? addFollow(context, last, target.id, { mixRotation: Number(mimics) }) : null
  return { family, ik: identity.id, mimic }
}

export function readIk(context: Context): Limb[] {
  const { data, builder } = context
  const keyed = new Posed(builder.project)
  const families = data.inverse_kinematics.filter(({ bone_ids: members, target_id }) => {
    context.spend(members.length * data.inverse_kinematics.length)
    if (target_id >= 0 && members.length >= 2 && new Set(members).size === members.length) return true
    const names = members.map((member) => builder.bones[member].name)
    builder.note('left out', 'These bones were in IK families that lack a target or a second bone.', ...names)
    return false
  })
  if (data.baked_ik) builder.note('changed', 'The file was exported with its IK baked into rotation keys.')
  // A chain is solved before those that hang from it.
  return families
    .map((family) => ({ family, depth: context.lineage(family.bone_ids[0]).length }))
    .sort((a, b) => a.depth - b.depth)
    .map(({ family }) => readFamily(context, family, keyed))
}
