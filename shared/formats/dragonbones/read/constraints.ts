/** IK. */
import { clamp } from '../../../math/scalar'
import { constraintFault } from '../../../model/constraints'
import { IK_DEFAULTS } from '../../../model/constraints/ik'
import { get, isWithin } from '../../../model/query'
import type { Bend, IkConstraint, Project } from '../../../model/types'
import type { Context, Instance } from './context'

export const bendOf = (isPositive: boolean): Bend => (isPositive ? -1 : 1)

/** DragonBones solves each chain once the bones above it and its target are in place, whatever their order in the file. */
function inSolvingOrder(project: Project, chains: readonly IkConstraint[]): IkConstraint[] {
  const order = new Set<IkConstraint>()
  const begun = new Set<IkConstraint>()
  function visit(chain: IkConstraint): void {
    if (begun.has(chain)) return
    begun.add(chain)
    const { parent } = get(project.bones, chain.bones[0])
    const needs = parent === null ? [chain.target] : [parent, chain.target]
    for (const other of chains) if (needs.some((bone) => isWithin(project, bone, other.bones[0]))) visit(other)
    order.add(chain)
  }
  chains.forEach(visit)
  return [...order]
}

export function readChains({ builder }: Context, { armature, host, bones, chains }: Instance): void {
  if (armature.ik.length === 0) return
  const { project } = builder
  const made: IkConstraint[] = []
  for (const source of armature.ik) {
    const [end, target] = [bones.get(source.bone), bones.get(source.target)]
    const name = host.prefix + (source.name || source.bone)
    if (!end || !target) {
      builder.note('left out', 'These IK constraints use bones that are not in the file.', name)
      continue
    }
    // However long a file says that a chain is, DragonBones turns two bones at most.
    const upper = source.chain > 0 ? bones.get(end.source.parent) : undefined
    const chain: IkConstraint = {
      ...builder.identity('constraint', name),
      ...IK_DEFAULTS,
      type: 'ik',
      bones: upper ? [upper.id, end.id] : [end.id],
      target: target.id,
      mix: clamp(source.weight, 0, 1),
      bend: bendOf(source.bendPositive),
    }
    if (constraintFault(project, chain) !== null) {
      builder.note(
        'left out',
        'These IK constraints have a target that moves with their chain, or a broken chain.',
        name,
      )
      continue
    }
    made.push(chain)
    if (!chains.has(source.name)) chains.set(source.name, chain)
  }
  builder.constraints.push(...inSolvingOrder(project, made))
}
