import { distance } from '../../../shared/math/point'
import type { IkConstraint } from '../../../shared/model/types'
import { icons } from '../../ui/icons'
import { TARGET_RADIUS } from '../bones'
import type { ConstraintLook } from './kind'

export const IK_LOOK: ConstraintLook<IkConstraint> = {
  title: 'IK',
  icon: icons.ik,
  targetBones: ({ target }) => [target],
  framedBones: ({ bones }) => bones,
  /** A dashed line shows how far the chain is from its target. */
  draw({ bones, target }, { pen, palette, posed, toScreen, shown }) {
    if (!shown.has(target)) return
    const gap = [posed.tip(bones[bones.length - 1]), posed.joint(target)].map(toScreen)
    if (distance(gap[0], gap[1]) > TARGET_RADIUS) pen.line(gap, { stroke: palette.ik, alpha: 0.7, dashed: true })
  },
}
