/** Posing. Without a moment these edits change the rest pose; with one they set keys, or the unkeyed pose. */
import { chainOn } from '../../model/constraints/ik'
import { allowedValue } from '../../model/properties'
import { ownerListOf, restValueOf } from '../../model/tracks/number'
import type { Id, IkConstraint, NumberProperty, PosedValue, Project } from '../../model/types'
import { Posed, unkeyedAt, type Moment } from '../../pose/posed'
import { trackEditsOf } from '../keys/kinds'
import { orderOf } from '../keys/kinds/order'
import { patch, storable } from '../records'

export type Values = Partial<Record<NumberProperty, number>>

export function dropUnkeyed(project: Project): Project {
  const { unkeyed, ...rest } = project
  return unkeyed ? rest : project
}

/** Shows a value at a moment. Only one frame has an unkeyed pose, so beginning one drops that of another frame. */
export function poseAt(project: Project, moment: Moment, posed: PosedValue): Project {
  const held = unkeyedAt(project, moment)
  const old = held.find(({ target, property }) => target === posed.target && property === posed.property)
  const others = held.filter((value) => value !== old)
  // The turns of several drags add up to the one that is keyed at last.
  const before = old && 'turned' in old ? old.turned : undefined
  const value =
    'turned' in posed && posed.turned !== undefined && old
      ? { ...posed, turned: before === undefined ? undefined : before + posed.turned }
      : posed
  const { animation, time } = moment
  if (moment.unkeyed) return { ...project, unkeyed: { animation, time, values: [...others, value] } }
  const keyed = trackEditsOf(value).pose?.setKey(project, moment, value) ?? project
  if (!old) return keyed
  return others.length > 0 ? { ...keyed, unkeyed: { animation, time, values: others } } : dropUnkeyed(keyed)
}

/** Makes properties of a bone, slot or constraint show these values. `turned` is as for `setNumberKey`. */
export function setValues(
  project: Project,
  moment: Moment | null,
  target: Id,
  values: Values,
  turned?: number,
): Project {
  return (Object.entries(values) as [NumberProperty, number][]).reduce((changed, [property, wanted]) => {
    if (restValueOf(project, target, property) === undefined || !Number.isFinite(wanted)) return changed
    const value = allowedValue(property, wanted)
    if (!moment) return patch(changed, ownerListOf(property), target, { [property]: value })
    return poseAt(changed, moment, { target, property, value: storable(value), turned })
  }, project)
}

export function showPart(project: Project, moment: Moment | null, slot: Id, part: Id | null): Project {
  return moment
    ? poseAt(project, moment, { target: slot, property: 'part', value: part })
    : patch(project, 'slots', slot, { part })
}

/** Changes the draw order that shows. `change` reorders the slots of a document that has them in that order. */
export function arrangeSlots(posed: Posed, change: (project: Project) => Project): Project {
  const { project, moment } = posed
  if (!moment) return change(project)
  const shown = { ...project, slots: [...posed.pose.drawOrder].map((slot) => project.slots[slot]) }
  const changed = change(shown)
  return changed === shown
    ? project
    : poseAt(
        project,
        moment,
        orderOf(
          project,
          changed.slots.map(({ id }) => id),
        ),
      )
}

/** The pose that the rest values and keys give by themselves. These are the values that posing changes. */
export function withoutConstraints({ project, moment }: Posed): Posed {
  return new Posed(project, moment, { unconstrained: true })
}

/** The IK that is turning a bone at this moment, if any. */
export function driverOf(posed: Posed, bone: Id): IkConstraint | undefined {
  const constraint = chainOn(posed.project, bone)
  return constraint && posed.value(constraint.id, 'mix') > 0 ? constraint : undefined
}
