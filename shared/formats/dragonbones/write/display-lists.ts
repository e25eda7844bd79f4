/** Slots and keys choose a display by its place in a list, of which each skin has its own for a slot. */
import { groupBy } from '../../../model/query'
import type { Id } from '../../../model/types'
import type { Baked, BakedMesh, BakedPart } from '../../bake/baked'
import { freeName, PLAIN_SKIN } from './names'

export interface Display {
  readonly name: string
  readonly part: BakedPart
}

export interface SkinDisplays {
  readonly name: string
  /** A list takes the place of the plain one as a whole, so it repeats the plain parts that the skin leaves. */
  readonly slots: readonly { readonly name: string; readonly displays: readonly (Display | null)[] }[]
}

export interface DisplayLists {
  /** The plain one first. */
  readonly bySkin: readonly SkinDisplays[]
  /** -1 for none. */
  indexOf(slot: Id, part: string | null): number
}

export function displayListsOf({ slots, parts, skins, report }: Baked): DisplayLists {
  const bySlot = groupBy(
    parts.filter(({ type }) => type !== 'point'),
    ({ slot }) => slot,
  )
  const [meshNames, meshPaths] = [new Set<string>(), new Set<string>()]

  /** The runtime tells deformations apart by their meshes' names alone, and bind poses by `slot_name`. */
  function meshName(slot: string, wanted: string, siblings: readonly string[]): string {
    const name = freeName(
      wanted,
      (other) =>
        meshNames.has(other) || meshPaths.has(`${slot}_${other}`) || (other !== wanted && siblings.includes(other)),
    )
    meshNames.add(name)
    meshPaths.add(`${slot}_${name}`)
    if (name !== wanted)
      report.note('changed', 'Each mesh needs a name of its own in DragonBones.', `${wanted} in ${slot} is ${name}`)
    return name
  }

  const lists = new Map(
    slots.map(({ id, name: slot }) => {
      const choices = groupBy(bySlot.get(id) ?? [], ({ name }) => name)
      const entries = [...choices].map(([key, own]) => ({
        key,
        own,
        name: own.some(({ type }) => type === 'mesh') ? meshName(slot, key, [...choices.keys()]) : key,
      }))
      return [id, entries]
    }),
  )
  const bySkin = [{ id: null, name: PLAIN_SKIN }, ...skins].map((skin) => ({
    name: skin.name,
    slots: slots
      .filter(({ id }) => bySlot.get(id)?.some((part) => part.skin === skin.id))
      .map((slot) => ({
        name: slot.name,
        displays: (lists.get(slot.id) ?? []).map(({ name, own }) => {
          const part = own.find((one) => one.skin === skin.id) ?? own.find((one) => one.skin === null)
          return part ? { name, part } : null
        }),
      })),
  }))
  return { bySkin, indexOf: (slot, part) => lists.get(slot)?.findIndex(({ key }) => key === part) ?? -1 }
}

/** Every mesh display, in the order that the runtime reads them. */
export function meshesIn({ bySkin }: DisplayLists): { skin: string; slot: string; name: string; mesh: BakedMesh }[] {
  return bySkin.flatMap(({ name: skin, slots }) =>
    slots.flatMap(({ name: slot, displays }) =>
      displays.flatMap((shown) =>
        shown?.part.type === 'mesh' ? { skin, slot, name: shown.name, mesh: shown.part } : [],
      ),
    ),
  )
}
