import { InputError } from '../errors'
import {
  apply,
  compose,
  concat,
  decompose,
  determinant,
  IDENTITY,
  invert,
  linearOf,
  originOf,
  scaling,
  translation,
  type Matrix,
} from '../math/affine'
import { constraintOn, get, parentsFirst } from '../model/query'
import type { Bend, Bone, Id, Project, Transform } from '../model/types'
import { Posed } from '../pose/posed'
import { followBends } from './bend'
import { carryLimit } from './limits'
import { patch, storable } from './records'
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
export function localFor(posed: Posed, bone: Bone, world: Matrix): Transform {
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
export function skeletonOf(posed: Posed): Project {
  const bones = posed.project.bones.map((bone) => {
    const local = posed.local(bone.id)
    return { ...bone, ...local, x: local.x * posed.stretch(bone.parent) }
  })
  return { ...posed.project, bones, slots: [], parts: [], constraints: [], animations: [] }
}

/** Gives bones their placements. The bones under them move along. */
export function applyPlacements(
  rest: Posed,
  placements: ReadonlyMap<Id, Placement & { readonly world: Matrix }>,
): Project {
  let { project } = rest
  let skeleton = skeletonOf(rest)
  for (const [id, { parent = get(project.bones, id).parent, inherits }] of placements) {
    skeleton = patch(skeleton, 'bones', id, { parent, ...inherits })
  }
  for (const bone of parentsFirst(skeleton.bones)) {
    const placement = placements.get(bone.id)
    if (!placement) continue
    const local = localFor(new Posed(skeleton), bone, placement.world)
    const mirrored = local.scaleX * local.scaleY * bone.scaleX * bone.scaleY < 0
    skeleton = patch(skeleton, 'bones', bone.id, local)
    project = patch(project, 'bones', bone.id, {
      ...local,
      ...placement.inherits,
      x: local.x / rest.stretch(bone.parent),
      parent: bone.parent,
      length: placement.length ?? bone.length,
      limit: carryLimit(get(rest.project.bones, bone.id), storable(local.rotation), mirrored),
    })
  }
  return project
}

/** Where a bone would be if IK left the bone itself alone. Keeping that keeps what IK makes of it, at any mix. */
export function unsolvedWorld(posed: Posed, id: Id, local: Transform = get(posed.project.bones, id)): Matrix {
  if (!constraintOn(posed.project, id)) return posed.world(id)
  const { axes, scale } = posed.frame(id)
  const own = compose({ ...local, x: 0, y: 0, scaleX: local.scaleX * scale.x, scaleY: local.scaleY * scale.y })
  const { x, y } = posed.joint(id)
  return concat(translation(x, y), concat(axes, own))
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

const inPlace = (rest: Posed, bones: readonly Bone[]): [Id, { world: Matrix }][] =>
  bones.map(({ id }) => [id, { world: unsolvedWorld(rest, id) }])

function childrenOf({ bones }: Project, parents: readonly Id[], except: ReadonlySet<Id> | Placements): Bone[] {
  const among = new Set<Id | null>(parents)
  return bones.filter(({ id, parent }) => among.has(parent) && !except.has(id))
}

/** Puts the art of these bones back where it was. */
function restoreArt(rest: Posed, now: Posed, isRestored: (bone: Id) => boolean): Project {
  return now.project.slots
    .filter(({ bone }) => isRestored(bone))
    .reduce(
      (project, { id, bone }) => placeSlot(project, id, get(project.bones, bone), now.world(bone), rest.slotWorld(id)),
      now.project,
    )
}

/** Moves, reshapes or reparents bones in the rest pose, while all other bones and all art stay where they are. */
export function placeBones(rest: Posed, placements: Placements): Project {
  const reshaped = [...placements].filter(([, { world }]) => world).map(([id]) => id)
  const children = childrenOf(rest.project, reshaped, placements)
  const wanted = [...placements].map(([id, placement]) => {
    const world = placement.world ? concat(placement.world, scaling(1 / rest.stretch(id), 1)) : unsolvedWorld(rest, id)
    return [id, { ...placement, world }] as const
  })
  const placed = followBends(applyPlacements(rest, new Map([...inPlace(rest, children), ...wanted])), reshaped)
  // IK may turn a reshaped bone away from where it was put, as when its target is out of reach.
  const held = applyPlacements(new Posed(placed), new Map(inPlace(rest, children)))
  const solved = new Posed(followAxes(rest, new Posed(held), [...placements.keys(), ...children.map(({ id }) => id)]))
  return restoreArt(rest, solved, (bone) => reshaped.includes(bone))
}

export interface Keep {
  readonly art: boolean
  readonly children: boolean
}

/** After a change to the rest pose of `bones`, puts their children back where they were, or all art, or both. */
export function keepInPlace(rest: Posed, changed: Project, bones: readonly Id[], keep: Keep): Project {
  let project = changed
  if (keep.children && changed !== rest.project) {
    const children = childrenOf(changed, bones, new Set(bones))
    const held = applyPlacements(new Posed(changed), new Map(inPlace(rest, children)))
    project = followAxes(
      rest,
      new Posed(held),
      children.map(({ id }) => id),
    )
  }
  if (!keep.art) return project
  const now = new Posed(project)
  const hasMoved = (bone: Id): boolean => {
    const before = rest.world(bone)
    return now.world(bone).some((value, i) => Math.abs(value - before[i]) > 1e-5)
  }
  return restoreArt(rest, now, hasMoved)
}
