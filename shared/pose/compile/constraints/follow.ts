import type { FollowConstraint } from '../../../model/types'
import { parentsFirstOf, type PoseKind } from './kind'

export const FOLLOW: PoseKind<FollowConstraint> = {
  stateChannels: () => 0,
  compile(constraint, context) {
    const { offsetX, offsetY, offsetRotation, offsetShear, offsetScaleX, offsetScaleY } = constraint
    const bones = parentsFirstOf(constraint.bones, context)
    const target = context.boneOf(constraint.target)
    return {
      type: 'follow',
      channel: context.channel,
      reads: [...bones, target],
      slots: [],
      moves: [...bones],
      leads: [target],
      bones,
      target,
      offsets: { offsetX, offsetY, offsetRotation, offsetShear, offsetScaleX, offsetScaleY },
    }
  },
}
