import { InputError } from '../errors'
import type { Bone, Constraint, Id, Named, Part, Project, Skin, Slot } from './types'

const indexes = new WeakMap<object, Map<Id, unknown>>()

/** Looks a thing up by id. The index is kept per list, which is safe because lists never change. */
export function find<T extends { readonly id: Id }>(list: readonly T[], id: Id | null | undefined): T | undefined {
  if (id === null || id === undefined) return undefined
  let index = indexes.get(list)
  if (!index) {
    indexes.set(list, (index = new Map()))
    for (const item of list) index.set(item.id, item)
  }
  return index.get(id) as T | undefined
}

/** As `find`, for an id that a valid document must have. */
export function get<T extends { readonly id: Id }>(list: readonly T[], id: Id): T {
  const item = find(list, id)
  if (!item) throw new Error(`Nothing has the id "${id}"`)
  return item
}

/** A bone, slot or constraint: the things that can be selected and keyed. */
export function findThing(project: Project, id: Id): Bone | Slot | Constraint | undefined {
  return find(project.bones, id) ?? find(project.slots, id) ?? find(project.constraints, id)
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

const orders = new WeakMap<readonly object[], readonly object[]>()

/** Depth first, so that each bone is followed at once by all that is below it. Bones in a cycle are left out. */
export function parentsFirst<B extends Pick<Bone, 'id' | 'parent'>>(bones: readonly B[]): readonly B[] {
  const known = orders.get(bones)
  if (known) return known as readonly B[]
  const children = groupBy(bones.toReversed(), (bone) => bone.parent)
  const order: B[] = []
  const stack = children.get(null) ?? []
  for (let bone = stack.pop(); bone; bone = stack.pop()) {
    order.push(bone)
    for (const child of children.get(bone.id) ?? []) stack.push(child)
  }
  orders.set(bones, order)
  return order
}

/** The bone, its parent, and so on up to its root. */
export function lineage(project: Project, id: Id): Bone[] {
  const bones: Bone[] = []
  for (let bone = find(project.bones, id); bone; bone = find(project.bones, bone.parent)) bones.push(bone)
  return bones
}

/** Whether a bone is `ancestor` or lies below it. */
export function isWithin(project: Project, id: Id, ancestor: Id): boolean {
  return lineage(project, id).some((bone) => bone.id === ancestor)
}

const partIndexes = new WeakMap<readonly Part[], Map<Id, Part[]>>()

export function partsOf({ parts }: Pick<Project, 'parts'>, slot: Id): readonly Part[] {
  const index = partIndexes.get(parts) ?? groupBy(parts, (part) => part.slot)
  partIndexes.set(parts, index)
  return index.get(slot) ?? []
}

/** The first skin, if a slot would be empty without it. It is worn until another is chosen. */
export function startingSkin(project: Project): Skin | undefined {
  const first = project.skins.at(0)
  const isNeeded = ({ slot, skin, name }: Part): boolean =>
    skin === first?.id && !partsOf(project, slot).some((other) => other.skin === null && other.name === name)
  return first && project.parts.some(isNeeded) ? first : undefined
}

/** These bones and all that are below them. */
export function subtreesOf(bones: readonly Bone[], tops: Iterable<Id>): Set<Id> {
  const given = new Set(tops)
  const within = new Set<Id>()
  for (const { id, parent } of parentsFirst(bones)) {
    if (given.has(id) || (parent !== null && within.has(parent))) within.add(id)
  }
  return within
}

/** Looks up a name that the user gave. The error lists the names that there are. */
export function byName<T extends Named>(list: readonly T[], kind: string, name: string): T {
  const item =
    list.find((candidate) => candidate.name === name) ??
    list.find((candidate) => candidate.name.normalize() === name.normalize())
  if (item) return item
  const names = list.map((candidate) => `"${candidate.name}"`).join(', ')
  throw new InputError(`there is no ${kind} named "${name}" (the project has ${names || 'none'})`)
}
