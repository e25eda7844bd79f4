import { LIMITS } from '../limits'
import type { Project, SpringConstraint } from '../types'
import type { ConstraintKind } from './kind'

export const SPRING_DEFAULTS = { mix: 1, gravity: 0, wind: 0, swing: 1, bounce: 0 } as const

export const springsOf = ({ constraints }: Project): SpringConstraint[] =>
  constraints.filter((constraint) => constraint.type === 'spring')

export const SPRING = {
  noun: 'spring',
  defaults: SPRING_DEFAULTS,
  schema: ({ z, record, keyable, named, id, number, fraction }) =>
    record(
      {
        ...named,
        type: z.literal('spring'),
        bones: z.array(id).min(1),
        ...keyable('spring'),
        stiffness: z.number().min(1).max(LIMITS.stiffness),
        damping: z.number().min(0).max(LIMITS.damping),
        gravity: number,
        wind: number,
        swing: fraction,
        bounce: fraction,
      },
      SPRING_DEFAULTS,
    ),
  references: { bones: { to: 'bones', noun: 'bone', use: 'moves', ifGone: 'drop' } },
  comesLast: true,
  lengths: ({ gravity, wind }, scale) => ({ gravity: scale(gravity), wind: scale(wind) }),
  fault: (_, { bones }) => (new Set(bones).size < bones.length ? 'it has a bone twice' : null),
} satisfies ConstraintKind<SpringConstraint>
