import { get, lineage } from '../query'
import type { FollowConstraint, Id, Project } from '../types'
import type { ConstraintKind } from './kind'

export const FOLLOW_DEFAULTS = {
  mixX: 0,
  mixY: 0,
  mixRotation: 0,
  mixScaleX: 0,
  mixScaleY: 0,
  mixShear: 0,
  offsetX: 0,
  offsetY: 0,
  offsetRotation: 0,
  offsetShear: 0,
  offsetScaleX: 1,
  offsetScaleY: 1,
} as const

export const followsOf = ({ constraints }: Project): FollowConstraint[] =>
  constraints.filter((constraint) => constraint.type === 'follow')

export const FOLLOW = {
  noun: 'follow',
  defaults: FOLLOW_DEFAULTS,
  schema: ({ z, record, keyable, named, id, number }) =>
    record(
      {
        ...named,
        type: z.literal('follow'),
        bones: z.array(id).min(1),
        target: id,
        ...keyable('follow'),
        offsetX: number,
        offsetY: number,
        offsetRotation: number,
        offsetShear: number,
        offsetScaleX: number,
        offsetScaleY: number,
      },
      FOLLOW_DEFAULTS,
    ),
  references: {
    bones: { to: 'bones', noun: 'bone', use: 'moves', ifGone: 'drop' },
    target: { to: 'bones', noun: 'target', use: 'reads', ifGone: 'delete' },
  },
  comesLast: false,
  lengths: ({ offsetX, offsetY }, scale) => ({ offsetX: scale(offsetX), offsetY: scale(offsetY) }),
  fault(project, { bones, target }): string | null {
    const nameOf = (id: Id): string => get(project.bones, id).name
    const carriers = new Set(lineage(project, target).map(({ id }) => id))
    const above = bones.find((bone) => carriers.has(bone))
    return above === undefined ? null : `its target "${nameOf(target)}" cannot move with "${nameOf(above)}"`
  },
} satisfies ConstraintKind<FollowConstraint>
