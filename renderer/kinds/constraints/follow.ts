import { movedBy } from '../../../shared/model/constraints'
import type { FollowConstraint } from '../../../shared/model/types'
import { icons } from '../../ui/icons'
import type { ConstraintLook } from './kind'

export const FOLLOW_LOOK: ConstraintLook<FollowConstraint> = {
  title: 'Follow',
  icon: icons.follow,
  targetBones: () => [],
  framedBones: movedBy,
  /** A square marks the leader. Dashed lines join it to its followers while either end is selected. */
  draw({ bones, target }, { pen, palette, posed, toScreen, shown, selected, isFaint }) {
    if (!shown.has(target)) return
    const leader = toScreen(posed.joint(target))
    const stroke = selected.has(target) ? palette.accent : palette.ik
    pen.square(leader, 15, { stroke, width: 1.5, alpha: isFaint ? 0.1 : 1 })
    for (const bone of bones.filter((id) => selected.has(id) || selected.has(target))) {
      pen.line([toScreen(posed.joint(bone)), leader], { stroke: palette.ik, dashed: true })
    }
  },
}
