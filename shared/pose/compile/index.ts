import { floatsOf } from '../../math/floats'
import { isStepped, PROPERTIES_OF } from '../../model/properties'
import { parentsFirst } from '../../model/query'
import type { FileAnimation, FileBone, FileTrack } from '../../model/rig-file'
import type { Id, NumberProperty, Project } from '../../model/types'
import { indexIn } from '../channels'
import { compileAnimation, type Indexes } from './animation'
import { BENDS, compileParts } from './parts'
import { channelCountOf, compileConstraints } from './constraints'
import { geometryOf } from './geometry'
import {
  BONE_CHANNELS,
  NO_ROTATION,
  SCALE_ALIGNED,
  SCALE_NONE,
  SLOT_CHANNELS,
  TINT,
  type Geometry,
  type Rig,
} from '../rig'
import type { RigSource, SourcePart } from './source'

const SCALE_BITS = { full: 0, aligned: SCALE_ALIGNED, none: SCALE_NONE } as const
const TINTS = new Set<string>(PROPERTIES_OF.slot.slice(TINT, TINT + 4))

/** Where everything has its place. Most edits change values alone, and leave this as it is. */
interface Layout extends Indexes, Pick<Rig, 'boneIndex' | 'parents' | 'subtreeEnds' | 'firstKeyedChannel'> {
  readonly channels: number
  /** All that it was worked out from. */
  readonly outline: readonly unknown[]
  /** Places in the source's list, parents first. */
  readonly boneOrder: readonly number[]
}

/** A rig, with what the next one may take over from it. */
export interface Compiled {
  readonly source: RigSource
  readonly layout: Layout
  readonly rig: Rig
}

const indexOf = (things: readonly { readonly id: Id }[]): Map<Id, number> => new Map(things.map(({ id }, i) => [id, i]))

function subtreeEndsOf(parents: readonly number[]): number[] {
  const ends = parents.map((_, i) => i + 1)
  for (let i = parents.length - 1; i >= 0; i--) {
    if (parents[i] >= 0) ends[parents[i]] = Math.max(ends[parents[i]], ends[i])
  }
  return ends
}

const keyed = new WeakMap<readonly FileTrack[], { deformed: Id[]; tinted: Id[] }>()

function keyedIn({ tracks }: FileAnimation): { deformed: Id[]; tinted: Id[] } {
  const found = keyed.get(tracks) ?? { deformed: [], tinted: [] }
  for (const { target, property } of keyed.has(tracks) ? [] : tracks) {
    if (property === 'deform') found.deformed.push(target)
    else if (TINTS.has(property)) found.tinted.push(target)
  }
  keyed.set(tracks, found)
  return found
}

function layOut<Part extends SourcePart>(
  source: RigSource<Part>,
  geometryFor: (part: Part, index: number) => Geometry,
  last?: Layout,
): Layout {
  const { slots, parts, constraints } = source
  const unkeyed =
    source.unkeyed?.values.filter(({ property }) => property === 'deform').map(({ target }) => target) ?? []
  const deformed = new Set([...source.animations.flatMap((animation) => keyedIn(animation).deformed), ...unkeyed])
  const sizes = parts.map((part, i) =>
    BENDS[part.type] && deformed.has(part.id) ? geometryFor(part, i).positions.length : 0,
  )
  const outline: unknown[] = [source.bones.length, slots.length, parts.length]
  for (const { id, parent } of source.bones) outline.push(id, parent)
  for (const { id } of slots) outline.push(id)
  parts.forEach(({ id }, i) => outline.push(id, sizes[i]))
  for (const constraint of constraints) outline.push(constraint.id, constraint.type, channelCountOf(constraint))
  if (last?.outline.length === outline.length && outline.every((value, i) => value === last.outline[i])) return last

  const bones = parentsFirst(source.bones)
  const [places, boneIndex, partIndex] = [source.bones, bones, parts].map(indexOf)
  const parents = bones.map(({ parent }) => (parent === null ? -1 : indexIn(boneIndex, parent)))
  const channelIndex = new Map<Id, number>()
  let channels = 0
  function reserve(id: Id, count: number): void {
    channelIndex.set(id, channels)
    channels += count
  }
  for (const { id } of bones) reserve(id, BONE_CHANNELS)
  for (const { id } of slots) reserve(id, SLOT_CHANNELS)
  for (const constraint of constraints) reserve(constraint.id, channelCountOf(constraint))
  const firstKeyedChannel = channels
  if (constraints.some(({ type }) => type === 'spring')) channels += bones.length
  parts.forEach(({ id }, i) => sizes[i] > 0 && reserve(id, sizes[i]))
  return {
    ...{ outline, boneIndex, partIndex, channelIndex, parents, firstKeyedChannel, channels },
    boneOrder: bones.map(({ id }) => indexIn(places, id)),
    slotIndex: indexOf(slots),
    subtreeEnds: subtreeEndsOf(parents),
    sizeOf: (part) => sizes[indexIn(partIndex, part)],
  }
}

function restChannelsOf(
  { slots, constraints }: RigSource,
  bones: readonly FileBone[],
  { channels }: Layout,
): Float64Array {
  const rest = new Float64Array(channels)
  let at = 0
  function write(
    thing: Partial<Record<NumberProperty, number>>,
    properties: readonly NumberProperty[],
    count = properties.length,
  ): void {
    for (let i = 0; i < properties.length; i++) rest[at + i] = thing[properties[i]] ?? 0
    at += count
  }
  for (const bone of bones) write(bone, PROPERTIES_OF.bone)
  for (const slot of slots) write(slot, PROPERTIES_OF.slot)
  for (const constraint of constraints) write(constraint, PROPERTIES_OF[constraint.type], channelCountOf(constraint))
  return rest
}

/** Works out everything about a valid source that does not change from pose to pose, but for what `last` has already. */
export function compileWith<Part extends SourcePart>(
  source: RigSource<Part>,
  geometryFor: (part: Part, index: number) => Geometry,
  last?: Compiled,
): Compiled {
  const layout = layOut(source, geometryFor, last?.layout)
  const { boneIndex, slotIndex, partIndex, channelIndex, parents, subtreeEnds, firstKeyedChannel } = layout
  const bones = layout.boneOrder.map((place) => source.bones[place])
  /** The last rig, if these lists are as they were for it. */
  const kept = (...lists: (keyof RigSource)[]): Rig | undefined =>
    last?.layout === layout && lists.every((list) => last.source[list] === source[list]) ? last.rig : undefined
  const constraints = kept('constraints', 'bones')?.constraints ?? compileConstraints(source.constraints, bones, layout)
  const { parts, vertices, families } =
    kept('parts', 'images') ?? compileParts(source.parts, source.parts.map(geometryFor), boneIndex, layout)
  const { slotNames, slotBones, slotBlends, restParts, restOrder } = kept('slots') ?? {
    slotNames: source.slots.map((slot) => slot.name),
    slotBones: source.slots.map((slot) => indexIn(boneIndex, slot.bone)),
    slotBlends: source.slots.map((slot) => slot.blend),
    restParts: new Int32Array(source.slots.map(({ part }) => (part === null ? -1 : indexIn(partIndex, part)))),
    restOrder: new Int32Array(slotIndex.values()),
  }
  const tinted = source.animations.flatMap((animation) => keyedIn(animation).tinted)
  const rig: Rig = {
    boneNames: bones.map((bone) => bone.name),
    boneIndex,
    parents,
    subtreeEnds,
    lengths: floatsOf(bones.map((bone) => bone.length)),
    inherits: bones.map((bone) => SCALE_BITS[bone.inheritScale] | (bone.inheritRotation ? 0 : NO_ROTATION)),
    slotNames,
    slotIndex,
    slotBones,
    slotBlends,
    restParts,
    restOrder,
    tintedSlots: [...new Set(tinted.map((slot) => indexIn(slotIndex, slot)))],
    parts,
    families,
    vertices,
    constraints,
    springs: constraints.filter((constraint) => constraint.type === 'spring'),
    restChannels: kept('bones', 'slots', 'constraints')?.restChannels ?? restChannelsOf(source, bones, layout),
    steppedChannels: constraints.flatMap(({ type, channel }) =>
      PROPERTIES_OF[type].flatMap((property, i) => (isStepped(property) ? channel + i : [])),
    ),
    channelIndex,
    firstSlotChannel: bones.length * BONE_CHANNELS,
    firstKeyedChannel,
    animations: new Map(
      source.animations.map((animation, i) => [
        animation.name,
        compileAnimation(animation, layout, last?.source.animations[i]),
      ]),
    ),
  }
  return { source, layout, rig }
}

export const compileProject = (project: Project, last?: Compiled): Compiled =>
  compileWith(project, (part) => geometryOf(part, project.images), last)

export const compileRig = (project: Project): Rig => compileProject(project).rig
