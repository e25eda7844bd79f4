/** What IK, follows and springs share. */
import { isWithin, subtreesOf, targetOf } from '../model/query'
import type { Constraint, Project } from '../model/types'
import { append, reorder } from './records'

/** Adds a constraint after those that move it, and before those that it moves. Springs on its own bones stay later. */
export function addConstraint(project: Project, added: Constraint): Project {
  const { constraints } = project
  const watched = [...added.bones, targetOf(added) ?? []].flat()
  const movesIt = ({ type, bones }: Constraint): boolean =>
    bones.some((bone) => watched.some((id) => isWithin(project, id, bone))) &&
    !(type === 'spring' && bones.some((bone) => added.bones.includes(bone)))
  const moved: ReadonlySet<string | null> = subtreesOf(project.bones, added.bones)
  const after = constraints.findLastIndex(movesIt) + 1
  const before = constraints.findIndex(
    (other, i) => i >= after && [...other.bones, targetOf(other)].some((bone) => moved.has(bone)),
  )
  return reorder(
    append(project, 'constraints', added),
    'constraints',
    [added.id],
    before < 0 ? constraints.length : before,
  )
}

export const CONSTRAINT_NOUNS: Readonly<Record<Constraint['type'], string>> = {
  ik: 'IK chain',
  follow: 'follow',
  spring: 'spring',
}
