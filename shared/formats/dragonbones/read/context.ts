import type { Bitmap } from '../../../image/bitmap'
import type { BlendMode, Id, Image, PixelRect } from '../../../model/types'
import type { RigBuilder } from '../../import/builder'
import type { DragonArmature, DragonBone, DragonDisplay, DragonFile, DragonSlot } from './schema'

export interface FoundArt {
  readonly bitmap: Bitmap
  /** The size of one of its pixels in the rig. */
  readonly scale: number
  /** What was packed of it, and so what a mesh's UVs span. */
  readonly packed: PixelRect
}

/** What the steps of reading a file share. */
export interface Context {
  readonly data: DragonFile
  readonly builder: RigBuilder
  /** By the path that displays give. */
  readonly art: ReadonlyMap<string, FoundArt>
  readonly images: Map<string, Image>
  /** How many more bones, slots and parts of nested armatures, and how many more keys, may be made. Nesting multiplies both. */
  readonly room: { things: number; keys: number }
}

export interface PlacedBone {
  readonly id: Id
  readonly source: DragonBone
  /** What its keys' rotation and skew are multiplied by. */
  readonly signs: readonly [rotation: number, skew: number]
}

/** A mesh, and the deform timeline that it plays. */
export interface Deformable {
  readonly part: Id
  /** The names of a skin, a slot and a display. */
  readonly keyedAs: readonly [string, string, string]
  /** Its number of vertices. */
  readonly size: number
  /** From a frame's numbers, which begin `offset` places in, to the value of our key. */
  valueFor(offset: number, values: readonly number[]): number[]
}

export interface PlacedSlot {
  readonly id: Id
  readonly source: DragonSlot
  /** For each display index, a part that has that place in some skin. */
  readonly parts: (Id | undefined)[]
  readonly nested: { readonly index: number; readonly display: DragonDisplay; readonly instance: Instance }[]
}

/** What a nested armature takes from the slots that hold it, at rest. */
export interface Host {
  /** The armatures that it is in, outermost first. */
  readonly within: readonly DragonArmature[]
  /** Put before its names. */
  readonly prefix: string
  readonly bone: Id | null
  readonly skin: Id | null
  readonly isShown: boolean
  readonly tint: readonly number[]
  readonly blend: BlendMode
}

/** One use of an armature. Of things with one name, the maps hold the first, as DragonBones does. */
export interface Instance {
  readonly armature: DragonArmature
  readonly host: Host
  /** In the file's order, by which weights refer to them. */
  readonly boneList: PlacedBone[]
  readonly bones: Map<string, PlacedBone>
  readonly slotList: PlacedSlot[]
  readonly slots: Map<string, PlacedSlot>
  readonly chains: Map<string, { readonly id: Id; readonly bend: number; readonly mix: number }>
  readonly deformables: Deformable[]
}

/** It, and all that are nested in it. */
export const instancesIn = (instance: Instance): Instance[] => [
  instance,
  ...instance.slotList.flatMap(({ nested }) => nested.flatMap((entry) => instancesIn(entry.instance))),
]

export function firstByName<T extends { readonly name: string }>(things: readonly T[]): Map<string, T> {
  return new Map(things.toReversed().map((thing) => [thing.name, thing]))
}
