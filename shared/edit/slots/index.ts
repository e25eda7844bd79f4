import { InputError } from '../../errors'
import { compose, concat, decompose, invert, linearOf, type Matrix } from '../../math/affine'
import { get, partsOf } from '../../model/query'
import type { Id, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { remapOffsets } from '../keys/remap'
import { patchEach } from '../records'

export interface SlotPlace {
  readonly slot: Id
  readonly bone: Id
  /** The world matrix that the space of the slot's parts is to have. */
  readonly world: Matrix
}

/** Puts slots on bones, whose world matrices `worldOf` gives. The anchor takes the shift, and the parts take the rest. */
export function placeSlots(project: Project, places: readonly SlotPlace[], worldOf: (bone: Id) => Matrix): Project {
  const locals = places.map(({ slot, bone, world }) => {
    const toBone = invert(worldOf(bone))
    if (!toBone)
      throw new InputError(`Art cannot be placed on “${get(project.bones, bone).name}” while its scale is 0.`)
    return { slot, bone, local: concat(toBone, world) }
  })
  const keyed = locals.reduce(
    (changed, { slot, local }) => remapOffsets(changed, slot, ['anchorX', 'anchorY'], local),
    project,
  )
  const slots = locals.map(({ slot, bone, local }) => [slot, { bone, anchorX: -local[4], anchorY: -local[5] }] as const)
  const parts = locals.flatMap(({ slot, local }) =>
    partsOf(project, slot).map((part) => [part.id, decompose(concat(linearOf(local), compose(part)), part)] as const),
  )
  return patchEach(patchEach(keyed, 'slots', slots), 'parts', parts)
}

/** Moves slots to another bone. Their art stays where it is in the rest pose. */
export function attachSlots(project: Project, slots: readonly Id[], bone: Id): Project {
  const rest = new Posed(project)
  const moved = slots.filter((slot) => get(project.slots, slot).bone !== bone)
  const places = moved.map((slot) => ({ slot, bone, world: rest.slotWorld(slot) }))
  return placeSlots(project, places, (id) => rest.world(id))
}

/** Applies a world transform to all the art of these slots, in the rest pose. */
export function transformSlots(project: Project, slots: readonly Id[], change: Matrix): Project {
  const rest = new Posed(project)
  const places = slots.map((slot) => ({
    slot,
    bone: get(project.slots, slot).bone,
    world: concat(change, rest.slotWorld(slot)),
  }))
  return placeSlots(project, places, (id) => rest.world(id))
}

/** Applies a world transform to some parts, leaving the others of their slots. */
export function transformParts(project: Project, ids: readonly Id[], change: Matrix): Project {
  const rest = new Posed(project)
  const changes = ids.flatMap((id) => {
    const part = get(project.parts, id)
    const slotWorld = rest.slotWorld(part.slot)
    const toSlot = invert(slotWorld)
    return toSlot
      ? [[id, decompose(concat(toSlot, concat(change, concat(slotWorld, compose(part)))), part)] as const]
      : []
  })
  return patchEach(project, 'parts', changes)
}
