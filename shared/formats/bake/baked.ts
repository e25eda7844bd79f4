/**
 * A rig that uses nothing but what its target has. Units are the project's. Unlike the project's keys, these hold posed
 * values, and not offsets from the rest pose.
 */
import type { Matrix } from '../../math/affine'
import type {
  Bone,
  Filter,
  FollowConstraint,
  Handles,
  Id,
  IkConstraint,
  Mesh,
  Named,
  NumberProperty,
  Skin,
  Slot,
} from '../../model/types'
import type { RigEvent } from '../../pose/rig'
import type { Report } from '../../report'
import type { Atlas, Region } from '../atlas'

/** Slots and keys choose a part by its name. That of a worn skin comes before the plain one. */
interface PartBase extends Named {
  readonly slot: Id
  readonly skin: Id | null
}

export interface BakedSprite extends PartBase {
  readonly type: 'sprite'
  readonly region: Region
  /** From pixels of its page, y down, to the space of its slot's bone. It may shear. */
  readonly matrix: Matrix
}

export interface BakedMesh extends PartBase, Pick<Mesh, 'triangles' | 'outline' | 'edges' | 'weights'> {
  readonly type: 'mesh'
  readonly region: Region
  /** x, y pairs on its page, y down. They lie within what the region kept. */
  readonly pixels: readonly number[]
  /** x, y pairs, which deform keys add to. Without bones they are in the space of its slot's bone. */
  readonly positions: readonly number[]
  /** `bind` goes from the positions to the bone's space. It need not be the inverse of the bone's rest pose. */
  readonly bones: readonly { readonly bone: Id; readonly bind: Matrix }[]
}

/** In the space of its slot's bone. A point has its place, and one in its direction. */
export interface BakedShape extends PartBase {
  readonly type: 'polygon' | 'point'
  readonly positions: readonly number[]
}

export type BakedPart = BakedSprite | BakedMesh | BakedShape

export interface BakedKey {
  readonly time: number
  /** One for each property of its track, or a mesh's x, y offsets. A rotation turns by the plain difference. */
  readonly values: readonly number[]
  /** To the next key: handles for each value, or one set for a change of 1 where the curve is shared, as a mesh's is. */
  readonly curve: 'linear' | 'stepped' | readonly Handles[]
}

/** Its first key is at 0 s, and its last one holds. A bend changes at keys alone. */
export interface BakedTrack {
  /** A bone, slot or constraint. */
  readonly target: Id
  readonly properties: readonly NumberProperty[]
  readonly keys: readonly BakedKey[]
}

/** The first is at 0 s. */
export type Changes<Value> = readonly { readonly time: number; readonly value: Value }[]

/** No key lies past its end. What it does not key is at rest. */
export interface BakedAnimation {
  readonly name: string
  readonly duration: number
  readonly fps: number
  readonly loop: boolean
  readonly tracks: readonly BakedTrack[]
  /** By mesh. */
  readonly deforms: ReadonlyMap<Id, readonly BakedKey[]>
  /** By slot: the name of the part that it shows. */
  readonly swaps: ReadonlyMap<Id, Changes<string | null>>
  /** The slots, back to front. Empty if the order is not keyed. */
  readonly orders: Changes<readonly Id[]>
  readonly events: readonly RigEvent[]
}

export interface BakedSlot extends Omit<Slot, 'anchorX' | 'anchorY' | 'part'> {
  /** The name of the part that it shows at rest. */
  readonly part: string | null
}

export interface Baked {
  /** What its files are called, less their extensions. */
  readonly stem: string
  readonly filter: Filter
  /** For a target with `wholeFrames`, the rate that all keys lie on. */
  readonly fps: number
  /** Parents first, with helper bones among them. */
  readonly bones: readonly Bone[]
  /** Back to front. */
  readonly slots: readonly BakedSlot[]
  readonly parts: readonly BakedPart[]
  readonly skins: readonly Skin[]
  /** IK has no stretch, tip or free bend. An animation in which one is baked keys its mixes to 0. */
  readonly constraints: readonly (IkConstraint | FollowConstraint)[]
  readonly animations: readonly BakedAnimation[]
  readonly atlas: Atlas
  /** A writer adds what it leaves out, and yields the entries. */
  readonly report: Report
}
