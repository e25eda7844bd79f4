/** What IK, follows and springs share. */
import type { Constraint, Project } from '../model/types'
import { orderConstraints } from './constraint-order'
import { append, reorder } from './records'

/** Adds a constraint after those that move it, and before those that it moves. Springs on its own bones stay later. */
export function addConstraint(project: Project, added: Constraint): Project {
  const spring = project.constraints.findIndex(
    ({ type, bones }) => type === 'spring' && bones.some((bone) => added.bones.includes(bone)),
  )
  const appended = append(project, 'constraints', added)
  return orderConstraints(project, spring < 0 ? appended : reorder(appended, 'constraints', [added.id], spring))
}

export const CONSTRAINT_NOUNS: Readonly<Record<Constraint['type'], string>> = {
  ik: 'IK chain',
  follow: 'follow',
  spring: 'spring',
}
