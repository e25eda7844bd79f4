/** A bone that shows art gets a slot, with a part for each texture that it shows in each style that has that. */
import { clamp } from '../../../math/scalar'
import { PART_DEFAULTS, SLOT_DEFAULTS } from '../../../model/defaults'
import type { Id, Image, Part } from '../../../model/types'
import { Posed } from '../../../pose/posed'
import { within } from '../../import/checked'
import { convertMesh } from '../../import/mesh'
import type { Visual } from '../schema'
import type { Context } from './context'
import { meshOf } from './meshes'
import { isSquashed, spriteTransform } from './sprites'
import type { Looks } from './styles'

/** A bone's art, and what it became. */
export interface Drawn {
  readonly bone: number
  readonly visual: Visual
  readonly slot: Id
  /** By the texture's name. Skins stand in their own parts for these. */
  readonly parts: ReadonlyMap<string, Id>
  /** The one that its pivot is measured by. */
  readonly image: Image
}

/** Steps of the budget that a part costs, and each of its vertices. */
const [PART_COST, VERTEX_COST] = [500, 50]

export const isMesh = ({ vertices, indices }: Visual): boolean => vertices.length > 0 && indices.length > 0

/** SkelForm writes tints from 0 to 1, and its documentation has them up to 255. */
export const tintShare = (value: number): number => clamp(value > 2 ? value / 255 : value, 0, 1)

/** Back to front. Of equals, the later bone is in front. */
export const inDrawOrder = (drawn: readonly Drawn[], depthOf: (each: Drawn) => number): Drawn[] =>
  drawn
    .map((each) => ({ each, depth: depthOf(each) }))
    .sort((a, b) => a.depth - b.depth || a.each.bone - b.each.bone)
    .map(({ each }) => each)

function notePivot(context: Context, bone: number, visual: Visual): void {
  const { pivot_pos, pivot_rot, pivot_scale } = visual
  const { name } = context.builder.bones[bone]
  const isMoved = pivot_pos.x !== 0 || pivot_pos.y !== 0
  if (isMoved && isMesh(visual)) {
    context.builder.note(
      'left out',
      'These meshes had a pivot, which SkelForm’s runtimes apply to sprites alone.',
      name,
    )
  }
  const swings = isMoved && !isMesh(visual)
  if ((swings && pivot_scale.x !== pivot_scale.y) || ((swings || pivot_rot !== 0) && isSquashed(context, bone))) {
    const message = 'These have a pivot and an uneven scale. They are exact at rest, and may sit differently in motion.'
    context.builder.note('approximate', message, name)
  }
}

function readArt(context: Context, rest: Posed, looks: Looks, bone: number): Drawn[] {
  const { data, builder } = context
  const visual = data.visuals[data.bones[bone].visuals_id]
  const { id: boneId, name: boneName } = builder.bones[bone]
  const wanted = new Set([visual.tex, ...context.keysOf(bone, 'Texture').map(({ value_str }) => value_str)])
  const names = [...wanted].filter((name) => {
    if (name !== '' && !looks.has(name)) {
      builder.note('left out', 'These bones ask for a texture that no style has.', `${boneName} (${name})`)
    }
    return looks.has(name)
  })
  const image = looks.get(names[0])?.at(0)?.image
  if (!image) return []

  const identity = builder.identity('slot', boneName)
  const slot = identity.id
  const mesh = isMesh(visual) ? meshOf(context, rest, bone, visual) : null
  const parts = new Map<string, Id>()
  for (const name of names) {
    for (const look of looks.get(name) ?? []) {
      context.spend(PART_COST + (visual.vertices.length + visual.indices.length / 6) * VERTEX_COST)
      const fields = mesh
        ? convertMesh(mesh, look.image).fields
        : ({
            type: 'sprite',
            image: look.image.id,
            ...spriteTransform(context, rest, bone, visual, look.image),
          } as const)
      const part: Part = {
        ...builder.partIdentity(slot, look.skin, name),
        ...PART_DEFAULTS,
        ...fields,
        slot,
        skin: look.skin,
      }
      builder.parts.push(part)
      if (!parts.has(name)) parts.set(name, part.id)
    }
  }
  notePivot(context, bone, visual)

  const isHidden = context.lineage(bone).some((i) => data.bones[i].hidden)
  if (isHidden) builder.note('changed', 'These were hidden, so their slots show no part at rest.', boneName)
  const { r = 1, g = 1, b = 1, a = 1 } = visual.tint ?? {}
  const [red, green, blue, alpha] = [r, g, b, a].map(tintShare)
  const part = isHidden ? null : (parts.get(visual.tex) ?? null)
  builder.slots.push({ ...identity, ...SLOT_DEFAULTS, bone: boneId, part, red, green, blue, alpha })
  return [{ bone, visual, slot, parts, image }]
}

/** Gives them back to front. */
export async function readSlots(context: Context, looks: Looks): Promise<Drawn[]> {
  const { data, builder } = context
  const rest = new Posed(builder.project)
  const found: Drawn[] = []
  for (const [bone, { name, visuals_id }] of data.bones.entries()) {
    if (visuals_id >= 0)
      found.push(...(await within(`the art of "${name}"`, () => readArt(context, rest, looks, bone))))
  }
  const drawn = inDrawOrder(found, ({ visual }) => visual.zindex)
  const places = new Map(drawn.map(({ slot }, i) => [slot, i]))
  builder.slots.sort((a, b) => (places.get(a.id) ?? 0) - (places.get(b.id) ?? 0))
  return drawn
}
