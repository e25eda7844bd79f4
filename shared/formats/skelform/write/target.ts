import { bezierParameter } from '../../../math/bezier'
import { clamp } from '../../../math/scalar'
import type { Handles } from '../../../model/types'
import type { Target } from '../../bake/target'
import { cubic } from '../playback'

const NEWTON_STEPS = 5
/** In changes of the segment. Taller handles would magnify the rounding of its keys. */
const TALLEST_HANDLE = 20
/** As a share of the segment's change. */
const ALIKE = 2e-5

/** The runtimes give Newton's method five steps. A curve on which that falls short would play otherwise when imported. */
function player([time1, value1, time2, value2]: Handles): (progress: number) => number {
  if (!(Math.max(Math.abs(value1), Math.abs(value2)) <= TALLEST_HANDLE)) return () => NaN
  return (progress) => {
    let s = progress
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const slope = 3 * ((1 - s) ** 2 * time1 + 2 * (1 - s) * s * (time2 - time1) + s * s * (1 - time2))
      if (Math.abs(slope) < 1e-5) break
      s = clamp(s - (cubic(time1, time2, s) - progress) / slope, 0, 1)
    }
    const [found, exact] = [s, bezierParameter(time1, time2, progress)].map((at) => cubic(value1, 1 + value2, at))
    return Math.abs(found - exact) <= ALIKE ? found : NaN
  }
}

export const SKELFORM: Target = {
  name: 'SkelForm',
  shear: 'aligned',
  inheritModes: false,
  ik: null,
  follows: false,
  skins: 'switch',
  influences: Infinity,
  wholeFrames: true,
  showsFramesOnly: true,
  longTurns: true,
  easing: { isShared: true, player },
  deforms: 'none',
  groups: [],
}
