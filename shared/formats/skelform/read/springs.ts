/** SkelForm's physics closes a share of a gap on each drawn frame. Each kind becomes a spring that trails as far. */
import { clamp } from '../../../math/scalar'
import { SPRING_DEFAULTS } from '../../../model/constraints/spring'
import { LIMITS } from '../../../model/limits'
import type { SpringConstraint } from '../../../model/types'
import type { Context } from './context'

type Feel = Pick<SpringConstraint, 'stiffness' | 'damping'>

/** Drawn frames per second. */
const RATE = 60
/** A swaying bone's orbit closes one part in this many of its gap on each frame. */
const SWAY_FRAMES = 10
/** At a sway of 1, a bone this many pixels from its parent trails as far as a free mass would. */
const SWAY_REACH = 2000 / Math.PI
/** In pixels, for a bone that must swing and has nothing to measure. */
const SOME_LENGTH = 100

/** Critically damped, and at a steady speed it trails by this many frames. */
function trailing(frames: number): Feel {
  const rate = clamp((2 * RATE) / frames, 1, Math.sqrt(LIMITS.stiffness))
  return { stiffness: rate ** 2, damping: 2 * rate }
}

/** With a bounce, the orbit keeps 1 / (2 − bounce) of its speed from frame to frame. */
function swaying(bounce: number): Feel {
  if (bounce <= 0 || bounce > 1) return trailing(SWAY_FRAMES)
  return { stiffness: RATE ** 2 / SWAY_FRAMES, damping: Math.max(RATE * Math.log(2 - bounce), 2) }
}

export function readSprings({ data, builder }: Context): void {
  data.bones.forEach(({ physics_id, parent_id, pos }, i) => {
    if (physics_id < 0) return
    const { pos_damping, pos_ratio, rot_damping, scale_damping, sway, rot_bounce } = data.physics[physics_id]
    const { id, name } = builder.bones[i]
    const orbit = Math.hypot(pos.x, pos.y)

    function addSpring(kind: string, feel: Feel, swing: number, bounce: number): void {
      if (swing > 0) builder.bones[i] = { ...builder.bones[i], length: builder.bones[i].length || orbit || SOME_LENGTH }
      const identity = builder.identity('constraint', `${name} ${kind}`)
      builder.constraints.push({ ...identity, ...SPRING_DEFAULTS, ...feel, type: 'spring', bones: [id], swing, bounce })
      builder.note(
        'approximate',
        'Physics became springs, which swing alike but not the same. Tune them in the inspector.',
        identity.name,
      )
    }

    // A position closes 2 / damping of its gap on each frame, and a rotation 1 / damping.
    if (pos_damping > 2) addSpring('lag', trailing(pos_damping / 2 - 1), 0, 1)
    if (rot_damping > 1) addSpring('swing', trailing(rot_damping - 1), 1, 0)
    if (sway > 0 && parent_id >= 0) {
      const share = (reach: number): number => clamp((sway * reach) / SWAY_REACH, 0, 1)
      addSpring('sway', swaying(rot_bounce), share(builder.bones[i].length || orbit || SOME_LENGTH), share(orbit))
    }
    if (pos_damping > 2 && pos_ratio !== 0) {
      builder.note('left out', 'Springs lag alike in all directions, where this physics favoured one.', name)
    }
    if (scale_damping > 2) builder.note('left out', 'Springs do not scale bones, as this physics did.', name)
  })
}
