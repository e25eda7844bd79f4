import { LIMITS } from './limits'
import { CONSTRAINT_PROPERTIES, PROPERTIES } from './properties'
import { find, findMesh, get, imageIdOf, isIk, isWithin, lineage, parentsFirst, targetOf, turnedBy } from './query'
import type { Animation, Constraint, Id, Key, Mesh, Named, Project, Track } from './types'

type Faults = Generator<string>

function* repeats<T>(items: readonly T[], keyOf: (item: T) => string): Generator<T> {
  const seen = new Set<string>()
  for (const item of items) {
    if (seen.has(keyOf(item))) yield item
    seen.add(keyOf(item))
  }
}

function* identityFaults(project: Project): Faults {
  const { images, bones, slots, parts, skins, constraints, animations } = project
  const kinds: Record<string, readonly Named[]> = { bones, slots, skins, constraints, animations }
  for (const { id } of repeats([...images, ...parts, ...Object.values(kinds).flat()], (thing) => thing.id)) {
    yield `the id "${id}" is used twice`
  }
  for (const [kind, things] of Object.entries(kinds)) {
    for (const { name } of repeats(things, (thing) => thing.name)) yield `two ${kind} are named "${name}"`
  }
  const targets = project.export?.targets ?? []
  for (const { id } of repeats(targets, (target) => target.id)) yield `two export targets have the id "${id}"`
  for (const { name } of repeats(targets, (target) => target.name)) yield `two export targets are named "${name}"`
  for (const { name } of repeats(parts, (part) => JSON.stringify([part.slot, part.skin, part.name]))) {
    yield `two parts of one slot and skin are named "${name}"`
  }
}

function* dangling(owner: string, field: string, id: Id | null, list: readonly { readonly id: Id }[]): Faults {
  if (id !== null && !find(list, id)) yield `${owner}: its ${field} "${id}" does not exist`
}

function meshFault({ points, warp, triangles, outline, edges, bones, weights }: Mesh): string | null {
  const count = points.length / 2
  if (warp.length > 0 && warp.length !== points.length) return 'its warp must have a pair for each vertex'
  if (triangles.length % 3 !== 0 || edges.length % 2 !== 0)
    return 'its triangles must come in threes, and its edges in pairs'
  const stray = [triangles, edges, ...outline].flat().find((vertex) => vertex >= count)
  if (stray !== undefined) return `it has no vertex ${stray}`
  if (weights.length !== (bones.length > 0 ? count : 0))
    return 'with bones it needs weights for each vertex, and without them none'
  const isSound = (pairs: readonly number[]): boolean =>
    pairs.length % 2 === 0 &&
    pairs.every((value, i) => i % 2 === 1 || bones[value] !== undefined) &&
    Math.abs(pairs.reduce((sum, value, i) => sum + value * (i % 2), 0) - 1) < 1e-3
  const unsound = weights.findIndex((pairs) => !isSound(pairs))
  return unsound < 0
    ? null
    : `the weights of vertex ${unsound} must be pairs of one of its bones and a weight, which sum to 1`
}

function* referenceFaults({ images, bones, slots, parts, skins, constraints }: Project): Faults {
  for (const bone of bones) yield* dangling(`bone "${bone.name}"`, 'parent', bone.parent, bones)
  for (const slot of slots) {
    yield* dangling(`slot "${slot.name}"`, 'bone', slot.bone, bones)
    if (slot.part !== null && find(parts, slot.part)?.slot !== slot.id) {
      yield `slot "${slot.name}": "${slot.part}" is not one of its parts`
    }
  }
  for (const part of parts) {
    yield* dangling(`part "${part.name}"`, 'slot', part.slot, slots)
    yield* dangling(`part "${part.name}"`, 'skin', part.skin, skins)
    yield* dangling(`part "${part.name}"`, 'image', imageIdOf(part), images)
    if (part.type !== 'mesh') continue
    for (const { bone } of part.bones) yield* dangling(`mesh "${part.name}"`, 'bone', bone, bones)
    const fault = meshFault(part)
    if (fault) yield `mesh "${part.name}": ${fault}`
  }
  for (const constraint of constraints) {
    const owner = `constraint "${constraint.name}"`
    for (const bone of constraint.bones) yield* dangling(owner, 'bone', bone, bones)
    yield* dangling(owner, 'target', targetOf(constraint), bones)
    if (isIk(constraint)) yield* dangling(owner, 'tip', constraint.tip, bones)
  }
}

function* cycleFaults({ bones }: Project): Faults {
  const rooted = new Set(parentsFirst(bones))
  let bone = bones.find((candidate) => !rooted.has(candidate))
  const seen = new Set<Id>()
  for (; bone && !seen.has(bone.id); bone = find(bones, bone.parent)) seen.add(bone.id)
  if (bone) yield `bone "${bone.name}" is its own ancestor`
}

function* depthFaults({ bones }: Project): Faults {
  const depths = new Map<Id | null, number>()
  for (const { id, name, parent } of parentsFirst(bones)) {
    const depth = (depths.get(parent) ?? 0) + 1
    depths.set(id, depth)
    if (depth === LIMITS.boneDepth + 1)
      yield `bone "${name}" is nested too deeply: the limit is ${LIMITS.boneDepth} bones`
  }
}

/** Why a constraint cannot work on these bones, if it cannot. */
export function constraintFault(project: Project, constraint: Constraint): string | null {
  const nameOf = (id: Id): string => get(project.bones, id).name
  if (constraint.type === 'spring')
    return new Set(constraint.bones).size < constraint.bones.length ? 'it has a bone twice' : null
  const { target } = constraint
  if (constraint.type === 'follow') {
    const carriers = new Set(lineage(project, target).map(({ id }) => id))
    const above = constraint.bones.find((bone) => carriers.has(bone))
    return above === undefined ? null : `its target "${nameOf(target)}" cannot move with "${nameOf(above)}"`
  }
  const bones = turnedBy(constraint)
  const broken = bones.findIndex((id, i) => i > 0 && get(project.bones, id).parent !== bones[i - 1])
  if (broken > 0) return `"${nameOf(bones[broken])}" must be a child of "${nameOf(bones[broken - 1])}"`
  return isWithin(project, target, bones[0]) ? `its target "${nameOf(target)}" cannot move with its chain` : null
}

function* trackFaults(project: Project, track: Track, animation: string): Faults {
  const isOwned = track.property !== 'order' && track.property !== 'event'
  const target = isOwned ? find<Named>(project[PROPERTIES[track.property].owner], track.target) : { name: track.target }
  const place = `animation "${animation}", ${track.property} of "${target?.name ?? track.target}"`
  if (isOwned && !target) yield `${place}: none of the ${PROPERTIES[track.property].owner} has that id`
  const keys: readonly Key[] = track.keys
  const early = keys.find((key, i) => i > 0 && key.time <= keys[i - 1].time)
  if (early) yield `${place}: the key at ${early.time} s is out of order`
  const constraint = isOwned ? find(project.constraints, track.target) : undefined
  if (constraint && !CONSTRAINT_PROPERTIES[constraint.type].some((property) => property === track.property)) {
    yield `${place}: that kind of constraint has no such setting`
  }
  if (track.property === 'deform') {
    const size = findMesh(project, track.target)?.points.length
    if (track.keys.some(({ value }) => size === undefined || (value.length > 0 && value.length !== size))) {
      yield `${place}: each key needs a pair for each vertex of a mesh`
    }
  }
  if (track.property === 'part') {
    const stray = track.keys.find(({ value }) => value !== null && find(project.parts, value)?.slot !== track.target)
    if (stray) yield `${place}: "${stray.value}" is not one of the slot's parts`
  }
  if (track.property !== 'order') return
  for (const { slot, after } of track.keys.flatMap(({ value }) => value)) {
    for (const id of [slot, after]) yield* dangling(place, 'slot', id, project.slots)
    if (slot === after) yield `${place}: the slot "${slot}" cannot be in front of itself`
  }
}

function* animationFaults(project: Project, { name, tracks, delays }: Animation): Faults {
  for (const { property, target } of repeats(tracks, (track) => `${track.property} ${track.target}`)) {
    yield `animation "${name}": two tracks key ${property} of "${target}"`
  }
  for (const track of tracks) yield* trackFaults(project, track, name)
  for (const { bone } of delays) yield* dangling(`animation "${name}"`, 'delayed bone', bone, project.bones)
  for (const { bone } of repeats(delays, (delay) => delay.bone)) yield `animation "${name}": "${bone}" has two delays`
}

function* useFaults(project: Project): Faults {
  for (const constraint of project.constraints) {
    const fault = constraintFault(project, constraint)
    if (fault) yield `constraint "${constraint.name}": ${fault}`
  }
  for (const animation of project.animations) yield* animationFaults(project, animation)
}

/** What the schema cannot say: ids, names, references and order. Each check relies on those before it. */
export function integrityFaults(project: Project): string[] {
  for (const check of [identityFaults, referenceFaults, cycleFaults, depthFaults, useFaults]) {
    const faults = [...check(project)]
    if (faults.length > 0) return faults
  }
  return []
}
