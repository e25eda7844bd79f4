/**
 * The project document: plain, immutable data. Units are pixels (x right, y up), degrees (counter-clockwise) and
 * seconds. Things refer to each other by id; ids are unique across the whole document.
 */

export type Id = string

export interface Named {
  readonly id: Id
  readonly name: string
}

/** A rectangle of pixels: left, top, width, height, with y down as in a paint program. */
export type PixelRect = readonly [number, number, number, number]

/** Where and how a layer was last seen in its layered file. */
export interface LayerSource {
  /** The paint program's own id for the layer, when it writes one. */
  readonly id: string | null
  /** Group names and the layer's name, joined by `/`. */
  readonly path: string
  /** The layer's top left corner on the file's canvas. */
  readonly left: number
  readonly top: number
  readonly canvasWidth: number
  readonly canvasHeight: number
  /** Its place among the file's layers, from the back. */
  readonly order: number
  readonly opacity: number
  readonly visible: boolean
  readonly blend: BlendMode
}

export interface Image {
  readonly id: Id
  /** Relative to the project folder, with `/`. */
  readonly path: string
  readonly layer: LayerSource | null
  /** The size and opaque bounds last seen. */
  readonly width: number
  readonly height: number
  readonly opaque: PixelRect
  /** A fingerprint of the pixels last seen, by which the file is found again when it is renamed or moved. */
  readonly hash: string | null
  /**
   * Where the image's centre lies in the space of the parts that use it, and how large one of its pixels is there.
   * These absorb changes of canvas and resolution, so that no part has to change with the file.
   */
  readonly x: number
  readonly y: number
  readonly scale: number
}

export interface Transform {
  readonly x: number
  readonly y: number
  readonly rotation: number
  readonly scaleX: number
  readonly scaleY: number
  /** Degrees added to the direction of the x axis alone, and of the y axis alone. */
  readonly shearX: number
  readonly shearY: number
}

export type ScaleInheritance = 'full' | 'aligned' | 'none'

/** The rotations from `min` counter-clockwise to `max`, which is at most a whole turn more. */
export type AngleRange = readonly [min: number, max: number]

/** A bone's transform is its rest pose in its parent's space. It points along its own +x. */
export interface Bone extends Named, Transform {
  readonly parent: Id | null
  readonly length: number
  readonly inheritRotation: boolean
  readonly inheritScale: ScaleInheritance
  /** The rotations that IK may give it. Keys are not limited. */
  readonly limit: AngleRange | null
  /** How the editor draws it, as `#rrggbb`. Without one it has its parent's colour. */
  readonly colour: string | null
}

export type BlendMode = 'normal' | 'additive' | 'multiply' | 'screen'

export interface Slot extends Named {
  readonly bone: Id
  /** The part shown at rest. A skin may stand in a part of the same name. */
  readonly part: Id | null
  /** The point of the slot's art that sits on the bone, in the space where its parts are laid out. */
  readonly anchorX: number
  readonly anchorY: number
  /** Tint, each from 0 to 1. */
  readonly red: number
  readonly green: number
  readonly blue: number
  readonly alpha: number
  readonly blend: BlendMode
}

/** A part is placed in its slot by a transform. Its name is unique within its slot and skin. */
interface PartBase extends Named, Transform {
  readonly slot: Id
  /** The skin that it belongs to; without one, it shows whenever no skin replaces it. */
  readonly skin: Id | null
}

export interface Sprite extends PartBase {
  readonly type: 'sprite'
  readonly image: Id
}

/** An area for a game to test hits against. It is not drawn. */
export interface HitPolygon extends PartBase {
  readonly type: 'polygon'
  /** x, y pairs, for three corners or more. */
  readonly points: readonly number[]
}

/** A place and a direction, along its +x, for a game to put things at. It is not drawn. */
export interface PointPart extends PartBase {
  readonly type: 'point'
}

export type Part = Sprite | HitPolygon | PointPart

export type Skin = Named

/** The way a chain's joints turn, in its parent's space: 1 counter-clockwise, -1 clockwise, 0 as it is posed. */
export type Bend = 1 | 0 | -1

export interface IkConstraint extends Named {
  readonly type: 'ik'
  /** Root first, each the parent of the next. The last one's tip reaches for the target. */
  readonly bones: readonly Id[]
  readonly target: Id
  readonly mix: number
  readonly bend: Bend
  /** How three or more bones bend: from their keyed pose, or as an even arc. */
  readonly solver: 'fabrik' | 'arc'
  /** From 0 to 1: how much of the way to a target out of reach the bones lengthen. What is under them keeps its size. */
  readonly stretch: number
  /** A child of the last bone, such as a foot, that points the way the target does. */
  readonly tip: Id | null
}

export type Constraint = IkConstraint

/**
 * The two handles of a cubic Bézier. Times are fractions of the segment, from 0 to 1. The first value is an offset
 * from the segment's first key and the second from its last, so `[0.42, 0, 0.58, 0]` eases between any two values.
 */
export type Handles = readonly [time1: number, value1: number, time2: number, value2: number]

export type Curve = 'linear' | 'stepped' | Handles

/**
 * How the editor keeps the handles on the two sides of a key: each by itself, in one line, or in a line that it works
 * out from the neighbouring keys. Playback reads the handles alone.
 */
export type Tangent = 'broken' | 'joined' | 'auto'

/** `curve` and `turn` describe the segment from this key to the next. `turn` matters to rotation only. */
export interface NumberKey {
  readonly time: number
  readonly value: number
  readonly curve: Curve
  readonly turn: 'shortest' | 'direct'
  readonly tangent: Tangent
}

export interface PartKey {
  readonly time: number
  readonly value: Id | null
}

/** Puts a slot just in front of another, or for null at the very back. */
export interface OrderMove {
  readonly slot: Id
  readonly after: Id | null
}

/** The moves, one after another, that make this key's draw order from the rest order. */
export interface OrderKey {
  readonly time: number
  readonly value: readonly OrderMove[]
}

export interface EventKey {
  readonly time: number
  readonly value: string | number | null
}

export type BoneProperty = keyof Transform
export type SlotProperty = 'anchorX' | 'anchorY' | 'red' | 'green' | 'blue' | 'alpha'
export type ConstraintProperty = 'mix' | 'stretch' | 'bend'
export type NumberProperty = BoneProperty | SlotProperty | ConstraintProperty

/**
 * Keys are in time order; the first and the last hold before and after. Scale keys multiply the rest value, tint and
 * IK keys replace it, and the others add to it. A bend holds from key to key, whatever their curves.
 */
export interface NumberTrack {
  readonly target: Id
  readonly property: NumberProperty
  readonly keys: readonly NumberKey[]
}

/** Swaps a slot's part. Before the first key the slot shows its rest part. */
export interface PartTrack {
  readonly target: Id
  readonly property: 'part'
  readonly keys: readonly PartKey[]
}

/** Before the first key the slots are in their rest order. */
export interface OrderTrack {
  readonly target: 'slots'
  readonly property: 'order'
  readonly keys: readonly OrderKey[]
}

/** The times at which a game is told of something. The target is the event's name. */
export interface EventTrack {
  readonly target: string
  readonly property: 'event'
  readonly keys: readonly EventKey[]
}

export type Track = NumberTrack | PartTrack | OrderTrack | EventTrack
export type Key = Track['keys'][number]
export type Property = Track['property']

/** Plays a bone's keys this many seconds late, or early if negative. In a loop they wrap round. */
export interface Delay {
  readonly bone: Id
  readonly time: number
}

/** A note on the timeline, for the animator alone. */
export interface Marker {
  readonly time: number
  readonly name: string
}

export interface Animation extends Named {
  readonly duration: number
  readonly fps: number
  readonly loop: boolean
  readonly markers: readonly Marker[]
  readonly delays: readonly Delay[]
  readonly tracks: readonly Track[]
}

/** What a property shows. A number is the posed value, and not a key's offset from rest. */
export type PosedValue =
  | { readonly target: Id; readonly property: NumberProperty; readonly value: number; readonly turned?: number }
  | { readonly target: Id; readonly property: 'part'; readonly value: Id | null }
  | { readonly target: 'slots'; readonly property: 'order'; readonly value: readonly OrderMove[] }

/** What was posed on one frame while auto-key was off. */
export interface UnkeyedPose {
  readonly animation: Id
  readonly time: number
  readonly values: readonly PosedValue[]
}

export type Filter = 'smooth' | 'crisp'

export interface Project {
  readonly format: number
  readonly filter: Filter
  readonly images: readonly Image[]
  readonly bones: readonly Bone[]
  /** In draw order, back to front. */
  readonly slots: readonly Slot[]
  readonly parts: readonly Part[]
  readonly skins: readonly Skin[]
  /** Applied in this order. */
  readonly constraints: readonly Constraint[]
  readonly animations: readonly Animation[]
  /** It is here so that it undoes like any change. It is never saved or exported. */
  readonly unkeyed?: UnkeyedPose
}
