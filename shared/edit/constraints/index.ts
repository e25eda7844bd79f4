import type { Constraint, OfType } from '../../model/types'
import { FOLLOW_EDITS } from './follow'
import { IK_EDITS } from './ik'
import type { ConstraintEdits } from './kind'
import { SPRING_EDITS } from './spring'

const EDITS: { readonly [Type in Constraint['type']]: ConstraintEdits<OfType<Constraint, Type>> } = {
  ik: IK_EDITS,
  follow: FOLLOW_EDITS,
  spring: SPRING_EDITS,
}

export const constraintEditsOf = ({ type }: Constraint): ConstraintEdits<Constraint> => EDITS[type]
