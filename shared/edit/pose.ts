/** Posing. With a moment these edits set keys, and without one they change the rest pose. */
import { clamp } from '../math/scalar'
import { keyValueFor, PROPERTIES } from '../model/properties'
import { constraintOn, find, findThing } from '../model/query'
import type { Animation, Constraint, Id, NumberProperty, Project } from '../model/types'
import { Posed, type Moment } from '../pose/posed'
import { setNumberKey, setPartKey } from './keys'
import { patch } from './records'

export type Values = Partial<Record<NumberProperty, number>>

/** Makes properties of a bone, slot or constraint show these values. `turned` is as for `setNumberKey`. */
export function setValues(
  project: Project,
  moment: Moment | null,
  target: Id,
  values: Values,
  turned?: number,
): Project {
  const thing: Values | undefined = findThing(project, target)
  return (Object.entries(values) as [NumberProperty, number][]).reduce((changed, [property, wanted]) => {
    const rest = thing?.[property]
    if (rest === undefined || !Number.isFinite(wanted)) return changed
    const { owner, relation } = PROPERTIES[property]
    const posed = property === 'bend' ? Math.sign(wanted) : relation === 'replace' ? clamp(wanted, 0, 1) : wanted
    if (!moment) return patch(changed, owner, target, { [property]: posed })
    const value = keyValueFor(property, posed, rest)
    return setNumberKey(changed, moment, {
      target,
      property,
      value,
      neutral: keyValueFor(property, rest, rest),
      turned,
    })
  }, project)
}

const unconstrained = new WeakMap<Project, Project>()

/** The pose that the rest values and keys give by themselves. These are the values that posing changes. */
export function withoutConstraints({ project, moment }: Posed): Posed {
  const unmixed = (animation: Animation): Animation => ({
    ...animation,
    tracks: animation.tracks.filter(({ property }) => PROPERTIES[property].owner !== 'constraints'),
  })
  const bare = unconstrained.get(project) ?? {
    ...project,
    constraints: [],
    animations: project.animations.map(unmixed),
  }
  unconstrained.set(project, bare)
  return new Posed(bare, moment)
}

/** The constraint that is turning a bone at this moment, if any. */
export function driverOf(posed: Posed, bone: Id): Constraint | undefined {
  const constraint = constraintOn(posed.project, bone)
  return constraint && posed.value(constraint.id, 'mix') > 0 ? constraint : undefined
}

export function showPart(project: Project, moment: Moment | null, slot: Id, part: Id | null): Project {
  return moment ? setPartKey(project, moment, slot, part) : patch(project, 'slots', slot, { part })
}

/** Keys properties at the values that they show now. */
export function keyValues(project: Project, posed: Posed, target: Id, properties: readonly NumberProperty[]): Project {
  const values = Object.fromEntries(properties.map((property) => [property, posed.value(target, property)]))
  return setValues(project, posed.moment, target, values, 0)
}

/** Keys what an animator poses on each of these things, as it shows now. A bone that IK turns keys its target. */
export function keyPose(posed: Posed, targets: readonly Id[]): Project {
  return targets.reduce((project, id) => {
    if (find(project.slots, id)) return showPart(project, posed.moment, id, posed.partIn(id))
    if (find(project.constraints, id)) return keyValues(project, posed, id, ['mix'])
    const ik = driverOf(posed, id)
    if (ik) return keyValues(project, posed, ik.target, ik.tip === null ? ['x', 'y'] : ['x', 'y', 'rotation'])
    return keyValues(project, posed, id, ['x', 'y', 'rotation'])
  }, posed.project)
}
