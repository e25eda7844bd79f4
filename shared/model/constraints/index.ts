/** The kinds of constraint, and what can be asked of a constraint of any kind. */
import { linksOf, type Link } from '../references'
import type { Constraint, Id, OfType, Project } from '../types'
import { FOLLOW } from './follow'
import { IK, isIk } from './ik'
import type { ConstraintKind } from './kind'
import { SPRING } from './spring'

export const CONSTRAINT_KINDS = { ik: IK, follow: FOLLOW, spring: SPRING } satisfies {
  [Type in Constraint['type']]: ConstraintKind<OfType<Constraint, Type>>
}

export const constraintKindOf = ({ type }: Pick<Constraint, 'type'>): ConstraintKind<Constraint> =>
  CONSTRAINT_KINDS[type]

export const constraintLinks = (constraint: Constraint): Link[] =>
  linksOf(constraint, constraintKindOf(constraint).references)

const linkedBones = new WeakMap<Constraint, Record<Link['use'], readonly Id[]>>()

function bonesOf(constraint: Constraint): Record<Link['use'], readonly Id[]> {
  let bones = linkedBones.get(constraint)
  if (!bones) {
    const links = constraintLinks(constraint).filter(({ to }) => to === 'bones')
    const used = (wanted: Link['use']): Id[] => links.filter(({ use }) => use === wanted).map(({ id }) => id)
    linkedBones.set(constraint, (bones = { moves: used('moves'), reads: used('reads') }))
  }
  return bones
}

/** The bones whose own values a constraint sets. */
export const movedBy = (constraint: Constraint): readonly Id[] => bonesOf(constraint).moves

/** The bones that lead a constraint, such as its target. */
export const leadersOf = (constraint: Constraint): readonly Id[] => bonesOf(constraint).reads

export const constraintFault = (project: Project, constraint: Constraint): string | null =>
  constraintKindOf(constraint).fault(project, constraint)

const led = new WeakMap<readonly Constraint[], Set<Id>>()

/** Whether a constraint other than IK moves this bone. IK only turns its bones, and is asked for by `chainOn`. */
export function isLed({ constraints }: Project, bone: Id): boolean {
  const bones = led.get(constraints) ?? new Set(constraints.flatMap((other) => (isIk(other) ? [] : movedBy(other))))
  led.set(constraints, bones)
  return bones.has(bone)
}
