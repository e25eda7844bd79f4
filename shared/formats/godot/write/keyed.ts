/** What an animation keys, as tracks on the scene's nodes. */
import { RADIANS } from '../../../math/angle'
import { get } from '../../../model/query'
import type { Id } from '../../../model/types'
import type { Baked, BakedAnimation, BakedTrack } from '../../bake/baked'
import type { Skeleton } from './skeleton'
import { switchValue, type Slots } from './slots'
import { bezierTrack, valueTrack, type Track } from './tracks'
import { numbers } from './values'

export interface SceneContents {
  readonly baked: Baked
  readonly skeleton: Skeleton
  readonly slots: Slots
}

export interface Keyed {
  readonly track: Track
  /** The same property's track in RESET. */
  readonly rest: Track
}

/** Godot's property for each of ours, and the factor to its unit. */
const OF_BONES = {
  x: ['position:x', 1],
  y: ['position:y', -1],
  rotation: ['rotation', -RADIANS],
  scaleX: ['scale:x', 1],
  scaleY: ['scale:y', 1],
  shearY: ['skew', -RADIANS],
} as const
const OF_SLOTS = { red: 'modulate:r', green: 'modulate:g', blue: 'modulate:b', alpha: 'modulate:a' } as const

const isIn = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table => key in table

function numberTrack(
  { baked, skeleton, slots }: SceneContents,
  { target, properties: [property], keys }: BakedTrack,
): Keyed[] {
  function keyed(path: string, factor: number, rest: number): Keyed[] {
    const [track, atRest] = [keys, [{ time: 0, values: [rest], curve: 'linear' as const }]].map((own) =>
      bezierTrack(path, own, factor, property === 'rotation'),
    )
    return [{ track, rest: atRest }]
  }
  if (isIn(OF_BONES, property)) {
    const [name, factor] = OF_BONES[property]
    return keyed(`${skeleton.joint(target).node.path}:${name}`, factor, get(baked.bones, target)[property])
  }
  const slot = slots.nodes.get(target)
  if (!slot || !isIn(OF_SLOTS, property)) return []
  return keyed(`${slot.path}:${OF_SLOTS[property]}`, 1, get(baked.slots, target)[property])
}

const still = (path: string, value: string): Track => valueTrack(path, [{ time: 0, value }])

function swapTracks({ baked, slots }: SceneContents, { swaps }: BakedAnimation): Keyed[] {
  return [...swaps].flatMap(([slot, changes]) =>
    (slots.switches.get(slot) ?? []).flatMap((one) => {
      const path = `${one.node.path}:${one.property}`
      const rest = switchValue(one, get(baked.slots, slot).part)
      const keys = changes
        .map(({ time, value }) => ({ time, value: switchValue(one, value) }))
        .filter(({ value }, i, all) => i === 0 || value !== all[i - 1].value)
      return keys.some(({ value }) => value !== rest) ? { track: valueTrack(path, keys), rest: still(path, rest) } : []
    }),
  )
}

function deformTracks({ slots }: SceneContents, { deforms }: BakedAnimation): Keyed[] {
  return [...deforms].flatMap(([part, baked]) => {
    const mesh = slots.parts.get(part)?.mesh
    if (!mesh) return []
    const keys = baked.map(({ time, values, curve }) => ({
      time,
      value: mesh.deformed(values),
      glides: curve !== 'stepped',
    }))
    return mesh.nodes.map(({ path }) => ({
      track: valueTrack(`${path}:polygon`, keys),
      rest: still(`${path}:polygon`, mesh.deformed([])),
    }))
  })
}

/** It holds each slot's place, and not each place's slot, so that a blend of two orders is still an order. */
function orderTrack({ slots }: SceneContents, { orders }: BakedAnimation): Keyed[] {
  if (orders.length === 0) return []
  const path = `${slots.node.path}:places`
  const drawn = [...slots.nodes.keys()]
  function placesIn(order: readonly Id[]): string {
    const places = new Map(order.filter((slot) => slots.nodes.has(slot)).map((slot, place) => [slot, place]))
    return numbers(
      'PackedFloat32Array',
      drawn.map((slot) => places.get(slot) ?? 0),
    )
  }
  const keys = orders.map(({ time, value }) => ({ time, value: placesIn(value) }))
  return [{ track: valueTrack(path, keys), rest: still(path, placesIn(drawn)) }]
}

export function keyedIn(contents: SceneContents, animation: BakedAnimation): Keyed[] {
  return [
    ...animation.tracks.flatMap((track) => numberTrack(contents, track)),
    ...swapTracks(contents, animation),
    ...deformTracks(contents, animation),
    ...orderTrack(contents, animation),
  ]
}
