import { InputError } from '../errors'
import { compose, concat, decompose, invert, linearOf, type Matrix } from '../math/affine'
import { get, partsOf } from '../model/query'
import type { Bone, Id, Project } from '../model/types'
import { Posed } from '../pose/posed'
import { patch } from './records'
import { remapOffsets } from './remap-keys'

/**
 * Puts a slot on a bone so that the space of its parts has the world matrix `slotWorld`. The anchor takes the shift,
 * and the parts take the rest.
 */
export function placeSlot(project: Project, slot: Id, bone: Bone, boneWorld: Matrix, slotWorld: Matrix): Project {
  const toBone = invert(boneWorld)
  if (!toBone) throw new InputError(`Art cannot be placed on “${bone.name}” while its scale is 0.`)
  const local = concat(toBone, slotWorld)
  return partsOf(project, slot).reduce(
    (changed, part) => patch(changed, 'parts', part.id, decompose(concat(linearOf(local), compose(part)), part)),
    patch(remapOffsets(project, slot, ['anchorX', 'anchorY'], local), 'slots', slot, {
      bone: bone.id,
      anchorX: -local[4],
      anchorY: -local[5],
    }),
  )
}

/** Moves slots to another bone. Their art stays where it is in the rest pose. */
export function attachSlots(project: Project, slots: readonly Id[], bone: Id): Project {
  const rest = new Posed(project)
  const parent = get(project.bones, bone)
  return slots
    .filter((slot) => get(project.slots, slot).bone !== bone)
    .reduce((changed, slot) => placeSlot(changed, slot, parent, rest.world(bone), rest.slotWorld(slot)), project)
}

/** Applies a world transform to all the art of these slots, in the rest pose. */
export function transformSlots(project: Project, slots: readonly Id[], change: Matrix): Project {
  const rest = new Posed(project)
  return slots.reduce((changed, slot) => {
    const bone = get(project.bones, get(project.slots, slot).bone)
    return placeSlot(changed, slot, bone, rest.world(bone.id), concat(change, rest.slotWorld(slot)))
  }, project)
}

/** Applies a world transform to one part, leaving the others of its slot. */
export function transformPart(project: Project, id: Id, change: Matrix): Project {
  const part = get(project.parts, id)
  const slotWorld = new Posed(project).slotWorld(part.slot)
  const toSlot = invert(slotWorld)
  if (!toSlot) return project
  return patch(project, 'parts', id, decompose(concat(toSlot, concat(change, concat(slotWorld, compose(part)))), part))
}
