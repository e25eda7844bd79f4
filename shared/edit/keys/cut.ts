/** Adding a key to a track of any kind, so that its motion stays as it is. */
import { TIME_EPSILON } from '../../model/time'
import type { Curve, DeformKey, Handles, Key, NumberKey, Property } from '../../model/types'
import { storableOffsets } from '../mesh/space'
import { storable } from '../records'
import { changeOver, cutCurve, storableHandles } from './segments'
import { indexAt } from './tracks'
import { holds, plainCopy, stepped } from './values'

function cutNumbers(property: Property, from: NumberKey, to: NumberKey, time: number): NumberKey[] {
  const [change, share] = [changeOver(property, from, to), (time - from.time) / (to.time - from.time)]
  const key = { ...(plainCopy(from, time) as NumberKey), turn: from.turn }
  if (typeof from.curve === 'string') return [from, { ...key, value: storable(from.value + change * share) }]
  const cut = cutCurve(from.curve, change, share)
  return [
    { ...from, curve: cut.before },
    { ...key, value: storable(from.value + cut.change), curve: cut.after, tangent: 'joined' },
  ]
}

/** The first of two deform keys, and one between them. The curve of each piece rises from 0 to 1 again. */
export function cutDeforms(from: DeformKey, to: DeformKey, time: number): [DeformKey, DeformKey] {
  const share = (time - from.time) / (to.time - from.time)
  const cut = typeof from.curve === 'string' ? undefined : cutCurve(from.curve, 1, share)
  const change = cut?.change ?? (from.curve === 'stepped' ? 0 : share)
  const over = (handles: Handles | undefined, rise: number): Curve =>
    handles && Math.abs(rise) > 1e-6
      ? storableHandles([handles[0], handles[1] / rise, handles[2], handles[3] / rise])
      : from.curve
  const value = (from.value.length > 0 ? from : to).value.map((_, i) => {
    const [start, end] = [from.value[i] ?? 0, to.value[i] ?? 0]
    return start + (end - start) * change
  })
  return [
    { ...from, curve: over(cut?.before, change) },
    { time, value: storableOffsets(value), curve: over(cut?.after, 1 - change) },
  ]
}

/** The keys, with one at this time. `rest` shows where no key does. Pass the result through `pinTangents`. */
export function cutAt(property: Property, keys: readonly Key[], time: number, rest: Key): readonly Key[] {
  const at = indexAt(keys, time)
  const [from, to]: (Key | undefined)[] = [keys[at - 1], keys[at]]
  if (to && to.time <= time + TIME_EPSILON) return keys
  if (!from) return [plainCopy(to && 'curve' in to ? to : rest, time), ...keys]
  if (holds(property, from)) return keys.toSpliced(at, 0, stepped(plainCopy(from, time)))
  if (!to) return [...keys.slice(0, -1), { ...from, curve: 'linear' } as Key, plainCopy(from, time)]
  const pair =
    property === 'deform'
      ? cutDeforms(from as DeformKey, to as DeformKey, time)
      : cutNumbers(property, from as NumberKey, to as NumberKey, time)
  return keys.toSpliced(at - 1, 1, ...pair)
}

/** The keys from one time to another, with one at each end. */
export function keysOver(
  property: Property,
  keys: readonly Key[],
  [from, to]: readonly [number, number],
  rest: Key,
): readonly Key[] {
  const cut = cutAt(property, cutAt(property, keys, from, rest), to, rest)
  return cut.slice(indexAt(cut, from), indexAt(cut, to) + 1)
}
