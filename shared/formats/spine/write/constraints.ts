/** IK and follows. Spine 4.2 has a list for each kind, and 4.3 has one list in the order that they apply. */
import { get } from '../../../model/query'
import type { ExportOptions, FollowConstraint, Id, IkConstraint } from '../../../model/types'
import type { Baked } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { MIX_FIELDS, unusual } from './fields'

type Constraint = Baked['constraints'][number]

/** In 4.3 any property can drive any other. Here each drives its own, with the ranges that Spine's editor writes. */
const SAME_PROPERTIES = Object.fromEntries(
  ['rotate', 'x', 'y', 'scaleX', 'scaleY', 'shearY'].map((name) => [
    name,
    { to: { [name]: name.startsWith('scale') ? {} : { max: 100 } } },
  ]),
)

function ikSettings({ mix, softness, bend }: IkConstraint): object {
  return { mix: rounded(mix), softness: rounded(softness), bendPositive: bend > 0 }
}

function followSettings(follow: FollowConstraint): object {
  const { offsetRotation: rotation, offsetX: x, offsetY: y, offsetShear: shearY } = follow
  const mixes = Object.entries(MIX_FIELDS).map(([property, field]) => [
    field,
    rounded(follow[property as keyof typeof MIX_FIELDS], 5),
  ])
  return { ...unusual({ rotation, x, y, shearY }), ...Object.fromEntries(mixes) }
}

/** The fields of the file that hold the constraints. */
export function constraintsOf({ bones, constraints }: Baked, version: ExportOptions['spineVersion']): object {
  const nameOf = (id: Id): string => get(bones, id).name

  function inOldForm(constraint: Constraint): object {
    return {
      name: constraint.name,
      order: constraints.indexOf(constraint),
      bones: constraint.bones.map(nameOf),
      target: nameOf(constraint.target),
      ...(constraint.type === 'ik' ? ikSettings(constraint) : followSettings(constraint)),
    }
  }

  function inNewForm(constraint: Constraint): object {
    const [common, target] = [{ name: constraint.name, bones: constraint.bones.map(nameOf) }, nameOf(constraint.target)]
    return constraint.type === 'ik'
      ? { type: 'ik', ...common, target, ...ikSettings(constraint) }
      : { type: 'transform', ...common, source: target, properties: SAME_PROPERTIES, ...followSettings(constraint) }
  }

  if (version === '4.3') return { constraints: constraints.map(inNewForm) }
  return {
    ik: constraints.filter(({ type }) => type === 'ik').map(inOldForm),
    transform: constraints.filter(({ type }) => type === 'follow').map(inOldForm),
  }
}
