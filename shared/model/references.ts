/** The fields by which parts and constraints name other things. Checks, deletion and paste walk these. */
import type { Id } from './types'

export interface Reference {
  /** The list of the project that it names things of. */
  readonly to: 'bones' | 'slots' | 'parts' | 'images' | 'skins'
  /** What one of them is called in a message. */
  readonly noun: string
  /** Whether the owner sets the values of what it names, or only reads it. */
  readonly use: 'moves' | 'reads'
  /**
   * What becomes of the owner when a thing that it names is deleted: it is deleted too; the field becomes null; or the
   * thing is dropped from the list, and the owner goes with the last. A `rebind` is left to the kind's own edits.
   */
  readonly ifGone: 'delete' | 'clear' | 'drop' | 'rebind'
  /** For a list of records, the field of each that has the id. */
  readonly within?: string
}

/** By field. Each holds an id, null, or a list. */
export type References<Thing> = { readonly [Field in keyof Thing]?: Reference }

export interface Link extends Reference {
  readonly id: Id
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value === null ? [] : [value])
const idIn = (item: unknown, { within }: Reference): Id => (within ? Reflect.get(item as object, within) : item) as Id

const entriesOf = (references: object): [string, Reference][] => Object.entries(references)

/** In the order that the references are declared. */
export function linksOf(thing: object, references: object): Link[] {
  return entriesOf(references).flatMap(([field, reference]) =>
    listOf(Reflect.get(thing, field)).map((item) => ({ ...reference, id: idIn(item, reference) })),
  )
}

/** Puts other ids in place of a thing's, or null for one that is gone. Gives null if the thing cannot be without those. */
export function mapLinks<Thing extends object>(
  thing: Thing,
  references: object,
  idFor: (link: Link) => Id | null,
): Thing | null {
  let mapped = thing
  for (const [field, reference] of entriesOf(references)) {
    if (reference.ifGone === 'rebind') continue
    const value: unknown = Reflect.get(thing, field)
    const old = listOf(value) as Id[]
    const ids = old.flatMap((id) => idFor({ ...reference, id }) ?? [])
    if (ids.length === old.length && ids.every((id, i) => id === old[i])) continue
    if (reference.ifGone === 'delete' ? ids.length < old.length : reference.ifGone === 'drop' && ids.length === 0)
      return null
    mapped = { ...mapped, [field]: Array.isArray(value) ? ids : (ids.at(0) ?? null) }
  }
  return mapped
}
