/** Follows. Their offsets are matched to the rest pose, so that setting one up moves nothing. */
import { InputError } from '../errors'
import { concat, type Matrix } from '../math/affine'
import { FOLLOW_DEFAULTS } from '../model/defaults'
import { FOLLOW_PROPERTIES } from '../model/properties'
import { get, isWithin } from '../model/query'
import type { FollowConstraint, Id, Project } from '../model/types'
import { matchedOffsets } from '../pose/follow-offsets'
import { Posed } from '../pose/posed'
import { addConstraint } from './constraints'
import { newIdentity, patch, patchEach, type Created } from './records'

export const followsOf = ({ constraints }: Project): FollowConstraint[] =>
  constraints.filter((constraint) => constraint.type === 'follow')

/** The bone follows the target's position and rotation. */
export function addFollow(project: Project, bone: Id, target: Id): Created {
  const [{ name }, leader] = [bone, target].map((id) => get(project.bones, id))
  if (isWithin(project, target, bone))
    throw new InputError(`“${name}” cannot follow “${leader.name}”, which moves with it.`)
  const rest = new Posed(project)
  const follow = {
    ...newIdentity(project, 'constraints', `${name} follow`),
    ...FOLLOW_DEFAULTS,
    ...matchedOffsets(rest.world(bone), rest.world(target)),
    ...({ type: 'follow', bones: [bone], target, mixX: 1, mixY: 1, mixRotation: 1 } as const),
  }
  return { project: addConstraint(project, follow), id: follow.id }
}

/** Sets the offsets at which the follow leaves its first bone where that would be without it. */
export function matchFollow(project: Project, id: Id, target?: Id): Project {
  const follow = get(followsOf(project), id)
  const free = new Posed({
    ...project,
    animations: [],
    constraints: project.constraints.filter((other) => other !== follow),
  })
  const leader = target ?? follow.target
  return patch(project, 'constraints', id, {
    target: leader,
    ...matchedOffsets(free.world(follow.bones[0]), free.world(leader)),
  })
}

/** The world matrix that a follow would give its bones at full mix. */
export function goalOf({ project }: Posed, { id, bones }: FollowConstraint): Matrix {
  const trial = FOLLOW_PROPERTIES.map((property) => ({ target: id, property, value: 1 }))
  return new Posed(project, null, { trial }).world(bones[0])
}

/**
 * After bones were moved in the rest pose, moves what they follow along with them: otherwise a follow would take each
 * straight back. `changeOf` gives the world transform for a follow's goal, or nothing to leave its offsets alone.
 */
export function moveGoals(
  before: Posed,
  project: Project,
  changeOf: (follow: FollowConstraint) => Matrix | undefined,
): Project {
  const moved = followsOf(project).filter((follow) => follow.bones.length === 1 && changeOf(follow))
  if (moved.length === 0) return project
  const now = new Posed(project)
  const changes = moved.map((follow) => {
    const goal = concat(changeOf(follow) as Matrix, goalOf(before, follow))
    return [follow.id, matchedOffsets(goal, now.world(follow.target))] as const
  })
  return patchEach(project, 'constraints', changes)
}
