/**
 * What shows when. glTF cannot key the order in which triangles are drawn, so a slot has a layer at every place that it
 * takes in any order, and its parts show in one layer at a time.
 */
import { groupBy } from '../../../model/query'
import type { Id } from '../../../model/types'
import type { Baked, BakedAnimation, BakedMesh, BakedPart, BakedSlot, Changes } from '../../bake/baked'
import { isDrawn, quadOf } from '../../bake/parts'

export interface Visibility {
  readonly atRest: boolean
  /** For each animation. */
  readonly changes: readonly Changes<boolean>[]
}

/** A part in one layer. */
export interface Piece {
  readonly slot: BakedSlot
  readonly mesh: BakedMesh
  /** Counted from the back. */
  readonly layer: number
  /** Null if it always shows. */
  readonly visibility: Visibility | null
}

/** The shortest list that has both within it, each in its order. */
function merged(layers: readonly Id[], order: readonly Id[]): Id[] {
  const row = order.length + 1
  const shared = new Uint32Array((layers.length + 1) * row)
  for (let i = layers.length - 1; i >= 0; i--) {
    for (let k = order.length - 1; k >= 0; k--) {
      const at = i * row + k
      shared[at] = layers[i] === order[k] ? shared[at + row + 1] + 1 : Math.max(shared[at + row], shared[at + 1])
    }
  }
  const list: Id[] = []
  let [i, k] = [0, 0]
  while (i < layers.length && k < order.length) {
    if (layers[i] === order[k]) k++
    else if (shared[i * row + k + 1] > shared[(i + 1) * row + k]) {
      list.push(order[k++])
      continue
    }
    list.push(layers[i++])
  }
  return [...list, ...layers.slice(i), ...order.slice(k)]
}

/** The layers in which an order's slots lie. */
function placesOf(layers: readonly Id[], order: readonly Id[]): Set<number> {
  let at = -1
  return new Set(order.map((slot) => (at = layers.indexOf(slot, at + 1))))
}

const always = (value: boolean): Changes<boolean> => [{ time: 0, value }]

function allOf(conditions: readonly Changes<boolean>[]): Changes<boolean> {
  return [...new Set(conditions.flat().map(({ time }) => time))]
    .sort((a, b) => a - b)
    .map((time) => ({ time, value: conditions.every((own) => own.findLast((key) => key.time <= time)?.value) }))
    .filter(({ value }, i, all) => value !== all[i - 1]?.value)
}

function whenChosen({ swaps }: BakedAnimation, slot: BakedSlot, { name }: BakedPart): Changes<boolean> {
  const changes = swaps.get(slot.id) ?? [{ time: 0, value: slot.part }]
  return changes.map(({ time, value }) => ({ time, value: value === name }))
}

function whenOpaque({ tracks }: BakedAnimation, slot: BakedSlot): Changes<boolean> {
  const keys = tracks.find(({ target, properties }) => target === slot.id && properties[0] === 'alpha')?.keys
  if (!keys) return always(slot.alpha > 0)
  return keys.map(({ time, values: [alpha], curve }, i) => ({
    time,
    value: alpha > 0 || (curve !== 'stepped' && (keys.at(i + 1)?.values[0] ?? 0) > 0),
  }))
}

const isEver = ({ atRest, changes }: Visibility, shown: boolean): boolean =>
  atRest === shown || changes.some((own) => own.some(({ value }) => value === shown))

/** Of a point or a hit polygon, which neither tint nor order hides. */
export function visibilityOf({ animations }: Baked, slot: BakedSlot, part: BakedPart): Visibility {
  return { atRest: slot.part === part.name, changes: animations.map((own) => whenChosen(own, slot, part)) }
}

/** Back to front. A part that never shows is there once, for a game to switch on. */
export function piecesOf({ slots, parts, animations }: Baked): Piece[] {
  const meshes = groupBy(
    parts.filter(isDrawn).map((part) => (part.type === 'sprite' ? quadOf(part) : part)),
    ({ slot }) => slot,
  )
  const drawn = (order: readonly Id[]): Id[] => order.filter((slot) => meshes.has(slot))
  const rest = drawn(slots.map(({ id }) => id))
  const orders = animations.map((animation) =>
    animation.orders.length > 0
      ? animation.orders.map(({ time, value }) => ({ time, value: drawn(value) }))
      : [{ time: 0, value: rest }],
  )
  const distinct = new Map(orders.flat().map(({ value }) => [JSON.stringify(value), value]))
  const layers = [...distinct.values()].reduce(merged, rest)
  const restPlaces = placesOf(layers, rest)
  const places = orders.map((own) => own.map(({ time, value }) => ({ time, value: placesOf(layers, value) })))
  const slotsById = new Map(slots.map((slot) => [slot.id, slot]))

  return layers.flatMap((id, layer) => {
    const [slot, own] = [slotsById.get(id) as BakedSlot, meshes.get(id) ?? []]
    return own.flatMap((mesh) => {
      const visibility = {
        atRest: restPlaces.has(layer) && slot.part === mesh.name && slot.alpha > 0,
        changes: animations.map((animation, i) =>
          allOf([
            places[i].map(({ time, value }) => ({ time, value: value.has(layer) })),
            whenChosen(animation, slot, mesh),
            whenOpaque(animation, slot),
          ]),
        ),
      }
      if (mesh.triangles.length === 0 || !(restPlaces.has(layer) || isEver(visibility, true))) return []
      return { slot, mesh, layer, visibility: own.length > 1 || isEver(visibility, false) ? visibility : null }
    })
  })
}
