import { InputError } from '../../errors'
import { determinant, turnedLike } from '../../math/affine'
import { chainOn, chainsOf, IK_DEFAULTS } from '../../model/constraints/ik'
import { find, get, isWithin, lineage } from '../../model/query'
import type { Animation, Bend, Bone, Id, IkConstraint, NumberTrack, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { addBone } from '../bones'
import { bakeRotations, placeBones } from '../bones/place-bones'
import type { Created } from '../edited'
import { scaled } from '../keys/remap'
import { findTrack } from '../keys/tracks'
import { twinBone } from '../keys/twins'
import { setValues } from '../pose'
import { newIdentity, patch } from '../records'
import { addConstraint } from './add'
import { bendOf, followBends } from './bend'
import { admitRotation } from './joint-limits'
import type { ConstraintEdits } from './kind'

/** One bone stands for itself and its parent, if that is a limb too. Several stand for the path through them all. */
function chainFor(project: Project, selection: readonly Id[]): Bone[] {
  const bones = selection.filter((id) => find(project.bones, id))
  if (bones.length === 0) throw new InputError('Select a shin or a forearm to give its limb IK.')
  const path = bones.map((id) => lineage(project, id)).reduce((a, b) => (b.length > a.length ? b : a))
  if (!bones.every((id) => path.some((bone) => bone.id === id))) {
    throw new InputError('IK needs one chain: select bones that lie one under another.')
  }
  if (path[0].length === 0) throw new InputError(`“${path[0].name}” has no length, so it cannot reach for anything.`)
  const withParent = path.length > 1 && path[1].length > 0 && !chainOn(project, path[1].id)
  const top = bones.length > 1 ? path.findLastIndex((bone) => bones.includes(bone.id)) : Number(withParent)
  return path.slice(0, top + 1).reverse()
}

/** The animations whose keys turn any of these bones. */
export function animationsTurning({ animations }: Project, bones: readonly Id[]): Animation[] {
  return animations.filter((animation) => bones.some((bone) => findTrack(animation, bone, 'rotation')))
}

/**
 * Adds IK with a new target bone on the chain's tip, bending as the chain now does, so the pose stays. Animations
 * that already turn the chain keep their motion, as the IK is keyed off in them.
 */
export function addIk(project: Project, selection: readonly Id[]): Created {
  const chain = chainFor(project, selection)
  const bones = chain.map((bone) => bone.id)
  const last = chain[chain.length - 1]
  const twin = chainsOf(project).find((constraint) => constraint.bones.at(-1) === last.id)
  if (twin) throw new InputError(`“${last.name}” already has IK, “${twin.name}”.`)
  const rest = new Posed(project)
  const parent = lineage(project, bones[0]).slice(1).at(-1)?.id ?? null
  const target = addBone(project, { name: `${last.name} target`, parent, joint: rest.tip(last.id) })
  const identity = newIdentity(target.project, 'constraints', `${last.name} IK`)
  const ik = {
    ...identity,
    ...IK_DEFAULTS,
    type: 'ik',
    bones,
    target: target.id,
    bend: bendOf(rest, bones) || 1,
  } as const
  const roomy = chain.reduce(
    (changed, bone) => admitRotation(changed, bone, rest.value(bone.id, 'rotation')),
    target.project,
  )
  const added = addConstraint(roomy, ik)
  const keyedOff = animationsTurning(project, bones).reduce(
    (changed, { id }) => setValues(changed, { animation: id, time: 0 }, ik.id, { mix: 0 }),
    added,
  )
  return { project: keyedOff, id: ik.id }
}

/** Has a child of the chain's last bone copy the target's rotation. The target is turned to match, so the pose stays. */
export function setTip(project: Project, id: Id, tip: Id | null): Project {
  const ik = get(chainsOf(project), id)
  if (tip === ik.tip) return project
  const rest = new Posed(project)
  const freed = patch(bakeRotations(project, ik.tip === null ? [] : [ik.tip]), 'constraints', id, { tip: null })
  if (tip === null) return freed
  const world = turnedLike(rest.world(ik.target), rest.world(tip))
  return patch(placeBones(new Posed(freed), new Map([[ik.target, { world }]])), 'constraints', id, { tip })
}

/** Makes a chain reach further up the skeleton, or less far. It stops short of a bone that its target moves with. */
export function setChainLength(project: Project, id: Id, count: number): Project {
  const { bones, target } = get(chainsOf(project), id)
  const path = lineage(project, bones[bones.length - 1]).filter((bone) => !isWithin(project, target, bone.id))
  const chain = path
    .slice(0, Math.max(Math.round(count), 1))
    .reverse()
    .map((bone) => bone.id)
  if (chain.length === bones.length) return project
  return followBends(patch(bakeRotations(project, bones), 'constraints', id, { bones: chain }), chain)
}

const reversed = (bend: Bend): Bend => (0 - bend) as Bend

export const IK_EDITS: ConstraintEdits<IkConstraint> = {
  usualProperties: ['mix'],
  withPieces: (ik, pieces) => ({ ...ik, bones: ik.bones.flatMap((bone) => (bone === pieces[0] ? pieces : bone)) }),
  isCopiedWith: ({ bones }, copied) => copied.has(bones[0]),
  // Its target comes along, unless that is one of the chain's own ancestors.
  bonesToBring: ({ bones, target }, source) => (isWithin(source, bones[0], target) ? [] : [target]),
  mirrored: (ik) => ({ ...ik, bend: reversed(ik.bend) }),
  holdCopy: (project) => project,
  // A bend is measured in the axes of the chain's parent, which may be mirrored where the original's are not.
  orientCopy(project, { original, copy, rest }): Project {
    const [now, was] = [new Posed(project).frame(copy.bones[0]), rest.frame(original.bones[0])]
    const isFlipped = determinant(now.axes) * determinant(was.axes) < 0
    return isFlipped ? patch(project, 'constraints', copy.id, { bend: reversed(copy.bend) }) : project
  },
  mirrorKeys(project, ik, track): NumberTrack {
    const target = twinBone(project, get(project.bones, ik.target)).id
    const twin = chainsOf(project).find((other) => other.target === target && target !== ik.target) ?? ik
    const keys = track.property === 'bend' ? scaled(track.keys, ik.bend * twin.bend || 1) : track.keys
    return { ...track, target: twin.id, keys }
  },
}
