import { movedBy } from '../../../shared/model/constraints'
import type { SpringConstraint } from '../../../shared/model/types'
import { icons } from '../../ui/icons'
import type { ConstraintLook } from './kind'

export const SPRING_LOOK: ConstraintLook<SpringConstraint> = {
  title: 'Spring',
  icon: icons.spring,
  targetBones: () => [],
  framedBones: movedBy,
  /** It shows only in the colour of its bones. */
  draw: () => undefined,
}
