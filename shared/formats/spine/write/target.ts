import type { Handles } from '../../../model/types'
import type { Target } from '../../bake/target'

const PIECES = 10

/** Spine plays a Bézier as ten straight pieces, at even steps of its parameter. */
function player([time1, value1, time2, value2]: Handles, change: number): (progress: number) => number {
  const cubic = (first: number, second: number, end: number): number[] =>
    Array.from({ length: PIECES + 1 }, (_, i) => {
      const [s, r] = [i / PIECES, 1 - i / PIECES]
      return s * (3 * r * (r * first + s * second) + s * s * end)
    })
  const [times, values] = [cubic(time1, time2, 1), cubic(value1, change + value2, change)]
  return (progress) => {
    const i = Math.max(
      times.findIndex((time) => time >= progress),
      1,
    )
    return values[i - 1] + ((values[i] - values[i - 1]) * (progress - times[i - 1])) / (times[i] - times[i - 1])
  }
}

export const SPINE: Target = {
  name: 'Spine',
  shear: 'both',
  inheritModes: true,
  ik: { softness: true, anyParent: true, offAxis: true, anyInheritance: true },
  follows: true,
  skins: 'switch',
  influences: Infinity,
  wholeFrames: false,
  longTurns: true,
  easing: { isShared: false, player },
  groups: [
    ['red', 'green', 'blue', 'alpha'],
    ['mix', 'softness', 'bend'],
    ['mixX', 'mixY', 'mixRotation', 'mixScaleX', 'mixScaleY', 'mixShear'],
  ],
}
