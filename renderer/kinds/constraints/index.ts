import { movedBy } from '../../../shared/model/constraints'
import type { Constraint, Id, OfType, Project } from '../../../shared/model/types'
import { FOLLOW_LOOK } from './follow'
import { IK_LOOK } from './ik'
import type { ConstraintLook } from './kind'
import { SPRING_LOOK } from './spring'

const LOOKS: { readonly [Type in Constraint['type']]: ConstraintLook<OfType<Constraint, Type>> } = {
  ik: IK_LOOK,
  follow: FOLLOW_LOOK,
  spring: SPRING_LOOK,
}

export const constraintLookOf = ({ type }: Pick<Constraint, 'type'>): ConstraintLook<Constraint> => LOOKS[type]

export const targetBonesOf = (constraint: Constraint): readonly Id[] =>
  constraintLookOf(constraint).targetBones(constraint)

/** The bones that a constraint moves, and its target bones. */
export const bonesOfConstraint = (constraint: Constraint): Id[] => [
  ...movedBy(constraint),
  ...targetBonesOf(constraint),
]

const targets = new WeakMap<readonly Constraint[], Set<Id>>()

/** Whether a bone exists to pose a constraint, as an IK target does. */
export function isTargetBone({ constraints }: Project, bone: Id): boolean {
  const known = targets.get(constraints) ?? new Set(constraints.flatMap(targetBonesOf))
  targets.set(constraints, known)
  return known.has(bone)
}
