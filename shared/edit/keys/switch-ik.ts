import { about, concat, headingOf, translation, turning } from '../../math/affine'
import { subtract } from '../../math/point'
import { chainsOf, get, turnedBy } from '../../model/query'
import { TIME_EPSILON } from '../../model/time'
import type { Id, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { bendOf } from '../bend'
import { setValues } from '../pose'
import { transformBones } from '../transform'
import { easeKeys } from './curves'
import { keysWhere } from './key-set'
import { keyAsShown } from './poses'
import { findTrack } from './tracks'

/**
 * Hands a chain from IK to its bones' own keys at a moment, or back, without a jump: whichever takes over is keyed to
 * the pose that shows, and the mix changes at once.
 */
export function switchIk(shown: Posed, id: Id): Project {
  if (!shown.moment) return shown.project
  const moment = { ...shown.moment, unkeyed: false }
  const posed = new Posed(shown.project, moment)
  const ik = get(chainsOf(posed.project), id)
  const { target, tip, bones } = ik
  const isOn = posed.value(id, 'mix') > 0
  const properties = tip === null ? (['x', 'y'] as const) : (['x', 'y', 'rotation'] as const)
  let project = keyAsShown(posed, [
    ...properties.map((property) => ({ target, property })),
    { target: id, property: 'mix' },
  ])
  for (const bone of turnedBy(ik))
    project = setValues(project, moment, bone, { rotation: posed.value(bone, 'rotation') }, 0)
  if (!isOn) {
    const end = posed.tip(bones[bones.length - 1])
    const { x, y } = subtract(end, posed.joint(target))
    const turn = tip === null ? 0 : headingOf(posed.world(tip)) - headingOf(posed.world(target))
    project = transformBones(new Posed(project, moment), [target], () =>
      concat(about(end, turning(turn)), translation(x, y)),
    )
    const bend = bendOf(posed, bones)
    if (bend * posed.value(id, 'bend') < 0) project = setValues(project, moment, id, { bend })
  }
  project = setValues(project, moment, id, { mix: Number(!isOn) })
  const track = findTrack(get(project.animations, moment.animation), id, 'mix')
  const before = track?.keys.findLast(({ time }) => time < moment.time - TIME_EPSILON)
  return easeKeys(
    project,
    moment.animation,
    keysWhere(track ? [track] : [], (key) => key === before),
    'stepped',
  )
}
