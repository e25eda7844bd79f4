import { constraintKindOf, movedBy } from '../../model/constraints'
import type { Constraint, Project } from '../../model/types'
import { append, reorder } from '../records'
import { orderConstraints } from './order'

/** Adds a constraint after those that move it, and before those that it moves. Springs on its own bones stay later. */
export function addConstraint(project: Project, added: Constraint): Project {
  const later = project.constraints.findIndex(
    (other) => constraintKindOf(other).comesLast && movedBy(other).some((bone) => movedBy(added).includes(bone)),
  )
  const appended = append(project, 'constraints', added)
  return orderConstraints(project, later < 0 ? appended : reorder(appended, 'constraints', [added.id], later))
}
