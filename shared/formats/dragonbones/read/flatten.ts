/** Lays out an armature's slots and skins, with the bones and slots of nested armatures in the place of their displays. */
import { InputError } from '../../../errors'
import { SLOT_DEFAULTS } from '../../../model/defaults'
import type { BlendMode, Id } from '../../../model/types'
import { addHolder, readBones } from './bones'
import { readChains } from './constraints'
import type { Context, Host, Instance, PlacedSlot } from './context'
import { addDisplay, addPart } from './displays'
import { defaultSkinOf, displaysIn, numbered, pathOf, skinNameOf } from './file'
import type { DragonArmature, DragonDisplay, DragonSkin, DragonSlot } from './schema'
import { product, tintOf, transformOf } from './space'

const BLEND_MODES = new Map<string, BlendMode>([
  ['normal', 'normal'],
  ['add', 'additive'],
  ['multiply', 'multiply'],
  ['screen', 'screen'],
])

const RENAMED = 'A skin replaces a part by its name, and a slot’s parts each need their own, so these got new ones.'

const MAX_NESTING = 16

export const STAGE: Host = {
  within: [],
  prefix: '',
  bone: null,
  skin: null,
  isShown: true,
  tint: [1, 1, 1, 1],
  blend: 'normal',
}

/** Our skin for each of the file's, the default first. A nested armature only ever wears that one. */
function readSkins({ builder }: Context, { armature, host }: Instance): Map<DragonSkin, Id | null> {
  const usual = defaultSkinOf(armature)
  const skins = new Map(usual ? [[usual, host.skin]] : [])
  if (host.bone !== null) {
    for (const { name } of armature.skin.filter((skin) => skin !== usual))
      builder.note('left out', 'Nested armatures keep only their default skins.', `${armature.name}: ${name}`)
    return skins
  }
  for (const skin of armature.skin) {
    // A default skin that has a name of its own stays, empty, so that it can still be asked for.
    if (skin === usual && (armature.skin.length === 1 || skinNameOf(skin.name) === 'default')) continue
    const identity = builder.identity('skin', skinNameOf(skin.name))
    builder.skins.push(identity)
    if (skin !== usual) skins.set(skin, identity.id)
  }
  return skins
}

const sizeOf = ({ bone, slot, skin }: DragonArmature): number => 1 + bone.length + slot.length + displaysIn(skin).length

function nest(context: Context, display: DragonDisplay, host: Host & { bone: Id }): Instance | undefined {
  const { data, builder, room } = context
  const armature = data.armature.find(({ name }) => name === pathOf(display))
  const name = host.prefix + pathOf(display)
  if (!armature) builder.note('left out', 'These nested armatures are in another file.', name)
  else if (host.within.includes(armature) || host.within.length > MAX_NESTING || (room.things -= sizeOf(armature)) < 0)
    builder.note('left out', 'These nested armatures hold themselves, or are too many to flatten.', name)
  else {
    builder.note('changed', 'These nested armatures are now bones and slots of the rig, named after their slots.', name)
    return flatten(context, armature, {
      ...host,
      bone: addHolder(context, name, host.bone, transformOf(display.transform)),
    })
  }
  return undefined
}

function readSlot(context: Context, instance: Instance, source: DragonSlot, skins: Map<DragonSkin, Id | null>): void {
  const { builder } = context
  const { armature, host } = instance
  const identity = builder.identity('slot', host.prefix + source.name)
  const bone = instance.bones.get(source.parent)?.id
  if (!bone) throw new InputError(`the slot "${identity.name}" is on a bone "${source.parent}" that is not there`)
  const tint = product(host.tint, tintOf(source.color))
  const own = BLEND_MODES.get(source.blendMode)
  const blend = own && own !== 'normal' ? own : host.blend
  if (!own)
    builder.note(
      'left out',
      `Sinew has no “${source.blendMode}” blend mode. These slots blend normally.`,
      identity.name,
    )
  const [red, green, blue, alpha] = tint
  const at = builder.slots.push({ ...identity, ...SLOT_DEFAULTS, bone, red, green, blue, alpha, blend }) - 1
  const slot: PlacedSlot = { id: identity.id, source, parts: [], nested: [] }
  const turn = instance.slotList.filter((other) => other.source.name === source.name).length
  instance.slotList.push(slot)
  if (turn === 0) instance.slots.set(source.name, slot)

  // Slots of one name take a skin's lists of that name in turn.
  const lists = [...skins].flatMap(([from, skin]) => {
    const displays = from.slot.filter(({ name }) => name === source.name).at(turn)?.display ?? []
    return displays.length > 0 ? { from, skin, displays } : []
  })
  // Keys and skins find a display by its index. Here they find a part by its name, so each index gets one name.
  const count = lists.reduce((most, { displays }) => Math.max(most, displays.length), 0)
  const names = numbered(
    Array.from(
      { length: count },
      (_, i) => lists.map(({ displays }) => displays[i]?.name.trim() && displays[i].name).find(Boolean) || 'part',
    ),
  )
  const nestings = lists.flatMap(({ displays }) => displays.filter((display) => display?.type === 'armature')).length
  const firstPart = builder.parts.length
  for (const { from, skin, displays } of lists) {
    displays.forEach((display, index) => {
      if (display?.type === 'armature') {
        const prefix = `${identity.name}/${nestings > 1 ? `${display.name}/` : ''}`
        const isShown = host.isShown && index === source.displayIndex
        const inner = nest(context, display, {
          within: [...host.within, armature],
          prefix,
          bone,
          skin,
          isShown,
          tint,
          blend,
        })
        if (inner) slot.nested.push({ index, display, instance: inner })
      } else if (display) {
        const located = { display, skin: skinNameOf(from.name), slot: source.name }
        const part = addDisplay(context, instance, located, { slot: slot.id, skin, name: names[index] })
        slot.parts[index] ??= part
        if (part && display.name !== names[index]) builder.note('changed', RENAMED, `${display.name} → ${names[index]}`)
      }
    })
  }
  for (const { skin } of lists) if (skin !== host.skin) hideDefaults(context, firstPart, skin, slot)
  builder.slots[at] = { ...builder.slots[at], part: host.isShown ? (slot.parts[source.displayIndex] ?? null) : null }
}

/** A skin's list replaces the whole of the default one. A point, which is not drawn, stands in where it has nothing. */
function hideDefaults(context: Context, firstPart: number, skin: Id | null, slot: PlacedSlot): void {
  const parts = context.builder.parts.slice(firstPart)
  const replaced = new Set(parts.filter((part) => part.skin === skin).map((part) => `${part.slot} ${part.name}`))
  for (const part of parts) {
    if (part.skin !== null || replaced.has(`${part.slot} ${part.name}`)) continue
    addPart(context, { slot: part.slot, skin, name: part.name }, { type: 'point' })
    context.builder.note(
      'changed',
      'Where a skin shows nothing in these slots, it has a point instead.',
      slot.source.name,
    )
  }
}

export function flatten(context: Context, armature: DragonArmature, host: Host): Instance {
  const maps = { bones: new Map(), slots: new Map(), chains: new Map() }
  const instance: Instance = { armature, host, boneList: [], slotList: [], deformables: [], ...maps }
  readBones(context, instance)
  readChains(context, instance)
  const skins = readSkins(context, instance)
  for (const source of armature.slot) readSlot(context, instance, source, skins)
  return instance
}
