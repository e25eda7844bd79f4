import { shortestTurn } from '../math/angle'
import { applyMoves } from '../model/draw-order'
import { isNumberTrack, PROPERTIES } from '../model/properties'
import { sameTime } from '../model/time'
import type { Animation, DeformTrack, Id, NumberTrack, OrderMove } from '../model/types'
import { channelOf, indexIn } from './channels'
import { CURVES, RELATIONS, SEGMENT_SIZE, type RigAnimation, type RigDeform, type RigEvent } from './rig'

export interface Indexes {
  readonly channelIndex: ReadonlyMap<Id, number>
  readonly slotIndex: ReadonlyMap<Id, number>
  readonly partIndex: ReadonlyMap<Id, number>
  /** How many numbers a part's vertices take. */
  sizeOf(part: Id): number
  /** Equal for equal indexes. */
  readonly signature: string
}

type Block = Pick<RigAnimation, 'times' | 'curves' | 'segments'>

const blocks = new WeakMap<NumberTrack, Block>()

/** A track's keys as numbers. An edit leaves most tracks as they were, and those are only copied. */
function blockOf(track: NumberTrack): Block {
  const known = blocks.get(track)
  if (known) return known
  const { keys, property } = track
  const [times, curves, segments] = [
    new Float64Array(keys.length),
    new Uint8Array(keys.length),
    new Float64Array(keys.length * SEGMENT_SIZE),
  ]
  for (let i = 0, at = 0; i < keys.length; i++, at += SEGMENT_SIZE) {
    const { time, value, curve, turn } = keys[i]
    const next = i + 1 < keys.length ? keys[i + 1].value : value
    times[i] = time
    segments[at] = value
    segments[at + 1] = property === 'rotation' && turn === 'shortest' ? shortestTurn(value, next) : next - value
    curves[i] =
      property === 'bend' || curve === 'stepped' ? CURVES.stepped : curve === 'linear' ? CURVES.linear : CURVES.bezier
    if (typeof curve !== 'string') for (let k = 0; k < 4; k++) segments[at + 2 + k] = curve[k]
  }
  blocks.set(track, { times, curves, segments })
  return { times, curves, segments }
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

function deformOf({ target, keys }: DeformTrack, { channelIndex, sizeOf }: Indexes): RigDeform {
  const values = keys.map(({ value }) =>
    value.length > 0 ? new Float64Array(value) : new Float64Array(sizeOf(target)),
  )
  const times = new Float64Array(keys.map(({ time }) => time))
  return { channel: indexIn(channelIndex, target), times, curves: keys.map(({ curve }) => curve), values }
}

function compile(animation: Animation, indexes: Indexes): RigAnimation {
  const numberTracks = animation.tracks.filter(isNumberTrack)
  const tracks = [
    ...numberTracks,
    ...animation.tracks.filter((track) => track.property === 'part' || track.property === 'order'),
  ]
  const keyCount = tracks.reduce((sum, track) => sum + track.keys.length, 0)
  const delays = new Map(animation.delays.map(({ bone, time }) => [bone, time]))
  const orders: Int32Array[] = []
  const compiled: RigAnimation = {
    duration: animation.duration,
    loop: animation.loop,
    numberTracks: numberTracks.length,
    targets: new Int32Array(tracks.length),
    delays: new Float64Array(tracks.length),
    relations: new Uint8Array(tracks.length),
    starts: new Int32Array(tracks.length + 1),
    times: new Float64Array(keyCount),
    curves: new Uint8Array(keyCount),
    segments: new Float64Array(keyCount * SEGMENT_SIZE),
    orders,
    deforms: animation.tracks
      .filter((track) => track.property === 'deform')
      .flatMap((track) => deformOf(track, indexes)),
    events: eventsOf(animation),
  }
  tracks.forEach((track, i) => {
    const start = compiled.starts[i]
    const choose = (key: number, choice: number): void =>
      void (compiled.segments[(start + key) * SEGMENT_SIZE] = choice)
    compiled.starts[i + 1] = start + track.keys.length
    if (!isNumberTrack(track)) track.keys.forEach((key, k) => (compiled.times[start + k] = key.time))
    if (track.property === 'order') {
      compiled.targets[i] = -1
      track.keys.forEach(({ value }, k) => choose(k, orders.push(compileOrder(indexes.slotIndex, value)) - 1))
    } else if (track.property === 'part') {
      compiled.targets[i] = indexIn(indexes.slotIndex, track.target)
      track.keys.forEach(({ value }, k) => choose(k, value === null ? -1 : indexIn(indexes.partIndex, value)))
    } else {
      compiled.targets[i] = channelOf(indexes.channelIndex, track.target, track.property)
      compiled.relations[i] = RELATIONS[PROPERTIES[track.property].relation]
      compiled.delays[i] = delays.get(track.target) ?? 0
      const { times, curves, segments } = blockOf(track)
      compiled.times.set(times, start)
      compiled.curves.set(curves, start)
      compiled.segments.set(segments, start * SEGMENT_SIZE)
    }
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
