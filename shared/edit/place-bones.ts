import { InputError } from '../errors'
import { apply, concat, decompose, invert, linearOf, originOf, type Matrix } from '../math/affine'
import { get, parentsFirst } from '../model/query'
import type { Bone, Id, Project, Transform } from '../model/types'
import { Posed } from '../pose/posed'
import { patch } from './records'
import { placeSlot } from './slots'

export interface Placement {
  readonly parent?: Id | null
  readonly world?: Matrix
  readonly length?: number
}

/** The local transform that gives a bone this world matrix, whatever it inherits. */
function localFor(posed: Posed, bone: Bone, world: Matrix): Transform {
  const { axes, scale } = posed.frame(bone.id)
  const toParent = invert(posed.world(bone.parent))
  const toFrame = invert(axes)
  if (!toParent || !toFrame) throw new InputError(`“${bone.name}” cannot be placed under a bone whose scale is 0.`)
  const local = decompose(concat(toFrame, linearOf(world)), bone)
  return {
    ...local,
    ...apply(toParent, originOf(world)),
    scaleX: local.scaleX / scale.x,
    scaleY: local.scaleY / scale.y,
  }
}

/** Moves, reshapes or reparents bones in the rest pose, while all other bones and all art stay where they are. */
export function placeBones(rest: Posed, placements: ReadonlyMap<Id, Placement>): Project {
  const parentOf = ({ id, parent }: Bone): Id | null => {
    const wanted = placements.get(id)?.parent
    return wanted === undefined ? parent : wanted
  }
  // Locals are worked out on a bare skeleton with IK baked in, so that no constraint answers to a half-made change.
  const bones = rest.project.bones.map((bone) => ({ ...bone, ...rest.local(bone.id), parent: parentOf(bone) }))
  let skeleton: Project = { ...rest.project, bones, slots: [], parts: [], constraints: [], animations: [] }
  let { project } = rest
  for (const bone of parentsFirst(bones)) {
    const placement = placements.get(bone.id)
    if (!placement && !(bone.parent !== null && placements.get(bone.parent)?.world)) continue
    const local = localFor(new Posed(skeleton), bone, placement?.world ?? rest.world(bone.id))
    const changes = { ...local, parent: bone.parent, length: placement?.length ?? bone.length }
    skeleton = patch(skeleton, 'bones', bone.id, changes)
    project = patch(project, 'bones', bone.id, changes)
  }
  for (const slot of project.slots) {
    const world = placements.get(slot.bone)?.world
    if (world) project = placeSlot(project, slot.id, get(project.bones, slot.bone), world, rest.slotWorld(slot.id))
  }
  return project
}
