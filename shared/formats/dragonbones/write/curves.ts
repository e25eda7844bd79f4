/** Bézier curves as the file holds them, and as the runtime plays them. */
import type { Handles } from '../../../model/types'
import { rounded } from '../../bake/numbers'

/** The runtime keeps a share of the change as a signed 16-bit count of ten-thousandths. */
const UNIT = 10_000
const MOST = 2 ** 15 - 1
/** It finds the curve's parameter for a time by halving a range this often. */
const HALVINGS = 14

/** The two handles, on a curve from (0, 0) to (1, 1). */
export const curveOf = ([time1, value1, time2, value2]: Handles): number[] =>
  [time1, value1, time2, 1 + value2].map((value) => rounded(value))

const cubic = (first: number, second: number, s: number): number =>
  s * (3 * (1 - s) * ((1 - s) * first + s * second) + s * s)

/** The runtime's table for a segment, with both ends. It has two steps more than the segment has frames. */
export function tableOf(handles: Handles, frames: number): number[] {
  const [time1, value1, time2, value2] = curveOf(handles)
  const inner = Array.from({ length: frames + 1 }, (_, i) => {
    let s = 0.5
    for (let halving = 2; halving <= HALVINGS; halving++)
      s += (cubic(time1, time2, s) < (i + 1) / (frames + 2) ? 1 : -1) / 2 ** halving
    const count = Math.round(cubic(value1, value2, s) * UNIT)
    return Math.abs(count) > MOST ? NaN : count / UNIT
  })
  return [0, ...inner, 1]
}

/** Straight lines join the table's entries. One that overflows spoils the whole curve, as games draw between frames. */
export function player(handles: Handles, frames: number): (progress: number) => number {
  const table = tableOf(handles, frames)
  if (table.some(Number.isNaN)) return () => NaN
  return (progress) => {
    const place = progress * (table.length - 1)
    const step = Math.min(Math.floor(place), table.length - 2)
    return table[step] + (table[step + 1] - table[step]) * (place - step)
  }
}
