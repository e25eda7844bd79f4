import { shortestTurn } from '../math/angle'
import { floats, floatsOf } from '../math/floats'
import { applyMoves } from '../model/draw-order'
import { isNumberTrack, PROPERTIES } from '../model/properties'
import { sameTime } from '../model/time'
import type { Animation, DeformTrack, Id, NumberTrack, OrderMove, Track } from '../model/types'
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
  type RigTrack,
} from './rig'

export interface Indexes {
  readonly channelIndex: ReadonlyMap<Id, number>
  readonly slotIndex: ReadonlyMap<Id, number>
  readonly partIndex: ReadonlyMap<Id, number>
  /** How many numbers a part's vertices take. */
  sizeOf(part: Id): number
}

/** Keys that hold their values. */
function heldSegments(keys: readonly { readonly time: number }[], valueOf: (key: number) => number): number[] {
  const segments = floats((keys.length + 1) * SEGMENT_SIZE)
  for (let i = 0, at = 0; i < keys.length; i++, at += SEGMENT_SIZE) {
    segments[at] = keys[i].time
    segments[at + VALUE] = valueOf(i)
    segments[at + PACE] = HELD
  }
  segments[keys.length * SEGMENT_SIZE] = Infinity
  return segments
}

function numberSegments({ keys, property }: NumberTrack): readonly number[] {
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
  return segments
}

export function compileOrder(slotIndex: Indexes['slotIndex'], moves: readonly OrderMove[]): Int32Array {
  return new Int32Array(applyMoves([...slotIndex.keys()], moves).map((slot) => indexIn(slotIndex, slot)))
}

/** Those past the end are never reached. */
function eventsOf(tracks: readonly Track[], duration: number): RigEvent[] {
  return tracks
    .filter((track) => track.property === 'event')
    .flatMap(({ target, keys }) => keys.map(({ time, value }) => ({ time, name: target, value })))
    .filter(({ time }) => time < duration || sameTime(time, duration))
    .sort((a, b) => a.time - b.time)
}

function deformOf({ target, keys }: DeformTrack, { channelIndex, partIndex, sizeOf }: Indexes): RigDeform {
  const values = keys.map(({ value }) => (value.length > 0 ? floatsOf(value) : floats(sizeOf(target))))
  const times = floatsOf(keys.map(({ time }) => time))
  return {
    channel: indexIn(channelIndex, target),
    part: indexIn(partIndex, target),
    times,
    curves: keys.map(({ curve }) => curve),
    values,
  }
}

/** An animation as it was compiled, with what the next state of it may take over. */
interface Known {
  readonly indexes: Indexes
  readonly delays: Animation['delays']
  /** What `compiled.numbers` were made from. */
  readonly tracks: readonly NumberTrack[]
  readonly compiled: RigAnimation
}

/** An edit leaves most tracks as they were and where they were, and those keep their numbers. */
function compileNumbers(
  tracks: readonly NumberTrack[],
  animation: Animation,
  indexes: Indexes,
  last?: Known,
): RigTrack[] {
  const delays = new Map(animation.delays.map(({ bone, time }) => [bone, time]))
  const isAlike = last?.indexes === indexes && last.delays === animation.delays
  return tracks.map((track, i) => {
    const old = last?.tracks[i] === track ? last.compiled.numbers[i] : undefined
    if (old && isAlike) return old
    return {
      target: channelOf(indexes.channelIndex, track.target, track.property),
      relation: RELATIONS[PROPERTIES[track.property].relation],
      delay: delays.get(track.target) ?? 0,
      segments: old?.segments ?? numberSegments(track),
    }
  })
}

function compile(animation: Animation, indexes: Indexes, last?: Known): Known {
  const { duration, loop, delays } = animation
  const [numbers, tracks]: [NumberTrack[], Track[]] = [[], []]
  for (const track of animation.tracks) (isNumberTrack(track) ? numbers : tracks).push(track as NumberTrack)
  const orders: Int32Array[] = []
  const choice = (target: number, segments: readonly number[]): RigTrack => ({
    target,
    relation: RELATIONS.replace,
    delay: 0,
    segments,
  })
  const compiled: RigAnimation = {
    duration,
    loop,
    numbers: compileNumbers(numbers, animation, indexes, last),
    choices: tracks
      .filter((track) => track.property === 'part' || track.property === 'order')
      .map(({ target, property, keys }) => {
        if (property === 'order')
          return choice(
            -1,
            heldSegments(keys, (k) => orders.push(compileOrder(indexes.slotIndex, keys[k].value)) - 1),
          )
        const parts = keys.map(({ value }) => (value === null ? -1 : indexIn(indexes.partIndex, value)))
        return choice(
          indexIn(indexes.slotIndex, target),
          heldSegments(keys, (k) => parts[k]),
        )
      }),
    orders,
    deforms: tracks.filter((track) => track.property === 'deform').map((track) => deformOf(track, indexes)),
    events: eventsOf(tracks, duration),
  }
  return { indexes, delays, tracks: numbers, compiled }
}

const known = new WeakMap<Animation, Known>()

/** An edit leaves most animations as they were, and those are not compiled again. `earlier` is what an edited one was. */
export function compileAnimation(animation: Animation, indexes: Indexes, earlier?: Animation): RigAnimation {
  const own = known.get(animation)
  const now = own?.indexes === indexes ? own : compile(animation, indexes, own ?? (earlier && known.get(earlier)))
  known.set(animation, now)
  return now.compiled
}
