/** The timelines of slots: displays, colours, deformation and draw order. */
import { TIME_EPSILON } from '../../../model/time'
import type { DeformTrack, Id } from '../../../model/types'
import type { Context, Instance, PlacedSlot } from './context'
import { skinNameOf } from './file'
import { lastBy, spend, timed, timesOf, valueAt, type Change, type Play } from './plays'
import type { ActingFrame, DragonAnimation, DragonColour, EasedFrame } from './schema'
import { cutAt, deformKeys, held, mixed, segmentsOf, type Segment } from './segments'
import { product, tintOf } from './space'

/** Version 5.0 has one list of frames for both display and colour. */
export function displayFrames({ slot }: DragonAnimation, name: string): (ActingFrame & { index: number })[] {
  const lists = slot
    .filter((timeline) => timeline.name === name)
    .map(({ displayFrame, frame }) =>
      displayFrame.length > 0
        ? displayFrame.map((own) => ({ ...own, index: own.value ?? own.displayIndex }))
        : frame.map((own) => ({ ...own, index: own.displayIndex })),
    )
  return lists.findLast(({ length }) => length > 0) ?? []
}

export function colourFrames({ slot }: DragonAnimation, name: string): (EasedFrame & { color: DragonColour })[] {
  const lists = slot
    .filter((timeline) => timeline.name === name)
    .map(({ colorFrame, frame }) =>
      colorFrame.length > 0 ? colorFrame.map((own) => ({ ...own, color: own.value ?? own.color })) : frame,
    )
  return lists.findLast(({ length }) => length > 0) ?? []
}

/** The display index from time 0 on. It is -1 while the slot's armature is itself hidden. */
export function displayChanges(
  context: Context,
  { slots }: Instance,
  slot: PlacedSlot,
  plays: readonly Play[],
  shown: readonly Change<boolean>[],
): Change<number>[] {
  const { name, displayIndex } = slot.source
  const keyed = plays.flatMap((play) => {
    const frames = timed(play, slots.get(name) === slot ? displayFrames(play.animation, name) : [])
    spend(context, frames.length)
    return frames.length > 0
      ? frames.map(({ time, value }) => ({ time, value: value.index }))
      : { time: play.start, value: displayIndex }
  })
  return timesOf(shown, keyed)
    .map((time) => ({ time, value: valueAt(shown, time) ? (valueAt(keyed, time) ?? displayIndex) : -1 }))
    .filter(({ value }, i, all) => i === 0 || value !== all[i - 1].value)
}

/** Before and after its segments, and between them, the nearest value holds. */
function valuesAt(segments: readonly Segment[], time: number, side: -1 | 1): readonly number[] {
  const segment = lastBy(segments, ({ start }) => start, time + side * TIME_EPSILON) ?? segments[0]
  return mixed(segment, cutAt(segment, Math.max(time, segment.start)).to)
}

const isSteady = (segments: readonly Segment[]): boolean =>
  segments.every(({ a, b }) => [a, b].every((values) => String(values) === String(segments[0].a)))

/** Two tints that both change have no product among Béziers, so it is keyed on each frame. */
function timesTint(context: Context, own: readonly Segment[], host: readonly Segment[], step: number): Segment[] {
  const [moving, steady] = isSteady(host) ? [own, host] : [host, own]
  if (isSteady(steady))
    return moving.map((segment) => ({
      ...segment,
      a: product(segment.a, steady[0].a),
      b: product(segment.b, steady[0].a),
    }))
  const ends = [...own, ...host].flatMap(({ start, end, curve, a, b }) => {
    const count = curve === 'stepped' || String(a) === String(b) ? 1 : Math.ceil((end - start) / step)
    spend(context, count)
    return [...Array.from({ length: count }, (_, i) => ({ time: start + i * step })), { time: end }]
  })
  const tintAt = (time: number, side: -1 | 1): number[] =>
    product(valuesAt(own, time, side), valuesAt(host, time, side))
  return timesOf(ends).map((start, i, all) => {
    const end = all.at(i + 1)
    return end === undefined
      ? held(tintAt(start, 1), start, start)
      : { start, end, from: 0, to: 1, curve: 'linear', a: tintAt(start, 1), b: tintAt(end, -1) }
  })
}

/** A slot's tint, times that of the slots that hold its armature. */
export function tintSegments(
  context: Context,
  { slots }: Instance,
  slot: PlacedSlot,
  plays: readonly Play[],
  host: readonly Segment[],
): Segment[] {
  const { name, color } = slot.source
  const own = segmentsOf(context, slots.get(name) === slot ? plays : [], tintOf(color), (animation) => {
    const frames = colourFrames(animation, name)
    return { frames, values: frames.map((frame) => tintOf(frame.color)) }
  })
  return timesTint(context, own.length > 0 ? own : [held(tintOf(color), 0, 0)], host, plays.at(0)?.step ?? 1)
}

/** Whether a deform timeline is that of a display. Some files leave out its slot. */
export function deforms({ skin, slot, name }: DragonAnimation['ffd'][number], place: readonly string[]): boolean {
  return skinNameOf(skin) === place[0] && (slot === '' || slot === place[1]) && name === place[2]
}

/** So many of a deform key's vertices take about the room of one other key. */
const VERTICES_TO_A_KEY = 10

export function deformTracks(context: Context, { deformables }: Instance, plays: readonly Play[]): DeformTrack[] {
  return deformables.flatMap(({ part, keyedAs, size, valueFor }) => {
    const keys = deformKeys(
      segmentsOf(context, plays, [], ({ ffd }) => {
        const frames = ffd.findLast((timeline) => deforms(timeline, keyedAs))?.frame ?? []
        spend(context, (frames.length * plays.length * size) / VERTICES_TO_A_KEY)
        return { frames, values: frames.map(({ offset, vertices }) => valueFor(offset, vertices)) }
      }),
    )
    return keys.some(({ value }) => value.length > 0) ? { target: part, property: 'deform', keys } : []
  })
}

/** The pairs are a slot's place and how far it goes from there. The others fill the gaps in their order. */
function reordered(slots: readonly PlacedSlot[], pairs: readonly number[]): PlacedSlot[] {
  const [moved, taken] = [new Map<number, PlacedSlot>(), new Set<PlacedSlot>()]
  for (let i = 0; i + 1 < pairs.length; i += 2) {
    const [slot, place] = [slots[pairs[i]], pairs[i] + pairs[i + 1]]
    if (!slot || !slots[place] || moved.has(place) || taken.has(slot)) continue
    moved.set(place, slot)
    taken.add(slot)
  }
  const others = slots.filter((slot) => !taken.has(slot)).toReversed()
  return slots.flatMap((_, i) => moved.get(i) ?? others.pop() ?? [])
}

/** None if no play changes the order. */
export function orderChanges(context: Context, { slotList }: Instance, plays: readonly Play[]): Change<PlacedSlot[]>[] {
  if (!plays.some(({ animation }) => animation.zOrder.frame.some(({ zOrder }) => zOrder.length > 0))) return []
  return plays.flatMap((play) => {
    const frames = timed(play, play.animation.zOrder.frame)
    spend(context, frames.length * slotList.length)
    return frames.length > 0
      ? frames.map(({ time, value }) => ({ time, value: reordered(slotList, value.zOrder) }))
      : { time: play.start, value: slotList }
  })
}

/** A nested armature's slots go wherever the slot that holds it does. */
export function orderAt(instance: Instance, orders: ReadonlyMap<Instance, Change<PlacedSlot[]>[]>, time: number): Id[] {
  return (valueAt(orders.get(instance) ?? [], time) ?? instance.slotList).flatMap(({ id, nested }) => [
    id,
    ...nested.flatMap((entry) => orderAt(entry.instance, orders, time)),
  ])
}
