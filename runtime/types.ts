/** Units are pixels (x right, y up), degrees (counter-clockwise) and seconds. Bones, slots and parts go by number. */

export type BlendMode = 'normal' | 'additive' | 'multiply' | 'screen'

export interface Part {
  readonly name: string
  readonly type: 'sprite' | 'mesh' | 'polygon' | 'point'
  readonly slot: number
  /** A place in `Rig.pages`, or -1 for a hit polygon or a point, which are not drawn. */
  readonly page: number
  /** Its x, y pairs lie from `start` up to `end` in `Pose.vertices`. A point has two: its place, and one in its direction. */
  readonly start: number
  readonly end: number
  /** From 0 to 1 across its page, from the top left corner. */
  readonly uvs: Float32Array
  readonly triangles: Uint16Array
}

export interface AnimationInfo {
  readonly duration: number
  readonly loop: boolean
}

/** It never changes, so any number of characters can share it. */
export interface Rig {
  /** Parents first. */
  readonly boneNames: readonly string[]
  readonly slotNames: readonly string[]
  readonly slotBlends: readonly BlendMode[]
  readonly skinNames: readonly string[]
  readonly parts: readonly Part[]
  readonly animations: ReadonlyMap<string, AnimationInfo>
  /** The names of the atlas's PNG files, which lie beside the JSON. Their alpha is straight. */
  readonly pages: readonly string[]
  readonly filter: 'smooth' | 'crisp'
}

/** Places a whole character, over its finished pose. */
export interface MasterTransform {
  x: number
  y: number
  rotation: number
  scaleX: number
  scaleY: number
  flipX: boolean
  flipY: boolean
}

/** One character. All but `master` is for reading, and is overwritten by the next `evaluate` or `apply`. */
export interface Pose {
  readonly master: MasterTransform
  /** For each bone `[a, b, c, d, x, y]`, which maps (u, v) to (a·u + c·v + x, b·u + d·v + y). */
  readonly world: Float64Array
  /** The slots, back to front. */
  readonly drawOrder: Int32Array
  /** The part that each slot shows, or -1. */
  readonly slotParts: Int32Array
  /** For each slot: red, green, blue and alpha, from 0 to 1, not premultiplied. */
  readonly tints: Float32Array
  /** World x, y pairs. Only those of the parts that show are up to date. */
  readonly vertices: Float32Array
}

/** Holds a bone's joint at a point in the space of `Pose.world`. Change it at any time. */
export interface Pin {
  x: number
  y: number
  /** From 0, where the animation has the bone, to 1. */
  weight: number
}

export interface RigEvent {
  readonly name: string
  readonly value: string | number | null
  /** Within its animation. */
  readonly time: number
}

export interface PlayOptions {
  /** The seconds that it takes to cross-fade from what the layer shows now. */
  readonly fade?: number
  /** The seconds into the animation to start at. Events before that do not fire. */
  readonly from?: number
}

/** Plays one animation at a time over the layers below it. What the animation does not key shows through. */
export interface Layer {
  /** From 0 to 1: how much of the layer shows. At 0 it fires no events. */
  weight: number
  /** Adds what the keys change from the rest pose to the layers below, and does not replace those. */
  additive: boolean
  /** It cannot be negative. */
  speed: number
  /** The animation that was played last. */
  readonly animation: string | null
  /** The seconds that it has played for, over all its loops. */
  readonly time: number
  /** Null fades to the layers below, or to the rest pose. */
  play(name: string | null, options?: PlayOptions): void
}

/** Mixes animations for one character. */
export interface Player {
  /** Called by `advance` once for each event, in time order within a layer. */
  onEvent: ((event: RigEvent, layer: Layer) => void) | null
  /** Layer 0 is the lowest. Each is made when it is first asked for. */
  layer(index?: number): Layer
  /** Plays on the lowest layer. */
  play(name: string | null, options?: PlayOptions): void
  advance(seconds: number): void
  /** Makes a pose show the mix as it is now. Springs answer to how its master transform has moved since the last call. */
  apply(pose: Pose): void
  /** Call it after a teleport, so that springs do not take that for motion. */
  resetSprings(): void
}
