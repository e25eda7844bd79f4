import type { ArtBone } from '../types'
import type { Item } from './items'
import { boxAround, trim, type Patch } from './patch'

/** Where a layer hangs in the rig. */
export interface Place {
  readonly bone: number | null
  readonly skin: string | null
  readonly outfit?: string
}

interface Draft {
  readonly name: string
  readonly parent: number | null
  readonly skins: Set<string | null>
  readonly art: Patch[]
  /** What of that hangs on no bone below it. */
  readonly own: Patch[]
  pivot: Patch | null
}

const isKept = (item: Item): boolean => !item.tags.has('ignore')

function pivotOf({ children }: Item): Patch | null {
  for (const { node } of children.filter((child) => child.isPivot && isKept(child))) {
    const patch = node.kind === 'layer' && node.read()
    const mark = patch && trim(patch)
    if (mark) return mark
  }
  return null
}

/** Makes the bones for the items that are `drawn`, and says where each of those goes. */
export function arrange(
  items: readonly Item[],
  drawn: ReadonlyMap<Item, Patch>,
): { bones: ArtBone[]; places: Map<Item, Place> } {
  const drafts: Draft[] = []
  const places = new Map<Item, Place>()

  /** Skins dress one skeleton, so a name that another skin has used under the same parent is the same bone. */
  function boneFor(name: string, { bone: parent, skin }: Place): number {
    const index = drafts.findIndex((draft) => draft.name === name && draft.parent === parent && !draft.skins.has(skin))
    if (index < 0) return drafts.push({ name, parent, skins: new Set([skin]), art: [], own: [], pivot: null }) - 1
    drafts[index].skins.add(skin)
    return index
  }

  /** Returns the item's art, with the pivots in it, which a joint without a pivot or art of its own is centred on. */
  function visit(item: Item, outer: Place): Patch[] {
    const { node, tags } = item
    const isGroup = node.kind === 'group'
    const isSkin = isGroup && tags.has('skin')
    const isWorn = isSkin || tags.has('outfit')
    const patch = drawn.get(item)
    const staysApart = isGroup && !tags.has('merge')
    if (!patch && !staysApart) return []
    const pivot = isWorn ? null : pivotOf(item)
    const place = { ...outer, ...(isSkin ? { skin: item.name } : isWorn && { outfit: item.name }) }
    const count = drafts.length
    const hasBone = !isWorn && (staysApart || tags.has('bone') || pivot !== null)
    if (hasBone) place.bone = boneFor(item.name, outer)
    if (patch) places.set(item, place)
    if (patch && place.bone !== null) drafts[place.bone].own.push(patch)
    const art = patch ? [patch] : item.children.filter(isKept).flatMap((child) => visit(child, place))
    if (art.length === 0 && pivot) art.push(pivot)
    if (art.length === 0) drafts.length = count
    else if (hasBone && place.bone !== null) {
      drafts[place.bone].art.push(...art)
      drafts[place.bone].pivot ??= pivot
    }
    return art
  }

  for (const item of items.filter(isKept)) visit(item, { bone: null, skin: null })
  const bones = drafts.map(({ name, parent, art, own, pivot }) => {
    const { left, top, right, bottom } = boxAround(pivot ? [pivot] : own.length > 0 ? own : art)
    return { name, parent, x: (left + right) / 2, y: (top + bottom) / 2 }
  })
  return { bones, places }
}
