/** A bone shows one piece of art in SkelForm, and hides its children with it. So each part gets a bone of its own. */
import { BONE_DEFAULTS } from '../../../model/defaults'
import { get, parentsFirst } from '../../../model/query'
import type { Bone, Id } from '../../../model/types'
import { indexIn } from '../../../pose/channels'
import type { Baked, BakedMesh, BakedSlot, BakedSprite } from '../../bake/baked'
import { isDrawn, placingOf } from '../../bake/parts'
import { unsheared } from './holders'
import { namer, partLabel } from './names'

export interface Piece {
  readonly part: BakedSprite | BakedMesh
  readonly slot: BakedSlot
  /** The slot's place from the back, at rest. */
  readonly depth: number
  /** The place of its own bone. */
  readonly bone: number
}

export interface Layout {
  /** Parents first, with our angles. */
  readonly bones: readonly Bone[]
  /** In the order of their bones. */
  readonly pieces: readonly Piece[]
  /** Among the bones, or -1 for none. */
  placeOf(bone: Id | null): number
}

export function layoutOf(baked: Baked): Layout {
  const nameFor = namer(baked.bones.map(({ name }) => name))
  const drawn = baked.parts.filter(isDrawn)
  const added = drawn.map((part): Bone => ({
    ...BONE_DEFAULTS,
    ...(part.type === 'sprite' && unsheared(placingOf(part, part.region.kept))),
    id: `art of ${part.id}`,
    name: nameFor(`${partLabel(baked, part)} art`),
    parent: get(baked.slots, part.slot).bone,
  }))
  const bones = parentsFirst([...baked.bones, ...added])
  const places = new Map(bones.map(({ id }, i) => [id, i]))
  const placeOf = (bone: Id | null): number => (bone === null ? -1 : indexIn(places, bone))
  const pieces = drawn.map((part, i): Piece => {
    const slot = get(baked.slots, part.slot)
    return { part, slot, depth: baked.slots.indexOf(slot), bone: placeOf(added[i].id) }
  })
  return { bones, pieces: pieces.sort((a, b) => a.bone - b.bone), placeOf }
}

/** For each bone, -1 if its parent is mirrored at rest. SkelForm's angles do not turn the other way then, as ours do. */
export function restSigns({ bones, placeOf }: Layout): number[] {
  const own: number[] = []
  return bones.map(({ parent, scaleX, scaleY }) => {
    const above = parent === null ? 1 : own[placeOf(parent)]
    own.push(above * Math.sign(scaleX * scaleY))
    return above || 1
  })
}
