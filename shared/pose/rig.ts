import { OFFSETS_OF, PROPERTIES_OF } from '../model/properties'
import type { BlendMode, Curve, EventKey, Id, Part } from '../model/types'
import type { FollowOffsets } from './follow/offsets'

// Every keyable number has a place, its channel, in one flat array: the bones' first, then the slots', then the
// constraints', then the vertices of the meshes that are deformed. The property table gives the order within each.

export const BONE_CHANNELS = PROPERTIES_OF.bone.length
export const {
  x: X,
  y: Y,
  rotation: ROTATION,
  scaleX: SCALE_X,
  scaleY: SCALE_Y,
  shearX: SHEAR_X,
  shearY: SHEAR_Y,
} = OFFSETS_OF.bone

export const SLOT_CHANNELS = PROPERTIES_OF.slot.length
/** Green, blue and alpha follow `TINT`. */
export const { anchorX: ANCHOR_X, anchorY: ANCHOR_Y, red: TINT } = OFFSETS_OF.slot

export const { mix: MIX, stretch: STRETCH, bend: BEND, softness: SOFTNESS } = OFFSETS_OF.ik

// After those that can be keyed, a spring has channels that its bake sets, so that they blend as keyed ones do.
/** How much gravity and wind act: 0 at rest, and 1 in an animation. */
export const AWAKE = PROPERTIES_OF.spring.length
/** For each bone, the world x, y by which the mass of its tip lags, and then those of its joint. */
export const LAGS = AWAKE + 1
export const LAG_CHANNELS = 4
export const JOINT_LAG = 2

/** Bits of `Rig.inherits`. With none set, a bone's world matrix is the plain product. */
export const NO_ROTATION = 1
export const SCALE_ALIGNED = 2
export const SCALE_NONE = 4

export const RELATIONS = { add: 0, multiply: 1, replace: 2 } as const

// In `RigTrack.segments`, each key has its time, its value, and two cubics in the parameter of its curve: the three
// coefficients of the change of value, and the first two of the share of time.
export const SEGMENT_SIZE = 7
export const VALUE = 1
export const CHANGE = 2
export const PACE = 5
/** Stand in the place of the first coefficient of time, which is never negative. With `EVEN` the parameter is the share of time. */
export const HELD = -2
export const EVEN = -1

export interface RigEvent extends EventKey {
  readonly name: string
}

export interface RigDeform {
  /** The channel of the mesh's first x. */
  readonly channel: number
  readonly part: number
  readonly times: number[]
  readonly curves: readonly Curve[]
  /** For each key, an x, y pair for each vertex. */
  readonly values: readonly number[][]
}

export interface RigTrack {
  /** The channel that a number track sets, the slot that a part track sets, or -1 for the draw order. */
  readonly target: number
  readonly relation: number
  /** In seconds. */
  readonly delay: number
  /** Its keys, and then one more at an infinite time, so that each key has a next. */
  readonly segments: readonly number[]
}

export interface RigAnimation {
  readonly duration: number
  readonly loop: boolean
  readonly numbers: readonly RigTrack[]
  /** Those that swap parts or change the draw order. */
  readonly choices: readonly RigTrack[]
  /** The draw orders that keys choose among. */
  readonly orders: readonly Int32Array[]
  readonly deforms: readonly RigDeform[]
  /** In time order. */
  readonly events: readonly RigEvent[]
}

export interface RigMesh {
  /** The channel that deforms its first x, or -1 if nothing deforms it. */
  readonly deform: number
  /** Its bones, and a matrix from its space to each. Without bones there is one matrix, to its slot's space. */
  readonly bones: readonly number[]
  readonly binds: readonly number[]
  /**
   * Vertices are moved by two bones at a time, in batches that share those. Each batch is four numbers: the two bones'
   * places in `binds`, 1 if it adds to what an earlier batch did, and where in `members` it ends.
   */
  readonly batches: readonly number[]
  /** Each is the place of a vertex's x within its mesh, and has two `weights`. */
  readonly members: readonly number[]
  readonly weights: number[]
}

/** Of a part, in its own space. */
export interface Geometry extends Pick<RigPart, 'image' | 'uvs' | 'triangles'> {
  readonly positions: readonly number[]
}

export interface RigPart {
  readonly id: Id
  readonly name: string
  readonly slot: number
  readonly skin: Id | null
  readonly type: Part['type']
  /** Null for a part that is not drawn. */
  readonly image: Id | null
  /**
   * Its x, y pairs lie from `start` up to `end` in `Rig.vertices` and `Pose.vertices`. A point has two: its place, and
   * one in its direction.
   */
  readonly start: number
  readonly end: number
  /** From 0 to 1, starting at the image's top left corner. */
  readonly uvs: Float32Array
  readonly triangles: Uint16Array
  readonly mesh: RigMesh | null
}

/** What the plan is worked out from. */
export interface Access {
  /** The bones whose world matrices it reads. */
  readonly reads: readonly number[]
  /** The slots whose parts must be placed for it to read their vertices. */
  readonly slots: readonly number[]
  /** The bones whose local values it sets. */
  readonly moves: readonly number[]
  /** The bones that decide where it puts any one of those, beside that bone's own parents. */
  readonly leads: readonly number[]
}

interface RigConstraintBase extends Access {
  /** The first of its channels. */
  readonly channel: number
}

export interface RigIk extends RigConstraintBase {
  readonly type: 'ik'
  readonly chain: readonly number[]
  readonly target: number
  /** The bone that copies the target's rotation, or -1. */
  readonly tip: number
  readonly arc: boolean
  /** The least and the most rotation of each bone of the chain, infinite for a free one. Null when all are free. */
  readonly limits: number[] | null
}

export interface RigFollow extends RigConstraintBase {
  readonly type: 'follow'
  /** Parents first. */
  readonly bones: Int32Array
  readonly target: number
  readonly offsets: FollowOffsets
}

export interface RigSpring extends RigConstraintBase {
  readonly type: 'spring'
  /** Parents first. */
  readonly bones: Int32Array
  /** For each of them, the place in `bones` of the nearest one above it, or -1. */
  readonly leaders: Int32Array
  readonly stiffness: number
  readonly damping: number
  /** The pixels by which wind and gravity hold a mass from its place. */
  readonly sagX: number
  readonly sagY: number
  readonly swing: number
  readonly bounce: number
}

export type RigConstraint = RigIk | RigFollow | RigSpring

/** A document, compiled for evaluation. Bones are numbered depth first, and slots back to front. Never changed. */
export interface Rig {
  readonly boneNames: readonly string[]
  readonly boneIndex: ReadonlyMap<Id, number>
  /** -1 for a root. */
  readonly parents: readonly number[]
  /** Bone `i` and all below it are the bones from `i` up to `subtreeEnds[i]`. */
  readonly subtreeEnds: readonly number[]
  readonly lengths: number[]
  readonly inherits: readonly number[]

  readonly slotNames: readonly string[]
  readonly slotIndex: ReadonlyMap<Id, number>
  readonly slotBones: readonly number[]
  readonly slotBlends: readonly BlendMode[]
  /** The part that each slot shows at rest, or -1. */
  readonly restParts: Int32Array
  /** The slots, back to front, at rest. */
  readonly restOrder: Int32Array
  /** The slots whose tints are keyed. */
  readonly tintedSlots: readonly number[]
  readonly parts: readonly RigPart[]
  /** For each part, a number that it shares with those of the same slot and name, which stand in for each other. */
  readonly families: Int32Array
  /** In the space of each part's slot; those of a mesh, in its own. */
  readonly vertices: number[]

  readonly constraints: readonly RigConstraint[]
  /** Those of the constraints that are springs. */
  readonly springs: readonly RigSpring[]

  readonly restChannels: Float64Array
  /** The channels that change at once, and never blend. */
  readonly steppedChannels: readonly number[]
  /** The first channel of each bone, slot and constraint. */
  readonly channelIndex: ReadonlyMap<Id, number>
  readonly firstSlotChannel: number
  /** After the constraints' channels, a rig with springs has one for each bone: how much a player's mix keys it. */
  readonly firstKeyedChannel: number
  /** By name. */
  readonly animations: ReadonlyMap<string, RigAnimation>
}
