import { floatsOf } from '../../../math/floats'
import type { FileBone } from '../../../model/rig-file'
import type { IkConstraint } from '../../../model/types'
import type { PoseKind } from './kind'

function limitsOf(chain: readonly FileBone[]): number[] | null {
  if (chain.every(({ limit }) => limit === null)) return null
  return floatsOf(chain.flatMap(({ limit }) => limit ?? [-Infinity, Infinity]))
}

export const IK: PoseKind<IkConstraint> = {
  stateChannels: () => 0,
  compile(constraint, { bones, boneOf, channel }) {
    const chain = constraint.bones.map(boneOf)
    const target = boneOf(constraint.target)
    const tip = constraint.tip === null ? -1 : boneOf(constraint.tip)
    const moves = tip < 0 ? chain : [...chain, tip]
    return {
      type: 'ik',
      channel,
      reads: [...chain, target],
      slots: [],
      moves,
      leads: [...moves, target],
      chain,
      target,
      tip,
      arc: constraint.solver === 'arc',
      limits: limitsOf(chain.map((bone) => bones[bone])),
    }
  },
}
