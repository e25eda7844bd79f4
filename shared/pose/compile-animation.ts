import { shortestTurn } from '../math/angle'
import { applyMoves } from '../model/draw-order'
import { isNumberTrack, PROPERTIES } from '../model/properties'
import { sameTime } from '../model/time'
import type { Animation, DeformTrack, Id, NumberTrack, OrderMove } from '../model/types'
import { channelOf, indexIn } from './channels'
import {
  CHANGE,
  EVEN,
  HELD,
  PACE,
  RELATIONS,
  SEGMENT_SIZE,
  VALUE,
  type RigAnimation,
  type RigDeform,
  type RigEvent,
} from './rig'

export interface Indexes {
  readonly channelIndex: ReadonlyMap<Id, number>
  readonly slotIndex: ReadonlyMap<Id, number>
  readonly partIndex: ReadonlyMap<Id, number>
  /** How many numbers a part's vertices take. */
  sizeOf(part: Id): number
  /** Equal for equal indexes. */
  readonly signature: string
}

const blocks = new WeakMap<NumberTrack, Float64Array>()

/** Keys that hold their values. */
function heldSegments(keys: readonly { readonly time: number }[], valueOf: (key: number) => number): Float64Array {
  const segments = new Float64Array((keys.length + 1) * SEGMENT_SIZE)
  for (let i = 0, at = 0; i < keys.length; i++, at += SEGMENT_SIZE) {
    segments[at] = keys[i].time
    segments[at + VALUE] = valueOf(i)
    segments[at + PACE] = HELD
  }
  segments[keys.length * SEGMENT_SIZE] = Infinity
  return segments
}

/** An edit leaves most tracks as they were, and those are only copied. */
function numberSegments(track: NumberTrack): Float64Array {
  const known = blocks.get(track)
  if (known) return known
  const { keys, property } = track
  const segments = heldSegments(keys, (i) => keys[i].value)
  for (let i = 0, at = 0; i + 1 < keys.length && property !== 'bend'; i++, at += SEGMENT_SIZE) {
    const { value, curve, turn } = keys[i]
    const change =
      property === 'rotation' && turn === 'shortest'
        ? shortestTurn(value, keys[i + 1].value)
        : keys[i + 1].value - value
    if (curve === 'stepped' || (change === 0 && (curve === 'linear' || (curve[1] === 0 && curve[3] === 0)))) continue
    segments[at + CHANGE] = change
    segments[at + PACE] = EVEN
    if (curve === 'linear') continue
    segments[at + CHANGE] = 3 * curve[1]
    segments[at + CHANGE + 1] = 3 * (change + curve[3]) - 6 * curve[1]
    segments[at + CHANGE + 2] = change - segments[at + CHANGE] - segments[at + CHANGE + 1]
    segments[at + PACE] = 3 * curve[0]
    segments[at + PACE + 1] = 3 * curve[2] - 6 * curve[0]
  }
  blocks.set(track, segments)
  return segments
}

export function compileOrder(slotIndex: Indexes['slotIndex'], moves: readonly OrderMove[]): Int32Array {
  return new Int32Array(applyMoves([...slotIndex.keys()], moves).map((slot) => indexIn(slotIndex, slot)))
}

/** Those past the end are never reached. */
function eventsOf({ tracks, duration }: Animation): RigEvent[] {
  return tracks
    .filter((track) => track.property === 'event')
    .flatMap(({ target, keys }) => keys.map(({ time, value }) => ({ time, name: target, value })))
    .filter(({ time }) => time < duration || sameTime(time, duration))
    .sort((a, b) => a.time - b.time)
}

function deformOf({ target, keys }: DeformTrack, { channelIndex, partIndex, sizeOf }: Indexes): RigDeform {
  const values = keys.map(({ value }) =>
    value.length > 0 ? new Float64Array(value) : new Float64Array(sizeOf(target)),
  )
  const times = new Float64Array(keys.map(({ time }) => time))
  return {
    channel: indexIn(channelIndex, target),
    part: indexIn(partIndex, target),
    times,
    curves: keys.map(({ curve }) => curve),
    values,
  }
}

function compile(animation: Animation, indexes: Indexes): RigAnimation {
  const numberTracks = animation.tracks.filter(isNumberTrack)
  const tracks = [
    ...numberTracks,
    ...animation.tracks.filter((track) => track.property === 'part' || track.property === 'order'),
  ]
  const delays = new Map(animation.delays.map(({ bone, time }) => [bone, time]))
  const orders: Int32Array[] = []
  const size = tracks.reduce((sum, track) => sum + (track.keys.length + 1) * SEGMENT_SIZE, 0)
  const compiled: RigAnimation = {
    duration: animation.duration,
    loop: animation.loop,
    numberTracks: numberTracks.length,
    targets: new Int32Array(tracks.length),
    delays: new Float64Array(tracks.length),
    relations: new Uint8Array(tracks.length),
    starts: new Int32Array(tracks.length + 1),
    segments: new Float64Array(size),
    orders,
    deforms: animation.tracks.filter((track) => track.property === 'deform').map((track) => deformOf(track, indexes)),
    events: eventsOf(animation),
  }
  tracks.forEach((track, i) => {
    let segments: Float64Array
    if (track.property === 'order') {
      compiled.targets[i] = -1
      segments = heldSegments(track.keys, (k) => orders.push(compileOrder(indexes.slotIndex, track.keys[k].value)) - 1)
    } else if (track.property === 'part') {
      const parts = track.keys.map(({ value }) => (value === null ? -1 : indexIn(indexes.partIndex, value)))
      compiled.targets[i] = indexIn(indexes.slotIndex, track.target)
      segments = heldSegments(track.keys, (k) => parts[k])
    } else {
      compiled.targets[i] = channelOf(indexes.channelIndex, track.target, track.property)
      compiled.relations[i] = RELATIONS[PROPERTIES[track.property].relation]
      compiled.delays[i] = delays.get(track.target) ?? 0
      segments = numberSegments(track)
    }
    compiled.segments.set(segments, compiled.starts[i])
    compiled.starts[i + 1] = compiled.starts[i] + segments.length
  })
  return compiled
}

const known = new WeakMap<Animation, { signature: string; compiled: RigAnimation }>()

/** An edit leaves most animations as they were, and those are not compiled again. */
export function compileAnimation(animation: Animation, indexes: Indexes): RigAnimation {
  const last = known.get(animation)
  const compiled = last?.signature === indexes.signature ? last.compiled : compile(animation, indexes)
  known.set(animation, { signature: indexes.signature, compiled })
  return compiled
}
