import { InputError } from '../../errors'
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
} from '../../math/affine'
import { isLed } from '../../model/constraints'
import { chainOn, chainsOf } from '../../model/constraints/ik'
import { get, parentsFirst } from '../../model/query'
import type { Bone, Id, Project, Transform } from '../../model/types'
import { Posed } from '../../pose/posed'
import { followBends, reverseBend } from '../constraints/bend'
import { changedAs, moveGoals } from '../constraints/follow'
import { carryLimit } from '../constraints/joint-limits'
import { orderConstraints } from '../constraints/order'
import { remapOffsets, reverseTurns } from '../keys/remap'
import { hasMoved, holdMeshes, weightedMeshes } from '../mesh/binds'
import { patchEach, storable } from '../records'
import { placeSlots } from '../slots'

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

type Placed = Placement & { readonly world: Matrix }

/** The placed bones in rounds, each of which needs only the rounds before it to be in place. */
function roundsOf({ bones }: Project, placements: Placements): Bone[][] {
  const placedAbove = new Map<Id | null, number>()
  const rounds: Bone[][] = []
  for (const bone of parentsFirst(bones)) {
    const round = placedAbove.get(bone.parent) ?? 0
    placedAbove.set(bone.id, round + Number(placements.has(bone.id)))
    if (placements.has(bone.id)) (rounds[round] ??= []).push(bone)
  }
  return rounds
}

/** Gives bones their placements. The bones under them move along. */
export function applyPlacements(rest: Posed, placements: ReadonlyMap<Id, Placed>): Project {
  const { project } = rest
  const links = [...placements].map(
    ([id, { parent = get(project.bones, id).parent, inherits }]) => [id, { parent, ...inherits }] as const,
  )
  let skeleton = patchEach(skeletonOf(rest), 'bones', links)
  const changes: [Id, Partial<Bone>][] = []
  for (const round of roundsOf(skeleton, placements)) {
    const posed = new Posed(skeleton)
    const locals = round.map((bone) => {
      const { world, inherits, length = bone.length } = placements.get(bone.id) as Placed
      const local = localFor(posed, bone, world)
      const mirrored = local.scaleX * local.scaleY * bone.scaleX * bone.scaleY < 0
      const limit = carryLimit(get(project.bones, bone.id), storable(local.rotation), mirrored)
      changes.push([
        bone.id,
        { ...local, ...inherits, x: local.x / rest.stretch(bone.parent), parent: bone.parent, length, limit },
      ])
      return [bone.id, local] as const
    })
    skeleton = patchEach(skeleton, 'bones', locals)
  }
  return patchEach(project, 'bones', changes)
}

/** Gives bones, as their own, the rotations that IK turns them to in the rest pose. */
export function bakeRotations(project: Project, bones: readonly Id[]): Project {
  const rest = new Posed(project)
  const turned = bones.filter((id) => Math.abs(rest.value(id, 'rotation') - get(project.bones, id).rotation) > 1e-3)
  return patchEach(
    project,
    'bones',
    turned.map((id) => [id, { rotation: rest.value(id, 'rotation') }]),
  )
}

/** Where a bone would be if constraints left the bone itself alone. Keeping that keeps what they make of it, at any mix. */
export function unsolvedWorld(posed: Posed, id: Id, local: Transform = get(posed.project.bones, id)): Matrix {
  const { project } = posed
  if (!chainOn(project, id) && !isLed(project, id)) return posed.world(id)
  const { axes, scale } = posed.frame(id)
  const own = compose({ ...local, x: 0, y: 0, scaleX: local.scaleX * scale.x, scaleY: local.scaleY * scale.y })
  const { x, y } = apply(posed.world(get(project.bones, id).parent), local)
  return concat(translation(x, y), concat(axes, own))
}

interface BoneIn {
  readonly posed: Posed
  readonly id: Id
}

const isMirrored = (from: BoneIn, to: BoneIn): boolean =>
  determinant(from.posed.frame(from.id).axes) * determinant(to.posed.frame(to.id).axes) < 0

/** Keys are measured in a parent's axes. This keeps their meaning for a bone that has gone from some axes to others. */
export function carryKeys(project: Project, from: BoneIn, to: BoneIn): Project {
  const [old, now] = [from, to].map(({ posed, id }) => linearOf(posed.world(get(posed.project.bones, id).parent)))
  const moved = remapOffsets(project, to.id, ['x', 'y'], concat(invert(now) ?? IDENTITY, old))
  return isMirrored(from, to) ? reverseTurns(moved, to.id) : moved
}

/** Keeps the meaning of the keys and bends of bones whose parents' axes have changed. */
function followAxes(before: Posed, after: Posed, bones: Iterable<Id>): Project {
  let { project } = after
  for (const id of bones) {
    const [from, to] = [before, after].map((posed) => ({ posed, id }))
    project = carryKeys(project, from, to)
    for (const ik of isMirrored(from, to) ? chainsOf(project).filter(({ bones: chain }) => chain[0] === id) : []) {
      project = reverseBend(project, ik.id)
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

/** Puts all art back where it was, wherever its bone has gone. */
export function restoreArt(rest: Posed, now: Posed): Project {
  const places = now.project.slots.flatMap(({ id, bone }) => {
    const [world, was] = [now.slotWorld(id), rest.slotWorld(id)]
    return hasMoved(world, was) ? { slot: id, bone, world: was } : []
  })
  const held = patchEach(now.project, 'parts', holdMeshes(rest, now, weightedMeshes(now.project)))
  return placeSlots(held, places, (bone) => now.world(bone))
}

/** Where a bone must be by itself to show at `world`. One that follows part of the way keeps its distance from its goal. */
function ownWorldFor(rest: Posed, id: Id, world: Matrix): Matrix {
  const back = isLed(rest.project, id) && !chainOn(rest.project, id) && invert(rest.world(id))
  return back
    ? changedAs(rest.joint(id), concat(world, back), unsolvedWorld(rest, id))
    : concat(world, scaling(1 / rest.stretch(id), 1))
}

/** Moves, reshapes or reparents bones in the rest pose, while all other bones and all art stay where they are. */
export function placeBones(rest: Posed, placements: Placements): Project {
  const reshaped = [...placements].filter(([, { world }]) => world).map(([id]) => id)
  const children = childrenOf(rest.project, reshaped, placements)
  const wanted = [...placements].map(([id, placement]) => {
    const world = placement.world ? ownWorldFor(rest, id, placement.world) : unsolvedWorld(rest, id)
    return [id, { ...placement, world }] as const
  })
  const linked = applyPlacements(rest, new Map([...inPlace(rest, children), ...wanted]))
  // Under a new parent, a bone may be moved by a constraint that has to be applied earlier.
  const bent = followBends(orderConstraints(rest.project, linked), reshaped)
  // No bone may be dragged along by a target that was reshaped, nor held back by its own follow.
  const placed = moveGoals(rest, bent, ({ bones: [id], target }) => {
    const world = placements.get(id)?.world
    if (world) return concat(world, invert(rest.world(id)) ?? IDENTITY)
    return reshaped.includes(target) ? IDENTITY : undefined
  })
  // IK may turn a reshaped bone away from where it was put, as when its target is out of reach.
  const held = applyPlacements(new Posed(placed), new Map(inPlace(rest, children)))
  const solved = new Posed(followAxes(rest, new Posed(held), [...placements.keys(), ...children.map(({ id }) => id)]))
  return restoreArt(rest, solved)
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
  return keep.art ? restoreArt(rest, new Posed(project)) : project
}
