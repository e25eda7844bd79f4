/** Posing by a chain that exists only while its tip is dragged. */
import { shortestTurn } from '../../math/angle'
import type { Point } from '../../math/point'
import { IK_DEFAULTS } from '../../model/constraints/ik'
import { BONE_DEFAULTS } from '../../model/defaults'
import { lineage } from '../../model/query'
import type { Id, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { skeletonOf } from '../bones/place-bones'
import { driverOf, setValues, withoutConstraints } from '../pose'
import { append, newIdentity } from '../records'
import { bendOf } from './bend'

/**
 * The bones that turn when this one's tip is dragged, root first. Without a `count` that is its limb: up to where the
 * skeleton forks. No chain takes in a bone that has no length or that IK turns.
 */
export function reachingChain(posed: Posed, bone: Id, count: number | null, mayTurn: (bone: Id) => boolean): Id[] {
  const { project } = posed
  const forks = (id: Id): boolean =>
    project.bones.filter(({ parent, length }) => parent === id && length > 0).length > 1
  const path = lineage(project, bone)
  const end = path.findIndex(
    ({ id, length }, i) =>
      length === 0 || !mayTurn(id) || driverOf(posed, id) || (count === null ? i > 0 && forks(id) : i >= count),
  )
  return path
    .slice(0, end < 0 ? undefined : end)
    .map(({ id }) => id)
    .reverse()
}

/** Gives the document in which the chain's tip is as near a world point as its joints' limits let it be. */
export function reaching(posed: Posed, chain: readonly Id[]): (point: Point) => Project {
  const last = chain[chain.length - 1]
  const whole = skeletonOf(posed)
  const skeleton = { ...whole, bones: lineage(whole, last) }
  const target = newIdentity(skeleton, 'bones', 'target')
  const ik = { ...newIdentity(skeleton, 'constraints', 'reach'), ...IK_DEFAULTS, type: 'ik' } as const
  const rigged = append(skeleton, 'constraints', { ...ik, bones: chain, target: target.id, bend: bendOf(posed, chain) })
  const bare = withoutConstraints(posed)
  return (point) => {
    const solved = new Posed(append(rigged, 'bones', { ...target, ...BONE_DEFAULTS, ...point }))
    return chain.reduce((project, id) => {
      const from = bare.value(id, 'rotation')
      const turned = shortestTurn(posed.value(id, 'rotation'), solved.value(id, 'rotation'))
      return setValues(project, posed.moment, id, { rotation: from + turned }, turned)
    }, posed.project)
  }
}
