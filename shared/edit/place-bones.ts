import { InputError } from '../errors'
import {
  apply,
  concat,
  decompose,
  determinant,
  IDENTITY,
  invert,
  linearOf,
  originOf,
  type Matrix,
} from '../math/affine'
import { constraintOn, get, parentsFirst } from '../model/query'
import type { Bend, Bone, Id, Project, Transform } from '../model/types'
import { Posed } from '../pose/posed'
import { followBends } from './bend'
import { patch } from './records'
import { remapOffsets, reverseTurns } from './remap-keys'
import { placeSlot } from './slots'

export type Inheritance = Partial<Pick<Bone, 'inheritRotation' | 'inheritScale'>>

export interface Placement {
  readonly inherits?: Inheritance
  readonly parent?: Id | null
  readonly world?: Matrix
  readonly length?: number
}

type Placements = ReadonlyMap<Id, Placement>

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

/** The bones alone, with IK baked in, so that no constraint answers to a half-made change. */
function skeletonOf(rest: Posed): Project {
  const bones = rest.project.bones.map((bone) => ({ ...bone, ...rest.local(bone.id) }))
  return { ...rest.project, bones, slots: [], parts: [], constraints: [], animations: [] }
}

/** Gives bones their placements. The bones under them move along. */
function applyPlacements(rest: Posed, placements: ReadonlyMap<Id, Placement & { readonly world: Matrix }>): Project {
  let { project } = rest
  let skeleton = skeletonOf(rest)
  for (const [id, { parent = get(project.bones, id).parent, inherits }] of placements) {
    skeleton = patch(skeleton, 'bones', id, { parent, ...inherits })
  }
  for (const bone of parentsFirst(skeleton.bones)) {
    const placement = placements.get(bone.id)
    if (!placement) continue
    const changes = {
      ...localFor(new Posed(skeleton), bone, placement.world),
      ...placement.inherits,
      parent: bone.parent,
      length: placement.length ?? bone.length,
    }
    skeleton = patch(skeleton, 'bones', bone.id, changes)
    project = patch(project, 'bones', bone.id, changes)
  }
  return project
}

/** Where a bone would be if IK left its own rotation alone. Keeping that keeps what IK makes of it, at any mix. */
function unsolvedWorld(rest: Posed, id: Id): Matrix {
  if (!constraintOn(rest.project, id)) return rest.world(id)
  return new Posed(patch(skeletonOf(rest), 'bones', id, { rotation: get(rest.project.bones, id).rotation })).world(id)
}

/** Keys and bends are measured in a parent's axes. Where those changed, this keeps their meaning. */
function followAxes(before: Posed, after: Posed, bones: Iterable<Id>): Project {
  let { project } = after
  const parentAxes = (posed: Posed, id: Id): Matrix => linearOf(posed.world(get(posed.project.bones, id).parent))
  for (const id of bones) {
    project = remapOffsets(
      project,
      id,
      ['x', 'y'],
      concat(invert(parentAxes(after, id)) ?? IDENTITY, parentAxes(before, id)),
    )
    if (determinant(before.frame(id).axes) * determinant(after.frame(id).axes) >= 0) continue
    project = reverseTurns(project, id)
    for (const ik of project.constraints.filter(({ bones: chain }) => chain[0] === id)) {
      project = patch(project, 'constraints', ik.id, { bend: (0 - ik.bend) as Bend })
    }
  }
  return project
}

/** Moves, reshapes or reparents bones in the rest pose, while all other bones and all art stay where they are. */
export function placeBones(rest: Posed, placements: Placements): Project {
  const reshaped = [...placements].filter(([, { world }]) => world).map(([id]) => id)
  const children = rest.project.bones.filter(
    ({ id, parent }) => parent !== null && reshaped.includes(parent) && !placements.has(id),
  )
  const inPlace = (bones: readonly Bone[]): [Id, { world: Matrix }][] =>
    bones.map(({ id }) => [id, { world: unsolvedWorld(rest, id) }])
  const wanted = [...placements].map(
    ([id, placement]) => [id, { ...placement, world: placement.world ?? unsolvedWorld(rest, id) }] as const,
  )
  const placed = followBends(applyPlacements(rest, new Map([...inPlace(children), ...wanted])), reshaped)
  // IK may turn a reshaped bone away from where it was put, as when its target is out of reach.
  const held = applyPlacements(new Posed(placed), new Map(inPlace(children)))
  const solved = new Posed(followAxes(rest, new Posed(held), [...placements.keys(), ...children.map(({ id }) => id)]))
  return solved.project.slots
    .filter(({ bone }) => reshaped.includes(bone))
    .reduce(
      (project, { id, bone }) =>
        placeSlot(project, id, get(project.bones, bone), solved.world(bone), rest.slotWorld(id)),
      solved.project,
    )
}
