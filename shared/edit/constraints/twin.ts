import { movedBy } from '../../model/constraints'
import { get } from '../../model/query'
import type { Constraint, NumberTrack, Project } from '../../model/types'
import { twinBone } from '../keys/twins'

/** Gives a constraint's keys to the one of its kind that starts on the other side's bone, if there is one. */
export function keysForTwin(project: Project, constraint: Constraint, track: NumberTrack): NumberTrack {
  const bone = twinBone(project, get(project.bones, movedBy(constraint)[0])).id
  const twins = project.constraints.filter((other) => other.type === constraint.type && movedBy(other)[0] === bone)
  return { ...track, target: (twins.includes(constraint) ? constraint : (twins.at(0) ?? constraint)).id }
}
