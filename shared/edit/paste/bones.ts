/** Pasting bones and their constraints. */
import { concat, IDENTITY, scaling, type Matrix } from '../../math/affine'
import { constraintKindOf, isLed, leadersOf, movedBy } from '../../model/constraints'
import { find, isWithin } from '../../model/query'
import { mapLinks } from '../../model/references'
import type { Bone, Id } from '../../model/types'
import { Posed } from '../../pose/posed'
import { applyPlacements, unsolvedWorld } from '../bones/place-bones'
import { constraintEditsOf } from '../constraints'
import { angleRange } from '../constraints/joint-limits'
import { append } from '../records'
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

/** A copy moves the copies of its bones. It reads the copy of a thing if there is one, and otherwise the thing itself. */
function addConstraints(job: Paste): void {
  for (const original of job.contents.constraints) {
    const linked = mapLinks(original, constraintKindOf(original).references, ({ id, to, use }) => {
      const shared = use === 'reads' ? find<{ id: Id }>(job.project[to], id)?.id : undefined
      return job.copies.get(id) ?? shared ?? null
    })
    const movesWithIt = (leader: Id, bones: readonly Id[]): boolean =>
      bones.some((bone) => isWithin(job.project, leader, bone))
    if (!linked || leadersOf(linked).some((leader) => movesWithIt(leader, movedBy(linked)))) continue
    const own = job.options.mirror ? constraintEditsOf(linked).mirrored(linked) : linked
    job.project = append(job.project, 'constraints', { ...own, ...job.identityFor('constraints', original) })
  }
}

function settleConstraints(job: Paste, step: 'holdCopy' | 'orientCopy'): void {
  for (const original of job.contents.constraints) {
    const copy = find(job.project.constraints, job.copies.get(original.id))
    if (!copy) continue
    const change = job.changes.get(movedBy(original).find((bone) => job.copies.has(bone)) ?? null) ?? IDENTITY
    const pasted = { original, copy, rest: job.rest, change, isMirrored: job.options.mirror ?? false }
    job.project = constraintEditsOf(copy)[step](job.project, pasted)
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
  settleConstraints(job, 'holdCopy')
  settleConstraints(job, 'orientCopy')
  place(
    job,
    bones.filter((bone) => !bone.inheritRotation && !tops.has(bone)),
  )
  settleConstraints(job, 'holdCopy')
}
