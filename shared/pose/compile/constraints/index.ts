/** The kinds of constraint, as they are compiled. */
import { PROPERTIES_OF } from '../../../model/properties'
import type { FileBone } from '../../../model/rig-file'
import type { Constraint, OfType } from '../../../model/types'
import { indexIn } from '../../channels'
import type { Rig, RigConstraint } from '../../rig'
import { FOLLOW } from './follow'
import { IK } from './ik'
import type { PoseKind } from './kind'
import { SPRING } from './spring'

const KINDS: { [Type in Constraint['type']]: PoseKind<OfType<Constraint, Type>> } = {
  ik: IK,
  follow: FOLLOW,
  spring: SPRING,
}

const kindOf = ({ type }: Constraint): PoseKind<Constraint> => KINDS[type]

export const channelCountOf = (constraint: Constraint): number =>
  PROPERTIES_OF[constraint.type].length + kindOf(constraint).stateChannels(constraint)

/** `bones` has parents first. */
export function compileConstraints(
  constraints: readonly Constraint[],
  bones: readonly FileBone[],
  { boneIndex, channelIndex, subtreeEnds }: Pick<Rig, 'boneIndex' | 'channelIndex' | 'subtreeEnds'>,
): RigConstraint[] {
  return constraints.map((constraint) =>
    kindOf(constraint).compile(constraint, {
      bones,
      subtreeEnds,
      channel: indexIn(channelIndex, constraint.id),
      boneOf: (id) => indexIn(boneIndex, id),
    }),
  )
}
