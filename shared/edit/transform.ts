/** Changes that are given in the world, for any number of bones and slots. */
import { compose, concat, decompose, invert, type Matrix } from '../math/affine'
import { shortestTurn } from '../math/angle'
import { BONE_PROPERTIES, PROPERTIES } from '../model/properties'
import { get, subtreesOf } from '../model/query'
import type { Id, Project, Transform } from '../model/types'
import type { Posed } from '../pose/posed'
import { topmostBones } from './bones'
import { localFor, unsolvedWorld } from './place-bones'
import { setValues, withoutConstraints, type Values } from './pose'
import { transformPart, transformSlots } from './slots'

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
  const groups = BONE_PROPERTIES.filter((property) => Math.abs(local[property] - old[property]) > 1e-6).map(
    (property) => PROPERTIES[property].group,
  )
  const changed = BONE_PROPERTIES.filter((property) => groups.includes(PROPERTIES[property].group))
  return Object.fromEntries(changed.map((property) => [property, local[property]]))
}

/** A bone whose ancestor is among them would change twice, so pass only the topmost. */
export function transformBones(posed: Posed, bones: readonly Id[], changeOf: (bone: Id) => Matrix): Project {
  const bare = withoutConstraints(posed)
  return bones.reduce((project, id) => {
    const old = bare.local(id)
    const world = concat(changeOf(id), unsolvedWorld(posed, id, old))
    const found = localFor(posed, { ...get(project.bones, id), ...old }, world)
    // A bone that is scaled to nothing has no axes to read.
    const local = invert(world) ? nearest(found, old) : { ...old, x: found.x, y: found.y }
    return setValues(project, posed.moment, id, differences(local, old), local.rotation - old.rotation)
  }, posed.project)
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
  if (!shownOnly) return transformSlots(project, slots, change)
  return slots
    .flatMap((slot) => posed.partIn(slot) ?? [])
    .reduce((changed, part) => transformPart(changed, part, change), project)
}
