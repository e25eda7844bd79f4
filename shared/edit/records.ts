/** The small steps that edits are made of. Each returns the very same document when it changes nothing. */
import { clamp, tidy } from '../math/scalar'
import { LIMITS } from '../model/limits'
import { find } from '../model/query'
import type { Id, Named, Project } from '../model/types'

const KINDS = ['images', 'bones', 'slots', 'parts', 'skins', 'constraints', 'animations'] as const
export type Kind = (typeof KINDS)[number]
export type RecordOf<K extends Kind> = Project[K][number]

/** A number as the document holds it: within the limits, and free of floating-point dust. */
export function storable(value: number): number {
  return tidy(clamp(value, -LIMITS.magnitude, LIMITS.magnitude))
}

function withStorableNumbers<T extends object>(fields: T): T {
  const entries = Object.entries(fields).map(([key, value]) => [
    key,
    typeof value === 'number' ? storable(value) : value,
  ])
  return Object.fromEntries(entries) as T
}

export function append<K extends Kind>(project: Project, kind: K, record: RecordOf<K>): Project {
  return { ...project, [kind]: [...project[kind], withStorableNumbers(record)] }
}

/** Changes many things of one kind at the cost of one. */
export function patchEach<K extends Kind>(
  project: Project,
  kind: K,
  changes: Iterable<readonly [Id, Partial<RecordOf<K>>]>,
): Project {
  const list: readonly RecordOf<K>[] = project[kind]
  const changed = new Map<RecordOf<K>, RecordOf<K>>()
  for (const [id, wanted] of changes) {
    const before = find(list, id)
    const fields = withStorableNumbers(wanted)
    if (!before || Object.entries(fields).every(([key, value]) => Reflect.get(before, key) === value)) continue
    changed.set(before, { ...before, ...fields })
  }
  return changed.size > 0 ? { ...project, [kind]: list.map((record) => changed.get(record) ?? record) } : project
}

export function patch<K extends Kind>(project: Project, kind: K, id: Id, changes: Partial<RecordOf<K>>): Project {
  return patchEach(project, kind, [[id, changes]])
}

export function patchAll<K extends Kind>(
  project: Project,
  kind: K,
  ids: readonly Id[],
  changes: Partial<RecordOf<K>>,
): Project {
  return patchEach(
    project,
    kind,
    ids.map((id) => [id, changes]),
  )
}

/** Puts things, in their present order, just after the first `position` of their list. */
export function reorder(project: Project, kind: Kind, ids: readonly Id[], position: number): Project {
  const list: readonly { readonly id: Id }[] = project[kind]
  const moved = new Set(ids)
  const others = (from: number, to?: number): typeof list => list.slice(from, to).filter(({ id }) => !moved.has(id))
  const at = Math.max(position, 0)
  const next = [...others(0, at), ...list.filter(({ id }) => moved.has(id)), ...others(at)]
  return next.every((thing, i) => thing === list[i]) ? project : { ...project, [kind]: next }
}

/** Moves things one place later (1) or earlier (-1) in their list. */
export function stepOrder(project: Project, kind: Kind, ids: readonly Id[], step: 1 | -1): Project {
  const list: readonly { readonly id: Id }[] = project[kind]
  const chosen = ({ id }: { id: Id }): boolean => ids.includes(id)
  return reorder(project, kind, ids, step > 0 ? list.findLastIndex(chosen) + 2 : list.findIndex(chosen) - 1)
}

export function kindOf(project: Project, id: Id): Kind | undefined {
  return KINDS.find((kind) => find<{ id: Id }>(project[kind], id))
}

/** Made from the name, so that an edit gives the same result each time, and two branches of a project seldom clash. */
export function newId(project: Project, kind: Kind, name: string): Id {
  // An export target may still name a thing that was deleted, and must not take a new one for it.
  const named = project.export?.targets.flatMap((it) => [it.animations, it.skins, it.startSkins].flat()) ?? []
  let hash = 0x811c9dc5
  for (const letter of `${kind} ${name}`) hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01000193)
  for (; ; hash++) {
    const id = `${kind[0]}${(hash >>> 0).toString(36)}`
    if (!named.includes(id) && !KINDS.some((other) => project[other].some((record) => record.id === id))) return id
  }
}

/** `arm`, else `arm 2`, `arm 3` and so on. */
function uniqueName(things: readonly Pick<Named, 'name'>[], wanted: string): string {
  const taken = new Set(things.map((thing) => thing.name))
  let name = wanted
  for (let n = 2; taken.has(name); n++) name = `${wanted.replace(/ \d+$/, '')} ${n}`
  return name
}

/** For names that an artist gave. A number is then part of the name: `Layer 6` again is `Layer 6 (2)`, never `Layer 7`. */
export function uniqueArtName(things: readonly Pick<Named, 'name'>[], wanted: string): string {
  if (!/ \d+$/.test(wanted)) return uniqueName(things, wanted)
  const taken = new Set(things.map((thing) => thing.name))
  let name = wanted
  for (let n = 2; taken.has(name); n++) name = `${wanted} (${n})`
  return name
}

export function newIdentity(project: Project, kind: Exclude<Kind, 'images' | 'parts'>, wanted: string): Named {
  const name = uniqueName(project[kind], wanted.trim() || kind.slice(0, -1))
  return { id: newId(project, kind, name), name }
}
