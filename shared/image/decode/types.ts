import type { BlendMode } from '../../model/types'
import type { Bitmap } from '../bitmap'

/** Positions here are pixels on the file's canvas, from its top left corner, y down. */

export interface FlatArt {
  readonly kind: 'flat'
  readonly bitmap: Bitmap
}

/** A bone that a group, or a layer tagged `[bone]`, asks for. */
export interface ArtBone {
  readonly name: string
  /** An earlier index in `bones`, or null at the top level. */
  readonly parent: number | null
  /** The joint. */
  readonly x: number
  readonly y: number
}

/** One part-to-be: a layer with its masks and clipped layers applied, or a merged group. */
export interface ArtLayer {
  /** The paint program's own id, when it writes one and no other layer has it. */
  readonly id: string | null
  /** Group names and the layer's name without tags, joined by `/`. Unique within the file. */
  readonly path: string
  /** The same without the numbers that tell repeated names apart, if it has any. */
  readonly plainPath?: string
  readonly name: string
  readonly left: number
  readonly top: number
  /** Trimmed to what is painted, and at least 1×1. */
  readonly bitmap: Bitmap
  /** From 0 to 1, with that of its groups multiplied in. */
  readonly opacity: number
  /** False when it or any group around it is hidden. A `[skin]` group's own visibility does not count. */
  readonly visible: boolean
  readonly blend: BlendMode
  /** An index in `bones`, or null at the top level. */
  readonly bone: number | null
  /** The name of the `[skin]` group around it. */
  readonly skin: string | null
  /** The name of the group around it that SkelForm would take for an outfit. It shows as painted until it is made a skin. */
  readonly outfit?: string
}

/** Something that cannot be drawn as the paint program draws it. */
export interface ArtWarning {
  /** The layer's path. */
  readonly layer: string
  readonly reason: string
}

export interface LayeredArt {
  readonly kind: 'layered'
  readonly width: number
  readonly height: number
  readonly bones: readonly ArtBone[]
  /** Back to front. */
  readonly layers: readonly ArtLayer[]
  readonly warnings: readonly ArtWarning[]
}

export type DecodedArt = FlatArt | LayeredArt
