import { applyToVector, invert } from '../../math/affine'
import { floatsOf } from '../../math/floats'
import { subtract } from '../../math/point'
import { chainsOf } from '../../model/constraints/ik'
import { get } from '../../model/query'
import type { Bend, Id, Project } from '../../model/types'
import { bowOf } from '../../pose/ik/joints'
import { Posed } from '../../pose/posed'
import { negateKeys } from '../keys/remap'
import { patch } from '../records'

/** The way that a chain bows in a pose; 0 when it is straight. */
export function bendOf(posed: Posed, chain: readonly Id[]): Bend {
  const toFrame = invert(posed.frame(chain[0]).axes)
  if (!toFrame) return 0
  const points = [...chain.map((bone) => posed.joint(bone)), posed.tip(chain[chain.length - 1])]
  const joints = points.flatMap((point) => Object.values(applyToVector(toFrame, subtract(point, points[0]))))
  return bowOf(floatsOf(joints), chain.length) as Bend
}

/** Makes the IK chains that have any of these bones bend as the bones now lie. */
export function followBends(project: Project, bones: readonly Id[]): Project {
  const rest = new Posed({ ...project, constraints: [], animations: [] })
  return chainsOf(project)
    .filter((ik) => ik.bend !== 0 && ik.bones.some((bone) => bones.includes(bone)))
    .reduce((changed, ik) => patch(changed, 'constraints', ik.id, { bend: bendOf(rest, ik.bones) || ik.bend }), project)
}

/** Makes a chain bend the other way, at rest and in its keys. */
export function reverseBend(project: Project, id: Id): Project {
  const bend = (0 - get(chainsOf(project), id).bend) as Bend
  return negateKeys(patch(project, 'constraints', id, { bend }), id, ['bend'])
}
