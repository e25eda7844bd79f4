import { find, get, isWithin } from '../query'
import type { Constraint, Id, IkConstraint, Project } from '../types'
import type { ConstraintKind } from './kind'

export const IK_DEFAULTS = { mix: 1, bend: 0, solver: 'fabrik', stretch: 0, softness: 0, tip: null } as const

export const isIk = (constraint: Constraint): constraint is IkConstraint => constraint.type === 'ik'

/** The constraints that are IK, in their order. */
export const chainsOf = ({ constraints }: Project): IkConstraint[] => constraints.filter(isIk)

export function findChain({ constraints }: Project, id: Id | null | undefined): IkConstraint | undefined {
  const constraint = find(constraints, id)
  return constraint && isIk(constraint) ? constraint : undefined
}

/** The bones that IK turns, each the parent of the next. */
export function turnedBy({ bones, tip }: IkConstraint): readonly Id[] {
  return tip === null ? bones : [...bones, tip]
}

const turners = new WeakMap<readonly Constraint[], Map<Id, IkConstraint>>()

/** The last IK that turns this bone, which is the one that has the final say. */
export function chainOn({ constraints }: Project, bone: Id): IkConstraint | undefined {
  const index =
    turners.get(constraints) ?? new Map(constraints.filter(isIk).flatMap((ik) => turnedBy(ik).map((id) => [id, ik])))
  turners.set(constraints, index)
  return index.get(bone)
}

export const IK = {
  noun: 'IK chain',
  defaults: IK_DEFAULTS,
  schema: ({ z, record, keyable, named, id }) =>
    record(
      {
        ...named,
        type: z.literal('ik'),
        bones: z.array(id).min(1),
        target: id,
        mix: keyable('ik').mix,
        bend: z.literal([1, 0, -1]),
        solver: z.enum(['fabrik', 'arc']),
        stretch: keyable('ik').stretch,
        softness: keyable('ik').softness,
        tip: id.nullable(),
      },
      IK_DEFAULTS,
    ),
  references: {
    bones: { to: 'bones', noun: 'bone', use: 'moves', ifGone: 'delete' },
    target: { to: 'bones', noun: 'target', use: 'reads', ifGone: 'delete' },
    tip: { to: 'bones', noun: 'tip', use: 'moves', ifGone: 'clear' },
  },
  comesLast: false,
  lengths: () => ({}),
  fault(project, ik): string | null {
    const nameOf = (id: Id): string => get(project.bones, id).name
    const bones = turnedBy(ik)
    const broken = bones.findIndex((id, i) => i > 0 && get(project.bones, id).parent !== bones[i - 1])
    if (broken > 0) return `"${nameOf(bones[broken])}" must be a child of "${nameOf(bones[broken - 1])}"`
    return isWithin(project, ik.target, bones[0])
      ? `its target "${nameOf(ik.target)}" cannot move with its chain`
      : null
  },
} satisfies ConstraintKind<IkConstraint>
