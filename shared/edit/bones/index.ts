import { InputError } from '../../errors'
import {
  about,
  apply,
  applyToVector,
  concat,
  invert,
  linearOf,
  translation,
  turnedLike,
  turning,
  type Matrix,
} from '../../math/affine'
import { direction, distance, subtract, type Point } from '../../math/point'
import { constraintFault } from '../../model/constraints'
import { followsOf } from '../../model/constraints/follow'
import { chainsOf, turnedBy } from '../../model/constraints/ik'
import { BONE_DEFAULTS, EMPTY_PROJECT } from '../../model/defaults'
import { find, get, isWithin, subtreesOf } from '../../model/query'
import type { Bone, Id, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import type { Created } from '../edited'
import { append, newIdentity, patchAll, patchEach } from '../records'
import { remove } from '../remove'
import { attachSlots } from '../slots'
import { bakeRotations, placeBones, restoreArt, type Inheritance, type Placement } from './place-bones'

/** A joint and a tip closer than this many pixels are joined, and move as one. */
const JOINED = 0.5

export interface BoneSketch {
  readonly name: string
  readonly parent: Id | null
  /** World points. Without a tip the bone has no length. */
  readonly joint: Point
  readonly tip?: Point
}

/** One bone's world matrix at rest, without the cost of compiling art and animations. */
export function restWorldOf(project: Project, bone: Id | null): Matrix {
  return new Posed({ ...project, slots: [], parts: [], animations: [] }).world(bone)
}

export function addBone(project: Project, { name, parent, joint, tip = joint }: BoneSketch): Created {
  const toParent = invert(restWorldOf(project, parent))
  if (!toParent) throw new InputError('A bone cannot be added under one whose scale is 0.')
  const along = applyToVector(toParent, subtract(tip, joint))
  const length = Math.hypot(along.x, along.y)
  const rotation = direction(length > 0 ? along : applyToVector(toParent, { x: 1, y: 0 }))
  const identity = newIdentity(project, 'bones', name)
  const bone = { ...identity, ...BONE_DEFAULTS, parent, ...apply(toParent, joint), rotation, length }
  return { project: append(project, 'bones', bone), id: bone.id }
}

/** The first root, made if there is none. Loose art and IK targets go on it. */
export function ensureRoot(project: Project): Created {
  const root = project.bones.find((bone) => bone.parent === null)
  return root ? { project, id: root.id } : addBone(project, { name: 'root', parent: null, joint: { x: 0, y: 0 } })
}

export function newProject(): Project {
  return ensureRoot(EMPTY_PROJECT).project
}

/** Art on such a bone has not been rigged yet. */
export const isBareRoot = (bone: Bone): boolean => bone.parent === null && bone.length === 0

/**
 * IK turns a chain in its parent's space. Under a parent that is squashed another way it may no longer find the pose that
 * shows, so that pose is then made the chain's own first.
 */
function relink(project: Project, links: ReadonlyMap<Id, Placement>): Project {
  const rest = new Posed(project)
  const moved = placeBones(rest, links)
  const chains = chainsOf(project).filter(({ bones, mix }) => mix === 1 && links.has(bones[0]))
  if (chains.length === 0) return moved
  const now = new Posed(moved)
  const strayed = chains.filter(({ bones }) => bones.some((id) => distance(now.tip(id), rest.tip(id)) > 1e-3))
  return strayed.length > 0 ? placeBones(new Posed(bakeRotations(project, strayed.flatMap(turnedBy))), links) : moved
}

/** Puts bones and slots under a bone. Nothing moves in the rest pose. */
export function reparent(project: Project, ids: readonly Id[], parent: Id | null): Project {
  const bones = ids.flatMap((id) => find(project.bones, id) ?? []).filter((bone) => bone.parent !== parent)
  const looped = parent === null ? undefined : bones.find((bone) => isWithin(project, parent, bone.id))
  if (looped) throw new InputError(`“${looped.name}” cannot go under itself or one of its own children.`)
  const links = new Map(bones.map((bone) => [bone.id, { parent }]))
  const linked = patchEach(project, 'bones', links)
  for (const constraint of linked.constraints) {
    const fault = constraintFault(linked, constraint)
    if (fault) throw new InputError(`That would break “${constraint.name}”: ${fault}.`)
  }
  const moved = relink(project, links)
  const slots = ids.filter((id) => find(project.slots, id))
  return parent === null ? moved : attachSlots(moved, slots, parent)
}

function stretchBetween(rest: Posed, bone: Id, joint: Point, tip: Point): Placement {
  const axes = linearOf(rest.world(bone))
  const xAxis = applyToVector(axes, { x: 1, y: 0 })
  const size = Math.hypot(xAxis.x, xAxis.y)
  const span = distance(joint, tip)
  const turn = span > 0 ? direction(subtract(tip, joint)) - direction(xAxis) : 0
  const world = concat(about(joint, turning(turn)), concat(translation(joint.x, joint.y), axes))
  return { world, length: size > 0 ? span / size : undefined }
}

/**
 * Moves a bone's joint or tip under the art, which stays. The bone ends and IK targets that are joined to that end
 * come along unless they are `pinned`, and a target turns with the bone that copies its rotation.
 */
export function reshapeBone(
  project: Project,
  id: Id,
  end: 'joint' | 'tip',
  to: Point,
  pinned: ReadonlySet<Id> = new Set(),
): Project {
  const rest = new Posed(project)
  const from = rest[end](id)
  const owner = end === 'tip' ? id : get(project.bones, id).parent
  const joined =
    owner !== null &&
    !pinned.has(owner) &&
    get(project.bones, owner).length > 0 &&
    distance(rest.tip(owner), from) < JOINED
  const targets = chainsOf(project)
    .filter(({ bones }) => bones.at(-1) === owner)
    .map(({ target }) => target)
  const followers = project.bones.filter((bone) => {
    if (end === 'joint' && bone.id === id) return true
    if (pinned.has(bone.id)) return false
    return (
      joined && (bone.parent === owner || targets.includes(bone.id)) && distance(rest.joint(bone.id), from) < JOINED
    )
  })
  const placements = new Map(
    followers.map((bone) => [bone.id, stretchBetween(rest, bone.id, to, bone.length > 0 ? rest.tip(bone.id) : to)]),
  )
  if (owner !== null && (joined || end === 'tip'))
    placements.set(owner, stretchBetween(rest, owner, rest.joint(owner), to))
  for (const { tip, target } of chainsOf(project)) {
    const tipWorld = tip === null ? undefined : placements.get(tip)?.world
    if (!tipWorld) continue
    const placement = placements.get(target)
    placements.set(target, { ...placement, world: turnedLike(placement?.world ?? rest.world(target), tipWorld) })
  }
  return placeBones(rest, placements)
}

/** The bones among `ids` that have no ancestor among them. */
export function topmostBones(project: Project, ids: readonly Id[]): Id[] {
  const within: ReadonlySet<Id | null> = subtreesOf(project.bones, ids)
  return ids.filter((id) => within.has(id) && !within.has(get(project.bones, id).parent))
}

/** Changes what a bone inherits. It stays as it is in the rest pose. */
export function setInheritance(project: Project, id: Id, inherits: Inheritance): Project {
  return placeBones(new Posed(project), new Map([[id, { inherits }]]))
}

/** Deletes bones, and hands their children and art to their parents. A root has none, and stays. */
export function dissolve(start: Project, ids: readonly Id[]): Project {
  return ids.reduce((project, id) => {
    const parent = find(project.bones, id)?.parent ?? null
    if (parent === null) return project
    const chains = chainsOf(project).filter(({ bones, target }) => target === id || bones.includes(id))
    const unled = chainsOf(project)
      .filter(({ tip }) => tip === id)
      .map((ik) => ik.id)
    const follows = followsOf(project).filter(
      ({ bones, target }) => target === id || bones.every((bone) => bone === id),
    )
    const rest = new Posed(project)
    const baked = patchEach(
      bakeRotations(project, [id, ...chains.flatMap(turnedBy)]),
      'bones',
      follows.flatMap(({ bones }) => bones.map((bone) => [bone, rest.local(bone)] as const)),
    )
    const unsolved = remove(
      patchAll(baked, 'constraints', unled, { tip: null }),
      [...chains, ...follows].map((constraint) => constraint.id),
    )
    const freed = restoreArt(rest, new Posed(unsolved))
    const heirs = [
      ...freed.bones.filter((bone) => bone.parent === id),
      ...freed.slots.filter((slot) => slot.bone === id),
    ]
    return remove(
      reparent(
        freed,
        heirs.map((heir) => heir.id),
        parent,
      ),
      [id],
    )
  }, start)
}
