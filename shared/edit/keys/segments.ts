/** The geometry of the segment from one key to the next. */
import { shortestTurn } from '../../math/angle'
import { bezierParameter } from '../../math/bezier'
import { clamp } from '../../math/scalar'
import { wraps } from '../../model/properties'
import type { Handles, NumberKey, Property } from '../../model/types'
import { storable } from '../records'

/** How much the value changes over a segment. A rotation may go the short way. */
export function changeOver(property: Property, from: NumberKey, to: NumberKey): number {
  return wraps(property) && from.turn === 'shortest' ? shortestTurn(from.value, to.value) : to.value - from.value
}

/** The keys' values as one unbroken curve: a rotation from 350° the short way to 10° goes on to 370°. */
export function unwoundValues(property: Property, keys: readonly NumberKey[]): number[] {
  const values = keys.slice(0, 1).map(({ value }) => value)
  for (let i = 1; i < keys.length; i++) {
    values.push(wraps(property) ? values[i - 1] + changeOver(property, keys[i - 1], keys[i]) : keys[i].value)
  }
  return values
}

export function storableHandles([time1, value1, time2, value2]: readonly number[]): Handles {
  return [storable(clamp(time1, 0, 1)), storable(value1), storable(clamp(time2, 0, 1)), storable(value2)]
}

/** Those of a straight line lie on it, at its thirds. A hold has none. */
export function handlesOf(property: Property, from: NumberKey, to: NumberKey): Handles | null {
  if (from.curve !== 'linear') return from.curve === 'stepped' ? null : from.curve
  const change = changeOver(property, from, to)
  return [1 / 3, change / 3, 2 / 3, -change / 3]
}

export interface Cut {
  /** The change of value up to the cut. */
  readonly change: number
  readonly before: Handles
  readonly after: Handles
}

/** Cuts a Bézier in two at a fraction of its time, by de Casteljau's construction, so that its shape stays. */
export function cutCurve([time1, value1, time2, value2]: Handles, change: number, at: number): Cut {
  const s = bezierParameter(time1, time2, at)
  const step = (points: number[]): number[] => points.slice(1).map((point, i) => points[i] + (point - points[i]) * s)
  const [times, values] = [
    [0, time1, time2, 1],
    [0, value1, change + value2, change],
  ].map((points) => {
    const [first, second] = [step(points), step(step(points))]
    return [first[0], second[0], step(second)[0], second[1], first[2]]
  })
  return {
    change: values[2],
    before: storableHandles([times[0] / at, values[0], times[1] / at, values[1] - values[2]]),
    after: storableHandles([
      (times[3] - at) / (1 - at),
      values[3] - values[2],
      (times[4] - at) / (1 - at),
      values[4] - change,
    ]),
  }
}
