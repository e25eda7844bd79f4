/** Changes that are given in the world, for any number of bones and slots. */
import { compose, concat, decompose, determinant, invert, type Matrix } from '../../math/affine'
import { shortestTurn } from '../../math/angle'
import { chainsOf } from '../../model/constraints/ik'
import { PROPERTIES, PROPERTIES_OF } from '../../model/properties'
import { get, isWithin, subtreesOf } from '../../model/query'
import type { Id, Project, Transform } from '../../model/types'
import { Posed } from '../../pose/posed'
import { topmostBones } from '../bones'
import { localFor, unsolvedWorld } from '../bones/place-bones'
import { reverseBend } from '../constraints/bend'
import { changedAs, moveGoals } from '../constraints/follow'
import { carryLimit } from '../constraints/joint-limits'
import { holdMeshes, weightedMeshes } from '../mesh/binds'
import { patchEach } from '../records'
import { transformParts, transformSlots } from '../slots'
import { setValues, withoutConstraints, type Values } from '.'

/** Of the two ways to write a transform, the one that turns it less from `old`. A flip then only changes a scale. */
function nearest(local: Transform, old: Transform): Transform {
  const wasMirrored = old.scaleX * old.scaleY < 0
  const flips = local.scaleX * local.scaleY < 0 !== wasMirrored
  const isFar = flips && Math.abs(shortestTurn(old.rotation, local.rotation)) > 90
  const chosen = isFar ? decompose(compose(local), { ...local, scaleX: -local.scaleX }) : local
  return { ...chosen, rotation: old.rotation + shortestTurn(old.rotation, chosen.rotation) }
}

/** The groups of properties that differ, so that no key is set on the others. */
function differences(local: Transform, old: Transform): Values {
  const groups = PROPERTIES_OF.bone
    .filter((property) => Math.abs(local[property] - old[property]) > 1e-6)
    .map((property) => PROPERTIES[property].group)
  const changed = PROPERTIES_OF.bone.filter((property) => groups.includes(PROPERTIES[property].group))
  return Object.fromEntries(changed.map((property) => [property, local[property]]))
}

/** Gives bones new world matrices, each under its parent as that is now. */
function putBones(posed: Posed, bones: readonly Id[], worldFor: (bone: Id, world: Matrix) => Matrix): Project {
  const { project, moment } = posed
  const bare = withoutConstraints(posed)
  const changes = bones.map((id) => {
    const old = bare.local(id)
    const world = worldFor(id, unsolvedWorld(posed, id, old))
    const found = localFor(posed, { ...get(project.bones, id), ...old }, world)
    // A bone that is scaled to nothing has no axes to read.
    const local = invert(world) ? nearest(found, old) : { ...old, x: found.x, y: found.y }
    return { id, values: differences(local, old), turned: local.rotation - old.rotation }
  })
  if (!moment)
    return patchEach(
      project,
      'bones',
      changes.map(({ id, values }) => [id, values]),
    )
  return changes.reduce((changed, { id, values, turned }) => setValues(changed, moment, id, values, turned), project)
}

/** A bone whose ancestor is among them would change twice, so pass only the topmost. */
export function transformBones(posed: Posed, bones: readonly Id[], changeOf: (bone: Id) => Matrix): Project {
  const project = putBones(posed, bones, (id, world) => changedAs(posed.joint(id), changeOf(id), world))
  if (posed.moment) return project
  return moveGoals(posed, project, ({ bones: [id] }) => (bones.includes(id) ? changeOf(id) : undefined))
}

export interface Movers {
  readonly bones: readonly Id[]
  readonly slots: readonly Id[]
}

/** The things among `ids` that do not already move with another of them. Art is placed in the rest pose only. */
export function moversOf({ project, moment }: Posed, ids: readonly Id[]): Movers {
  const [chosen, carried] = [new Set(ids), subtreesOf(project.bones, ids)]
  const slots = moment ? [] : project.slots.filter(({ id, bone }) => chosen.has(id) && !carried.has(bone))
  return { bones: topmostBones(project, ids), slots: slots.map(({ id }) => id) }
}

/** With `shownOnly`, the other parts that a slot can swap to stay behind. */
export function transformThings(posed: Posed, { bones, slots }: Movers, change: Matrix, shownOnly = false): Project {
  const project = transformBones(posed, bones, () => change)
  if (slots.length === 0) return project
  const shown = slots.flatMap((slot) => posed.partIn(slot) ?? [])
  const meshes = weightedMeshes(project).filter(({ id, slot }) =>
    shownOnly ? shown.includes(id) : slots.includes(slot),
  )
  const bound = patchEach(project, 'parts', holdMeshes(posed, new Posed(project), meshes, change))
  return shownOnly ? transformParts(bound, shown, change) : transformSlots(bound, slots, change)
}

/** A bend and a limit are measured from a bone's parent, so they change sides when it is mirrored and that is not. */
function flipJoints(before: Posed, start: Project, bones: ReadonlySet<Id>): Project {
  const { moment } = before
  const after = new Posed(start, moment)
  const isFlipped = (id: Id): boolean =>
    bones.has(id) && determinant(before.frame(id).axes) * determinant(after.frame(id).axes) > 0
  const chains = chainsOf(start).filter((ik) => isFlipped(ik.bones[0]))
  if (moment) {
    const bent = chains.filter(({ id }) => before.value(id, 'bend') !== 0)
    return bent.reduce((project, { id }) => setValues(project, moment, id, { bend: -before.value(id, 'bend') }), start)
  }
  const limits = before.project.bones
    .filter(({ id, limit }) => limit && isFlipped(id))
    .map((bone) => [bone.id, { limit: carryLimit(bone, get(start.bones, bone.id).rotation, true) }] as const)
  return chains.reduce((project, { id }) => reverseBend(project, id), patchEach(start, 'bones', limits))
}

/** Mirrors whole limbs: their IK targets and bends too, and the bones in them that do not turn with their parents. */
export function flipThings(posed: Posed, ids: readonly Id[], mirror: Matrix): Project {
  const { project, moment } = posed
  const limbs = subtreesOf(project.bones, ids)
  const chains = chainsOf(project).filter(
    ({ bones, target }) => limbs.has(bones[0]) && !isWithin(project, bones[0], target),
  )
  const all = [...ids, ...chains.map(({ target }) => target)]
  const movers = moversOf(posed, [...new Set(all)])
  const level = [...subtreesOf(project.bones, all)].filter(
    (id) => !get(project.bones, id).inheritRotation && !movers.bones.includes(id),
  )
  const bare = withoutConstraints(posed)
  const flipped = level.reduce(
    (changed, id) =>
      putBones(new Posed(changed, moment), [id], () => concat(mirror, unsolvedWorld(posed, id, bare.local(id)))),
    transformThings(posed, movers, mirror),
  )
  return flipJoints(posed, flipped, subtreesOf(project.bones, all))
}
