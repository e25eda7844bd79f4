/** The part of the document that moves. */
import type { Id, Named, Transform } from './base-types'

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

/** Its curve's values go from 0 at this key to 1 at the next. */
export interface DeformKey {
  readonly time: number
  /** x, y pairs that are added to the vertices before the bones move them. Empty for none. */
  readonly value: readonly number[]
  readonly curve: Curve
}

export interface EventKey {
  readonly time: number
  readonly value: string | number | null
}

/** The numbers that can be keyed, by the kind of their owner. Each is a field of the owner, and has a row in the property table. */
export interface PropertiesOfKind {
  bone: keyof Transform
  slot: 'anchorX' | 'anchorY' | 'red' | 'green' | 'blue' | 'alpha'
  ik: 'mix' | 'stretch' | 'bend' | 'softness'
  follow: 'mixX' | 'mixY' | 'mixRotation' | 'mixScaleX' | 'mixScaleY' | 'mixShear'
  spring: 'mix'
}

export type BoneProperty = PropertiesOfKind['bone']
export type NumberProperty = PropertiesOfKind[keyof PropertiesOfKind]

/**
 * Keys are in time order; the first and the last hold before and after. Scale keys multiply the rest value, tint and
 * constraint keys replace it, and the others add to it. A bend holds from key to key, whatever their curves.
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

/** The target is a mesh. */
export interface DeformTrack {
  readonly target: Id
  readonly property: 'deform'
  readonly keys: readonly DeformKey[]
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

export interface TrackOfKind {
  number: NumberTrack
  part: PartTrack
  deform: DeformTrack
  order: OrderTrack
  event: EventTrack
}

export type Track = TrackOfKind[keyof TrackOfKind]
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
  | { readonly target: Id; readonly property: 'deform'; readonly value: readonly number[] }
  | { readonly target: 'slots'; readonly property: 'order'; readonly value: readonly OrderMove[] }

/** What was posed on one frame while auto-key was off. */
export interface UnkeyedPose {
  readonly animation: Id
  readonly time: number
  readonly values: readonly PosedValue[]
}
