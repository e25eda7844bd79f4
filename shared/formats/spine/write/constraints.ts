/** IK and follows. Spine 4.2 has a list for each kind, and 4.3 has one list in the order that they apply. */
import { get } from '../../../model/query'
import type { ExportOptions, FollowConstraint, Id, IkConstraint } from '../../../model/types'
import type { Baked } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { MIX_FIELDS, unusual } from './fields'

type Constraint = Baked['constraints'][number]

const RANGE = { max: 100 }

/** In 4.3 any property can drive any other. Here each drives its own, with the ranges that Spine's editor writes. */
const SAME_PROPERTIES = Object.fromEntries(
  Object.entries({ rotate: RANGE, x: RANGE, y: RANGE, scaleX: {}, scaleY: {}, shearY: RANGE }).map(([name, range]) => [
    name,
    { to: { [name]: range } },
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

function settingsOf(constraint: Constraint): object {
  switch (constraint.type) {
    case 'ik':
      return ikSettings(constraint)
    case 'follow':
      return followSettings(constraint)
  }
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
      ...settingsOf(constraint),
    }
  }

  function inNewForm(constraint: Constraint): object {
    const [common, target] = [{ name: constraint.name, bones: constraint.bones.map(nameOf) }, nameOf(constraint.target)]
    switch (constraint.type) {
      case 'ik':
        return { type: 'ik', ...common, target, ...ikSettings(constraint) }
      case 'follow':
        return {
          type: 'transform',
          ...common,
          source: target,
          properties: SAME_PROPERTIES,
          ...followSettings(constraint),
        }
    }
  }

  if (version === '4.3') return { constraints: constraints.map(inNewForm) }
  return {
    ik: constraints.filter(({ type }) => type === 'ik').map(inOldForm),
    transform: constraints.filter(({ type }) => type === 'follow').map(inOldForm),
  }
}
