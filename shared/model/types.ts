/**
 * The project document: plain, immutable data. Units are pixels (x right, y up), degrees (counter-clockwise) and
 * seconds. Things refer to each other by id; ids are unique across the whole document.
 */
import type { Animation, UnkeyedPose } from './animation-types'
import type { Id, Named, Transform } from './base-types'

export type * from './base-types'
export type * from './animation-types'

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
  /** How far, in that space, the paint has been moved as a whole within its file. Meshes move with it. */
  readonly movedX: number
  readonly movedY: number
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

/** A bone that moves a mesh. */
export interface BoundBone {
  readonly bone: Id
  /** From the mesh's space to the bone's, as they lay when they were bound: `[a, b, c, d, x, y]`. */
  readonly bind: readonly [number, number, number, number, number, number]
  /** The editor changes none of its weights. */
  readonly locked: boolean
}

/** An image that bends. Its space is that of a sprite of the image. With bones, they place it, and not its slot. */
export interface Mesh extends PartBase {
  readonly type: 'mesh'
  readonly image: Id
  /** x, y pairs: where on the paint each vertex is. These are its UVs, in a form that outlasts a change of canvas. */
  readonly points: readonly number[]
  /** x, y pairs: how far from there each vertex lies. Empty when none does. */
  readonly warp: readonly number[]
  readonly triangles: readonly number[]
  /** Closed loops of vertices, round islands and holes. */
  readonly outline: readonly (readonly number[])[]
  /** Pairs of vertices that stay joined when the triangles are made anew. */
  readonly edges: readonly number[]
  /** From 0 to 1: how finely it was last generated. */
  readonly detail: number
  readonly bones: readonly BoundBone[]
  /** For each vertex, pairs of a place in `bones` and a weight. A vertex's weights sum to 1. Empty without bones. */
  readonly weights: readonly (readonly number[])[]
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

export type Part = Sprite | Mesh | HitPolygon | PointPart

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
  /** In pixels: the chain slows from this far short of its full reach, and is straight this far beyond it. */
  readonly softness: number
  /** A child of the last bone, such as a foot, that points the way the target does. */
  readonly tip: Id | null
}

/**
 * Takes bones towards a target in the world. Each mix is the share of the way: 0 leaves a bone alone, 1 copies, and a
 * negative one goes the other way.
 */
export interface FollowConstraint extends Named {
  readonly type: 'follow'
  /** None is above the target. */
  readonly bones: readonly Id[]
  readonly target: Id
  /** Along the world's axes. */
  readonly mixX: number
  readonly mixY: number
  readonly mixRotation: number
  readonly mixScaleX: number
  readonly mixScaleY: number
  readonly mixShear: number
  /** The point that is followed, in the target's space. */
  readonly offsetX: number
  readonly offsetY: number
  /** Degrees added to the target's direction, and to its shear, the other way if it is mirrored. */
  readonly offsetRotation: number
  readonly offsetShear: number
  /** Factors for the lengths of the target's axes. */
  readonly offsetScaleX: number
  readonly offsetScaleY: number
}

/**
 * Lets bones lag and swing. Each tip, and each joint, is a mass on a spring to where the pose has it:
 * acceleration = stiffness × (place − position) − damping × velocity + (wind, −gravity).
 * A bone below another of the same spring has a damping of √stiffness at least, so that a chain does not whip.
 */
export interface SpringConstraint extends Named {
  readonly type: 'spring'
  readonly bones: readonly Id[]
  readonly mix: number
  /** Per second squared, and per second. */
  readonly stiffness: number
  readonly damping: number
  /** Pixels per second squared. */
  readonly gravity: number
  readonly wind: number
  /** From 0 to 1: how much the bones turn after their tips, and how much they move after their joints. */
  readonly swing: number
  readonly bounce: number
}

export type Constraint = IkConstraint | FollowConstraint | SpringConstraint

/** The member of a union that has this `type`. */
export type OfType<Union, Type> = Extract<Union, { readonly type: Type }>

/** What can own a number that is keyed. */
export type OwnerKind = 'bone' | 'slot' | Constraint['type']

export type Filter = 'smooth' | 'crisp'

export interface ExportOptions {
  /** Of the whole rig. */
  readonly scale: number
  /** The rate at which poses are taken. Null for each animation's own. */
  readonly fps: number | null
  /** What pictures are drawn on, as `#rrggbb`. Null for transparent. */
  readonly background: string | null
  /** The frame of pictures, in world pixels. Null to fit all that is drawn. */
  readonly crop: readonly [left: number, bottom: number, width: number, height: number] | null
  /** The resolution of an atlas, as a share of what `scale` calls for. The rig keeps its size. */
  readonly artScale: number
  /** Of a sheet. A grid has every frame, whole and in order. */
  readonly layout: 'packed' | 'grid'
  /** Whether transparent margins are left out of an atlas or a packed sheet. */
  readonly trim: boolean
  /** The pixels round each picture on a page. They repeat its edge in an atlas, and are clear in a sheet. */
  readonly padding: number
  /** The most pixels along a side of a page. Null for what suits the format. */
  readonly pageSide: number | null
  readonly powerOfTwo: boolean
  /** A Spine runtime plays only files of its own version. */
  readonly spineVersion: '4.2' | '4.3'
  /** Spine's files end in `.json` and `.atlas`. Unity needs `.atlas.txt`, and Godot needs `.spine-json`. */
  readonly spineEndings: 'standard' | 'unity' | 'godot'
}

/** All that decides what an export holds. Its lists may name things that are gone. */
export interface ExportSetup extends ExportOptions {
  readonly format: string
  /** Null for all, also those that are added later. None for the rest pose alone. */
  readonly animations: readonly Id[] | null
  /** Those that a game can change to, in a format that has skins. Null for all. */
  readonly skins: readonly Id[] | null
  /** Those that are worn. Null for the first skin if some art would not show without it, and otherwise none. */
  readonly startSkins: readonly Id[] | null
}

/** An export that is set up once, and run again and again. */
export interface ExportTarget extends Named, ExportSetup {
  /** From the project's folder, with `/`. One outside it is used only on a computer where it has been chosen. */
  readonly folder: string
  /** What files that hold the whole rig are called. Null for the name of the project's folder. */
  readonly fileName: string | null
  /** Null, in a target from format 1, for as this computer was set to export on every save. */
  readonly keepUpToDate: boolean | null
}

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
  readonly export?: { readonly targets: readonly ExportTarget[] }
  /** It is here so that it undoes like any change. It is never saved or exported. */
  readonly unkeyed?: UnkeyedPose
}
