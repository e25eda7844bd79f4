import type { SpringConstraint } from '../../../model/types'
import { AWAKE, LAG_CHANNELS, LAGS } from '../../rig'
import { parentsFirstOf, type PoseKind } from './kind'

export const SPRING: PoseKind<SpringConstraint> = {
  stateChannels: ({ bones }) => LAGS - AWAKE + bones.length * LAG_CHANNELS,
  compile(constraint, context) {
    const { stiffness, damping, gravity, wind, swing, bounce } = constraint
    const { subtreeEnds, channel } = context
    const bones = parentsFirstOf(constraint.bones, context)
    return {
      type: 'spring',
      channel,
      reads: [...bones],
      slots: [],
      moves: [...bones],
      leads: [],
      bones,
      leaders: bones.map((bone) => bones.findLastIndex((above) => above < bone && bone < subtreeEnds[above])),
      stiffness,
      damping,
      sagX: wind / stiffness,
      sagY: -gravity / stiffness,
      swing,
      bounce,
    }
  },
}
