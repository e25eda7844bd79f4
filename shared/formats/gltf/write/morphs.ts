/** Keyed deformations and tints, as morph targets and their weights. */
import { clamp } from '../../../math/scalar'
import type { Id } from '../../../model/types'
import type { BakedAnimation, BakedKey, BakedMesh, BakedSlot } from '../../bake/baked'
import { held } from './lines'

type Values = readonly number[]

export interface Morph {
  /** A mesh for positions, and a slot for colours. */
  readonly owner: Id
  readonly attribute: 'POSITION' | 'COLOR_0'
  /** Offsets: x, y pairs for a mesh's vertices, or one colour for them all. */
  readonly targets: readonly { readonly name: string; readonly offsets: Values }[]
  /** For each animation, keys with a weight for each target. */
  readonly weights: readonly (readonly BakedKey[])[]
}

/** In pixels of a mesh's space. */
const ALIKE = 1e-3
export const TINTS = ['red', 'green', 'blue', 'alpha'] as const
/** A straight fade in sRGB is a curve in linear light. It gets this many segments from black to white. */
const SHADES = 32

/** Vertex colours are in linear light. */
export function linearOf(channel: (typeof TINTS)[number], value: number): number {
  if (channel === 'alpha') return value
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4
}

const gapOf = (a: Values, b: Values): number => Math.sqrt(a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0))
const mixOf = (from: Values, to: Values, share: number): Values =>
  from.map((value, i) => value + (to[i] - value) * share)

/** How far along the way between two shapes a third one is nearest. */
function shareOf(shape: Values, from: Values, to: Values): number {
  const along = shape.reduce((sum, value, i) => sum + (value - from[i]) * (to[i] - from[i]), 0)
  return clamp(along / (gapOf(from, to) ** 2 || 1), 0, 1)
}

/** The keys between two that are no mix of their neighbours, and so need targets. The many keys of an ease need none. */
function cornersOf(shapes: readonly Values[], first: number, last: number): number[] {
  const [from, to] = [shapes[first], shapes[last]]
  let farthest = { key: -1, gap: ALIKE }
  for (let key = first + 1; key < last; key++) {
    const gap = gapOf(shapes[key], mixOf(from, to, shareOf(shapes[key], from, to)))
    if (gap > farthest.gap) farthest = { key, gap }
  }
  const { key } = farthest
  return key < 0 ? [] : [...cornersOf(shapes, first, key), key, ...cornersOf(shapes, key, last)]
}

/** Its weights stay between 0 and 1, which is all that some engines take. */
export function deformOf({ id, name, positions }: BakedMesh, animations: readonly BakedAnimation[]): Morph {
  const none = positions.map(() => 0)
  /** The first needs no target. */
  const known: Values[] = [none]
  function placeOf(shape: Values): number {
    const place = known.findIndex((other) => gapOf(shape, other) < ALIKE)
    return place < 0 ? known.push(shape) - 1 : place
  }
  const mixes = animations.map(({ deforms }) => {
    const keys = deforms.get(id) ?? held(none)
    const shapes = keys.map(({ values }) => values)
    const corners = [0, ...cornersOf(shapes, 0, keys.length - 1), keys.length - 1]
    return keys.map((key, i) => {
      const next = corners.findIndex((corner, k) => k > 0 && corner >= i)
      const [from, to] = [shapes[corners[next - 1]], shapes[corners[next]]]
      return { key, from: placeOf(from), to: placeOf(to), share: shareOf(key.values, from, to) }
    })
  })
  return {
    owner: id,
    attribute: 'POSITION',
    targets: known.slice(1).map((offsets, i) => ({ name: `${name} ${i + 1}`, offsets })),
    weights: mixes.map((keys) =>
      keys.map(({ key, from, to, share }) => ({
        ...key,
        values: known.map((_, i) => (i === from ? 1 - share : 0) + (i === to ? share : 0)).slice(1),
      })),
    ),
  }
}

function inShades(keys: readonly BakedKey[]): BakedKey[] {
  return keys.flatMap((key, i) => {
    const next = keys.at(i + 1)
    if (!next || key.curve === 'stepped') return key
    const count = Math.max(Math.ceil(gapOf(key.values, next.values) * SHADES), 1)
    return Array.from({ length: count }, (_, step) => ({
      ...key,
      time: key.time + ((next.time - key.time) * step) / count,
      values: mixOf(key.values, next.values, step / count),
    }))
  })
}

/** A target for each keyed channel, which takes it away from the tint at rest. */
export function tintsOf(slot: BakedSlot, animations: readonly BakedAnimation[]): Morph[] {
  return TINTS.flatMap((channel): Morph[] => {
    const tracks = animations.map(
      ({ tracks: all }) => all.find(({ target, properties }) => target === slot.id && properties[0] === channel)?.keys,
    )
    if (!tracks.some((keys) => keys?.some(({ values }) => values[0] !== slot[channel]))) return []
    const weights = tracks.map((keys = held([slot[channel]])) =>
      (channel === 'alpha' ? keys : inShades(keys)).map((key) => ({
        ...key,
        values: [linearOf(channel, slot[channel]) - linearOf(channel, key.values[0])],
      })),
    )
    const target = { name: `${slot.name} less ${channel}`, offsets: TINTS.map((own) => (own === channel ? -1 : 0)) }
    return [{ owner: slot.id, attribute: 'COLOR_0', targets: [target], weights }]
  })
}
