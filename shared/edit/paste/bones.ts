/** Pasting bones and their constraints. */
import { concat, determinant, IDENTITY, scaling, type Matrix } from '../../math/affine'
import { find, findChain, isIk, isLed, isWithin } from '../../model/query'
import type { Bend, Bone, Id } from '../../model/types'
import { Posed } from '../../pose/posed'
import { goalOf, setGoal } from '../follow'
import { angleRange } from '../limits'
import { applyPlacements, unsolvedWorld } from '../place-bones'
import { append, patch } from '../records'
import type { Paste } from './job'

/** A bone of a mirrored limb has its y axis flipped as well, so that no scale becomes negative. */
function mirrorBone(bone: Bone): Bone {
  const { y, rotation, shearX, shearY, limit } = bone
  const flipped = { y: -y, rotation: -rotation, shearX: -shearX, shearY: -shearY }
  return { ...bone, ...flipped, limit: limit && angleRange(-limit[1], -limit[0]) }
}

/** With the values that constraints give it as its own. IK's stretch is not among them. */
function freed(rest: Posed, bone: Bone): Bone {
  return isLed(rest.project, bone.id)
    ? { ...bone, ...rest.local(bone.id) }
    : { ...bone, rotation: rest.value(bone.id, 'rotation') }
}

/** For the bones whose own values depend on what is above the limb. */
function place(job: Paste, originals: readonly Bone[]): void {
  const flip = scaling(1, job.options.mirror ? -1 : 1)
  const placements = originals.map(({ id }): [Id, { world: Matrix }] => [
    job.copies.get(id) ?? id,
    {
      world: concat(
        job.changes.get(id) ?? IDENTITY,
        concat(job.isFreed(id) ? job.rest.world(id) : unsolvedWorld(job.rest, id), flip),
      ),
    },
  ])
  job.project = applyPlacements(new Posed(job.project), new Map(placements))
}

function addConstraints(job: Paste): void {
  const way = job.options.mirror ? -1 : 1
  for (const original of job.contents.constraints) {
    const bones = original.bones.flatMap((bone) => job.copies.get(bone) ?? [])
    if (original.type === 'spring') {
      job.project = append(job.project, 'constraints', {
        ...original,
        ...job.identityFor('constraints', original),
        bones,
      })
      continue
    }
    const target = job.copies.get(original.target) ?? find(job.project.bones, original.target)?.id
    if (target === undefined || bones.some((bone) => isWithin(job.project, target, bone))) continue
    const own = isIk(original)
      ? { ...original, tip: job.copies.get(original.tip) ?? null, bend: (original.bend * way + 0) as Bend }
      : original
    job.project = append(job.project, 'constraints', {
      ...own,
      ...job.identityFor('constraints', original),
      bones,
      target,
    })
  }
}

/** A copy keeps to its own place, whether its target came along or not. */
function matchFollows(job: Paste): void {
  for (const original of job.contents.constraints.filter((constraint) => constraint.type === 'follow')) {
    const copy = find(job.project.constraints, job.copies.get(original.id))
    if (copy?.type !== 'follow') continue
    const change = job.changes.get(original.bones.find((bone) => job.copies.has(bone)) ?? null) ?? IDENTITY
    const goal = concat(change, concat(goalOf(job.rest, original), scaling(1, job.options.mirror ? -1 : 1)))
    job.project = setGoal(job.project, copy.id, goal)
  }
}

/** A bend is measured in the axes of the chain's parent, which may be mirrored where the original's are not. */
function keepBends(job: Paste): void {
  const now = new Posed(job.project)
  for (const original of job.contents.constraints) {
    const ik = findChain(job.project, job.copies.get(original.id))
    if (!ik || determinant(now.frame(ik.bones[0]).axes) * determinant(job.rest.frame(original.bones[0]).axes) >= 0)
      continue
    job.project = patch(job.project, 'constraints', ik.id, { bend: (0 - ik.bend) as Bend })
  }
}

export function addBones(job: Paste): void {
  const { bones } = job.contents
  const tops = new Set(bones.filter(({ parent }) => !job.changes.has(parent)))
  for (const bone of bones) {
    const parent = job.parentFor(bone.id, bone.parent)
    const identity = job.identityFor('bones', bone)
    const own = job.isFreed(bone.id) ? freed(job.rest, bone) : bone
    job.project = append(job.project, 'bones', {
      ...(job.options.mirror ? mirrorBone(own) : own),
      ...identity,
      parent,
    })
  }
  addConstraints(job)
  place(job, [...tops])
  // Bones that do not turn with their parents are placed under them as they are led, and may lead others.
  matchFollows(job)
  keepBends(job)
  place(
    job,
    bones.filter((bone) => !bone.inheritRotation && !tops.has(bone)),
  )
  matchFollows(job)
}
