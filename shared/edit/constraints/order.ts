/** The order of constraints: each is applied after those that move its target or the bones above its own. */
import { InputError } from '../../errors'
import { leadersOf, movedBy } from '../../model/constraints'
import { find, groupBy, lineage } from '../../model/query'
import type { Constraint, Id, Project } from '../../model/types'

/** Why the order of two constraints matters. For two on the same bone, either order makes sense. */
type Reason = 'target' | 'parent' | 'same bone'

/** For each constraint, the others that move what it reads. */
type Dependencies = ReadonlyMap<Id, ReadonlyMap<Id, Reason>>

function dependenciesOf(project: Project): Dependencies {
  const moves = project.constraints.flatMap((constraint) => movedBy(constraint).map((bone) => ({ bone, constraint })))
  const movers = groupBy(moves, ({ bone }) => bone)
  const above = (bone: Id): Id[] => lineage(project, bone).map(({ id }) => id)
  return new Map(
    project.constraints.map((own) => {
      const reasons = new Map<Id, Reason>()
      const note = (bones: Iterable<Id>, reason: Reason): void => {
        for (const bone of bones)
          for (const { constraint } of movers.get(bone) ?? []) reasons.set(constraint.id, reason)
      }
      note(new Set(movedBy(own).flatMap(above)), 'parent')
      note(movedBy(own), 'same bone')
      note(leadersOf(own).flatMap(above), 'target')
      reasons.delete(own.id)
      return [own.id, reasons]
    }),
  )
}

/** Whether two documents have the same constraints on the same bones, in the same order and the same skeleton. */
function areLinkedAlike(a: Project, b: Project): boolean {
  const linksOf = (constraint: Constraint): string => `${constraint.id} ${leadersOf(constraint)} ${movedBy(constraint)}`
  const alike = <T>(ours: readonly T[], theirs: readonly T[], test: (one: T, other: T) => boolean): boolean =>
    ours === theirs ||
    (ours.length === theirs.length && ours.every((one, i) => one === theirs[i] || test(one, theirs[i])))
  return (
    alike(a.constraints, b.constraints, (one, other) => linksOf(one) === linksOf(other)) &&
    alike(a.bones, b.bones, (one, other) => one.id === other.id && one.parent === other.parent)
  )
}

interface Precedence {
  readonly first: Id
  readonly then: Id
  readonly reason: Reason
  /** Whether the edit brought it about. */
  readonly isNew: boolean
}

/** A pair that depended on each other before keeps the order that it had, right or wrong, and so does a pair of copies. */
function precedencesOf(before: Project, after: Project): Precedence[] {
  const [was, now] = [before, after].map(dependenciesOf)
  const [oldPlaces, places] = [before, after].map(({ constraints }) => new Map(constraints.map(({ id }, i) => [id, i])))
  const isEarlier = (among: ReadonlyMap<Id, number>, a: Id, b: Id): boolean => (among.get(a) ?? 0) < (among.get(b) ?? 0)
  return [...now].flatMap(([then, reasons]) =>
    [...reasons].flatMap(([first, reason]): Precedence[] => {
      const isKnown = was.get(then)?.get(first) === reason
      if (isKnown && reason !== 'same bone' && isEarlier(oldPlaces, first, then))
        return [{ first, then, reason, isNew: false }]
      if (!isKnown && reason !== 'same bone' && (was.has(first) || was.has(then)))
        return [{ first, then, reason, isNew: true }]
      const isOverruled = reason === 'same bone' && now.get(first)?.get(then) === 'target'
      const pair = isEarlier(places, first, then) ? { first, then } : { first: then, then: first }
      return isOverruled ? [] : [{ ...pair, reason: 'same bone', isNew: false }]
    }),
  )
}

/**
 * The rule for every edit from `before` to `after`: a constraint that now depends on a later one goes after it, and no
 * other changes its place. It refuses a move against a dependency, and two constraints that each move the other's target.
 */
export function orderConstraints(before: Project, after: Project): Project {
  if (after.constraints.length < 2 || areLinkedAlike(before, after)) return after
  const precedences = precedencesOf(before, after)
  const places = new Map(after.constraints.map(({ id }, i) => [id, i]))
  const broken = precedences.filter(({ first, then }) => (places.get(first) ?? 0) > (places.get(then) ?? 0))
  if (broken.length === 0) return after
  const nameOf = (id: Id): string => `“${find(after.constraints, id)?.name}”`
  if (!precedences.some(({ isNew }) => isNew)) {
    const [{ first, then, reason }] = broken
    const what = reason === 'target' ? 'its target' : 'the bones above it'
    throw new InputError(`${nameOf(then)} must come after ${nameOf(first)}, which moves ${what}.`)
  }

  const needs = new Map(after.constraints.map(({ id }): [Id, Id[]] => [id, []]))
  /** Adds a constraint to `order`, after all that it needs. */
  function visit(id: Id, order: Set<Id>): Set<Id> {
    if (order.has(id)) return order
    for (const first of needs.get(id) ?? []) visit(first, order)
    return order.add(id)
  }
  const rankOf = ({ isNew, reason }: Precedence): number => (!isNew ? 0 : reason === 'target' ? 1 : 2)
  for (const { first, then, reason, isNew } of precedences.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    if (!visit(first, new Set()).has(then)) needs.get(then)?.push(first)
    else if (isNew && reason === 'target')
      throw new InputError(`${nameOf(then)} and ${nameOf(first)} would each have to be applied after the other.`)
  }
  for (const firsts of needs.values()) firsts.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0))
  const order = after.constraints.reduce((done, { id }) => visit(id, done), new Set<Id>())
  return { ...after, constraints: [...order].flatMap((id) => find(after.constraints, id) ?? []) }
}
