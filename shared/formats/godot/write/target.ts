import { bezierParameter } from '../../../math/bezier'
import type { Handles } from '../../../model/types'
import type { Target } from '../../bake/target'

/** Godot follows a Bézier in 1024 straight pieces, which is as good as the curve itself. */
function player([time1, value1, time2, value2]: Handles, change: number): (progress: number) => number {
  return (progress) => {
    const s = bezierParameter(time1, time2, progress)
    return s * (3 * (1 - s) * ((1 - s) * value1 + s * (change + value2)) + s * s * change)
  }
}

export const GODOT: Target = {
  name: 'Godot',
  shear: 'y',
  inheritModes: false,
  // Its skeleton modifications are experimental, and have no mix that can be keyed for one chain.
  ik: null,
  follows: false,
  skins: 'start',
  influences: 4,
  wholeFrames: false,
  // It takes a time within a hundred-thousandth of a key's for that key's.
  keySpacing: 2.5e-5,
  longTurns: true,
  easing: { isShared: false, player },
  deforms: 'straight',
  groups: [],
}
