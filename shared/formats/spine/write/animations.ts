import { keyValueFor } from '../../../model/properties'
import { get, groupBy } from '../../../model/query'
import type { BoneProperty, NumberProperty } from '../../../model/types'
import type { Baked, BakedAnimation, BakedKey, BakedMesh, BakedTrack } from '../../bake/baked'
import { earlyTime, rounded } from '../../bake/numbers'
import { hexOf, MIX_FIELDS } from './fields'
import { bySlot, deformOf, skinNameOf } from './skins'

const BONE_TIMELINES: Readonly<Record<BoneProperty, string>> = {
  x: 'translatex',
  y: 'translatey',
  rotation: 'rotate',
  scaleX: 'scalex',
  scaleY: 'scaley',
  shearX: 'shearx',
  shearY: 'sheary',
}

const at = (time: number): { time?: number } => (time > 0 ? { time: earlyTime(time) } : {})

/** `ends` gives, for each curve in Spine's order, its place among ours and its values at the two keys. */
function curveOf(
  { time, curve }: BakedKey,
  next: BakedKey | undefined,
  ends: readonly (readonly number[])[],
  write = (value: number): number => value,
): object {
  if (!next || curve === 'linear') return {}
  if (curve === 'stepped') return { curve }
  const timeAt = (share: number): number => rounded(time + (next.time - time) * share, 6)
  const numbers = ends.flatMap(([place, from, to]) => {
    const [time1, value1, time2, value2] = curve[place]
    return [timeAt(time1), rounded(write(from + value1), 5), timeAt(time2), rounded(write(to + value2), 5)]
  })
  return { curve: numbers }
}

/** `eased` are the properties that have curves, in Spine's order. */
function timelineOf(
  { properties, keys }: BakedTrack,
  eased: readonly NumberProperty[],
  fieldsOf: (valueOf: (property: NumberProperty) => number) => object,
  write = (value: number): number => value,
): object[] {
  const places = eased.map((property) => properties.indexOf(property))
  return keys.map((key, i) => {
    const next = keys.at(i + 1)
    return {
      ...at(key.time),
      ...fieldsOf((property) => rounded(write(key.values[properties.indexOf(property)]), 5)),
      ...curveOf(
        key,
        next,
        places.map((place) => [place, key.values[place], next?.values[place] ?? 0]),
        write,
      ),
    }
  })
}

/** Most keys move few vertices, and Spine lets the zeros at either end go. */
function deformTimeline(mesh: BakedMesh, keys: readonly BakedKey[]): object[] {
  return keys.map((key, i) => {
    const values = deformOf(mesh, key.values)
    const offset = values.findIndex(Boolean)
    const vertices = offset < 0 ? {} : { offset, vertices: values.slice(offset, values.findLastIndex(Boolean) + 1) }
    return { ...at(key.time), ...vertices, ...curveOf(key, keys.at(i + 1), [[0, 0, 1]]) }
  })
}

/** Spine takes an animation to end with its last key. */
function lastingToTheEnd({ bones }: Baked, { tracks, duration }: BakedAnimation): readonly BakedTrack[] {
  if (bones.length === 0 || tracks.some(({ keys }) => keys[keys.length - 1].time === duration)) return tracks
  const still: BakedTrack = {
    target: bones[0].id,
    properties: ['rotation'],
    keys: [{ time: 0, values: [bones[0].rotation], curve: 'linear' }],
  }
  const [first = still, ...others] = tracks
  const end = { ...first.keys[first.keys.length - 1], time: duration }
  return [{ ...first, keys: [...first.keys.filter(({ time }) => time < duration), end] }, ...others]
}

/**
 * Spine 4.2 gives a slot back its part only after it has applied an animation, and so drops the first deform of one that
 * follows a swap. A key at the start brings the part back in time.
 */
function swapsOf({ animations, parts, slots }: Baked, { swaps, deforms }: BakedAnimation): BakedAnimation['swaps'] {
  const deformed = [...deforms.keys()].map((id) => get(slots, get(parts, id).slot))
  const exposed = deformed.filter(({ id }) => animations.some((other) => other.swaps.has(id)))
  return new Map([...exposed.map(({ id, part }) => [id, [{ time: 0, value: part }]] as const), ...swaps])
}

export function animationOf(baked: Baked, animation: BakedAnimation): object {
  const { deforms, orders, events } = animation
  const swaps = swapsOf(baked, animation)
  const byTarget = groupBy(lastingToTheEnd(baked, animation), ({ target }) => target)
  const bones = baked.bones.flatMap((bone) => {
    const timelines = byTarget.get(bone.id)?.map((track) => {
      const property = track.properties[0] as BoneProperty
      const write = (value: number): number => keyValueFor(property, value, bone[property])
      return [
        BONE_TIMELINES[property],
        timelineOf(track, [property], (valueOf) => ({ value: valueOf(property) }), write),
      ]
    })
    return timelines ? [[bone.name, Object.fromEntries(timelines)]] : []
  })
  const slots = baked.slots
    .filter(({ id }) => byTarget.has(id) || swaps.has(id))
    .map(({ id, name }) => {
      const tint = byTarget.get(id)?.[0]
      const rgba =
        tint && timelineOf(tint, tint.properties, (valueOf) => ({ color: hexOf(tint.properties.map(valueOf)) }))
      return [name, { rgba, attachment: swaps.get(id)?.map(({ time, value }) => ({ ...at(time), name: value })) }]
    })
  const mixes = Object.entries(MIX_FIELDS) as [NumberProperty, string][]
  const keyed = (type: string, timeline: (track: BakedTrack) => object[]): unknown[][] =>
    baked.constraints.flatMap(({ id, name, type: own }) =>
      own === type ? (byTarget.get(id) ?? []).map((track) => [name, timeline(track)]) : [],
    )
  const meshes = [...deforms.keys()].map((id) => get(baked.parts, id) as BakedMesh)
  const groups = {
    slots,
    bones,
    ik: keyed('ik', (track) =>
      timelineOf(track, ['mix', 'softness'], (valueOf) => ({
        mix: valueOf('mix'),
        softness: valueOf('softness'),
        bendPositive: valueOf('bend') > 0,
      })),
    ),
    transform: keyed('follow', (track) =>
      timelineOf(
        track,
        mixes.map(([property]) => property),
        (valueOf) => Object.fromEntries(mixes.map(([property, field]) => [field, valueOf(property)])),
      ),
    ),
    attachments: [...groupBy(meshes, ({ skin }) => skinNameOf(baked, skin))].map(([skin, own]) => [
      skin,
      bySlot(baked, own, (mesh) => ({ deform: deformTimeline(mesh, deforms.get(mesh.id) ?? []) })),
    ]),
  }
  const drawOrder = orders.map(({ time, value }) => ({
    ...at(time),
    offsets: baked.slots
      .map(({ id, name }, i) => ({ slot: name, offset: value.indexOf(id) - i }))
      .filter(({ offset }) => offset !== 0),
  }))
  const fired = events.map(({ time, name, value }) => ({
    ...at(time),
    name,
    ...(typeof value === 'string' && { string: value }),
    ...(typeof value === 'number' && { float: value, int: Math.trunc(value) }),
  }))
  return {
    ...Object.fromEntries(
      Object.entries(groups).flatMap(([name, entries]) =>
        entries.length > 0 ? [[name, Object.fromEntries(entries)]] : [],
      ),
    ),
    ...(drawOrder.length > 0 && { drawOrder }),
    ...(fired.length > 0 && { events: fired }),
  }
}
