/** Follows. Their offsets are matched to the rest pose, so that setting one up moves nothing. */
import { InputError } from '../../errors'
import { about, concat, originOf, scaling, type Matrix } from '../../math/affine'
import { subtract, type Point } from '../../math/point'
import { FOLLOW_DEFAULTS, followsOf } from '../../model/constraints/follow'
import { PROPERTIES_OF } from '../../model/properties'
import { find, get, isWithin } from '../../model/query'
import type { FollowConstraint, Id, Project } from '../../model/types'
import { matchedOffsets } from '../../pose/follow/offsets'
import { Posed } from '../../pose/posed'
import type { Created } from '../edited'
import { newIdentity, patch } from '../records'
import { addConstraint } from './add'
import type { ConstraintEdits } from './kind'
import { orderConstraints } from './order'
import { keysForTwin } from './twin'

/** The bones at rest as a follow finds them, or with `isApplied` as it leaves them at full mix. Later constraints have no say. */
function restAt(project: Project, id: Id, isApplied = false): Posed {
  const at = project.constraints.findIndex((constraint) => constraint.id === id)
  const constraints = project.constraints.slice(0, at + Number(isApplied))
  const trial = isApplied ? PROPERTIES_OF.follow.map((property) => ({ target: id, property, value: 1 })) : []
  return new Posed({ ...project, slots: [], parts: [], animations: [], constraints }, null, { trial })
}

/** The world matrix that a follow would give its bones at full mix. */
function goalOf({ project }: Pick<Posed, 'project'>, { id, bones }: FollowConstraint): Matrix {
  return restAt(project, id, true).world(bones[0])
}

/** Sets the offsets that give a follow this goal. */
function setGoal(project: Project, id: Id, goal: Matrix): Project {
  const { target } = get(followsOf(project), id)
  return patch(project, 'constraints', id, matchedOffsets(goal, restAt(project, id).world(target)))
}

function checked(project: Project, follow: FollowConstraint): FollowConstraint {
  const above = follow.bones.find((bone) => isWithin(project, follow.target, bone))
  if (above === undefined) return follow
  const [bone, leader] = [above, follow.target].map((id) => get(project.bones, id).name)
  throw new InputError(`“${bone}” cannot follow “${leader}”, which moves with it.`)
}

/** The bone follows the target's position and rotation. */
export function addFollow(project: Project, bone: Id, target: Id): Created {
  const follow = checked(project, {
    ...newIdentity(project, 'constraints', `${get(project.bones, bone).name} follow`),
    ...FOLLOW_DEFAULTS,
    ...({ type: 'follow', bones: [bone], target, mixX: 1, mixY: 1, mixRotation: 1 } as const),
  })
  return { project: matchFollow(addConstraint(project, follow), follow.id), id: follow.id }
}

/**
 * Sets the offsets at which the follow leaves its first bone where that would be without it. With a new target, sets
 * those at which nothing moves, and puts the follow after whatever moves that target.
 */
export function matchFollow(project: Project, id: Id, target?: Id): Project {
  const follow = get(followsOf(project), id)
  if (target === undefined) return setGoal(project, id, restAt(project, id).world(follow.bones[0]))
  if (target === follow.target) return project
  checked(project, { ...follow, target })
  const changed = orderConstraints(project, patch(project, 'constraints', id, { target }))
  return setGoal(changed, id, goalOf({ project }, follow))
}

/**
 * A spring or a follow may hold a joint away from its own place, and from its goal. This gives either of those a world
 * transform that is meant for where the joint shows, so that a turn about the joint shifts neither.
 */
export function changedAs(joint: Point, change: Matrix, world: Matrix): Matrix {
  return concat(about(subtract(originOf(world), joint), change), world)
}

/**
 * After bones were moved in the rest pose, moves what they follow along with them: otherwise a follow would take each
 * straight back. `changeOf` gives the world transform of a follow's bone, or nothing to leave its offsets alone.
 */
export function moveGoals(
  before: Posed,
  project: Project,
  changeOf: (follow: FollowConstraint) => Matrix | undefined,
): Project {
  return followsOf(project).reduce((changed, follow) => {
    const change = follow.bones.length === 1 && changeOf(follow)
    return change
      ? setGoal(changed, follow.id, changedAs(before.joint(follow.bones[0]), change, goalOf(before, follow)))
      : changed
  }, project)
}

/** Whether a bone has no other job than to be a target. */
const isBare = ({ bones, slots }: Project, id: Id): boolean =>
  get(bones, id).length === 0 && !bones.some(({ parent }) => parent === id) && !slots.some(({ bone }) => bone === id)

export const FOLLOW_EDITS: ConstraintEdits<FollowConstraint> = {
  usualProperties: PROPERTIES_OF.follow,
  withPieces: (follow) => follow,
  isCopiedWith: ({ bones }, copied) => bones.some((bone) => copied.has(bone)),
  // A copy shares its target with the original, but brings a bare one that the project lacks, as it does after a cut.
  bonesToBring: ({ target }, source, project) =>
    !find(project.bones, target) && isBare(source, target) ? [target] : [],
  mirrored: (follow) => follow,
  // A copy keeps to its own place, whether its target came along or not.
  holdCopy: (project, { original, copy, rest, change, isMirrored }) =>
    setGoal(project, copy.id, concat(change, concat(goalOf(rest, original), scaling(1, isMirrored ? -1 : 1)))),
  orientCopy: (project) => project,
  mirrorKeys: keysForTwin,
}
