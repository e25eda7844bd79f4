import { shortestTurn } from '../../math/angle'
import { floats, floatsOf } from '../../math/floats'
import { applyMoves } from '../../model/draw-order'
import { isNumberProperty, isStepped, PROPERTIES, wraps } from '../../model/properties'
import type { FileAnimation, FileNumberTrack, FileTrack } from '../../model/rig-file'
import { sameTime } from '../../model/time'
import type { DeformTrack, Id, OrderMove } from '../../model/types'
import { channelOf, indexIn } from '../channels'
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
} from '../rig'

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

function numberSegments({ keys, property }: FileNumberTrack): readonly number[] {
  const segments = heldSegments(keys, (i) => keys[i].value)
  for (let i = 0, at = 0; i + 1 < keys.length && !isStepped(property); i++, at += SEGMENT_SIZE) {
    const { value, curve, turn } = keys[i]
    const change =
      wraps(property) && turn === 'shortest' ? shortestTurn(value, keys[i + 1].value) : keys[i + 1].value - value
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
  readonly delays: FileAnimation['delays']
  /** What `compiled.numbers` were made from. */
  readonly tracks: readonly FileNumberTrack[]
  readonly compiled: RigAnimation
}

/** An edit leaves most tracks as they were and where they were, and those keep their numbers. */
function compileNumbers(
  tracks: readonly FileNumberTrack[],
  animation: FileAnimation,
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

const isNumberTrack = (track: FileTrack): track is FileNumberTrack => isNumberProperty(track.property)
const choiceOf = (target: number, segments: readonly number[]): RigTrack => ({
  target,
  relation: RELATIONS.replace,
  delay: 0,
  segments,
})

function compile(animation: FileAnimation, indexes: Indexes, last?: Known): Known {
  const { duration, loop, delays } = animation
  const { slotIndex, partIndex } = indexes
  const tracks: FileNumberTrack[] = []
  const choices: RigTrack[] = []
  const orders: Int32Array[] = []
  const deforms: RigDeform[] = []
  const events: RigEvent[] = []
  for (const track of animation.tracks) {
    if (isNumberTrack(track)) {
      tracks.push(track)
      continue
    }
    switch (track.property) {
      case 'part': {
        const parts = track.keys.map(({ value }) => (value === null ? -1 : indexIn(partIndex, value)))
        choices.push(
          choiceOf(
            indexIn(slotIndex, track.target),
            heldSegments(track.keys, (k) => parts[k]),
          ),
        )
        break
      }
      case 'order':
        choices.push(
          choiceOf(
            -1,
            heldSegments(track.keys, (k) => orders.push(compileOrder(slotIndex, track.keys[k].value)) - 1),
          ),
        )
        break
      case 'deform':
        deforms.push(deformOf(track, indexes))
        break
      case 'event':
        // Those past the end are never reached.
        for (const { time, value } of track.keys)
          if (time < duration || sameTime(time, duration)) events.push({ time, name: track.target, value })
        break
    }
  }
  events.sort((a, b) => a.time - b.time)
  const numbers = compileNumbers(tracks, animation, indexes, last)
  return { indexes, delays, tracks, compiled: { duration, loop, numbers, choices, orders, deforms, events } }
}

const known = new WeakMap<FileAnimation, Known>()

/** An edit leaves most animations as they were, and those are not compiled again. `earlier` is what an edited one was. */
export function compileAnimation(animation: FileAnimation, indexes: Indexes, earlier?: FileAnimation): RigAnimation {
  const own = known.get(animation)
  const now = own?.indexes === indexes ? own : compile(animation, indexes, own ?? (earlier && known.get(earlier)))
  known.set(animation, now)
  return now.compiled
}
