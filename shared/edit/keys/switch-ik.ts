import { about, concat, headingOf, translation, turning } from '../../math/affine'
import { subtract } from '../../math/point'
import { chainsOf, turnedBy } from '../../model/constraints/ik'
import { get } from '../../model/query'
import type { Id, IkConstraint, NumberProperty, Project } from '../../model/types'
import { Posed, type Moment } from '../../pose/posed'
import { bendOf } from '../constraints/bend'
import { setValues } from '../pose'
import { transformBones } from '../pose/transform'
import { easeKeys } from './curves'
import { keysWhere } from './key-set'
import { isClosedLoop } from './loops'
import { keyAsShown } from './poses'
import { findTrack, indexAt, type TrackRef } from './tracks'

const targetProperties = ({ tip }: IkConstraint): NumberProperty[] =>
  tip === null ? ['x', 'y'] : ['x', 'y', 'rotation']

/** Keys a chain's bones to the pose that shows, and with `toIk` its target too, so that either gives that pose. */
function match(start: Project, moment: Moment, ik: IkConstraint, toIk: boolean): Project {
  const posed = new Posed(start, moment)
  const { target, tip, bones } = ik
  let project = start
  for (const bone of turnedBy(ik))
    project = setValues(project, moment, bone, { rotation: posed.value(bone, 'rotation') }, 0)
  if (!toIk) return project
  const end = posed.tip(bones[bones.length - 1])
  const { x, y } = subtract(end, posed.joint(target))
  const turn = tip === null ? 0 : headingOf(posed.world(tip)) - headingOf(posed.world(target))
  return transformBones(new Posed(project, moment), [target], () =>
    concat(about(end, turning(turn)), translation(x, y)),
  )
}

/**
 * Hands a chain from IK to its bones' own keys at a moment, or back, without a jump: whichever takes over is keyed to
 * the pose that shows, and the mix changes at once and then holds. A closed loop goes back at its seam, so the two are
 * matched there too.
 */
export function switchIk(shown: Posed, id: Id): Project {
  if (!shown.moment) return shown.project
  const moment = { ...shown.moment, unkeyed: false }
  const posed = new Posed(shown.project, moment)
  const ik = get(chainsOf(posed.project), id)
  const toIk = posed.value(id, 'mix') <= 0
  const refs = targetProperties(ik).map((property): TrackRef => ({ target: ik.target, property }))
  let project = match(keyAsShown(posed, [...refs, { target: id, property: 'mix' }]), moment, ik, toIk)

  const seam = { animation: moment.animation, time: 0 }
  const isClosed = isClosedLoop(get(posed.project.animations, moment.animation))
  if (isClosed && moment.time > 0 && new Posed(project, seam).value(id, 'mix') === Number(!toIk))
    project = match(project, seam, ik, toIk)

  const bend = bendOf(posed, ik.bones)
  if (toIk && bend * posed.value(id, 'bend') < 0) project = setValues(project, moment, id, { bend })
  project = setValues(project, moment, id, { mix: Number(toIk) })
  const track = findTrack(get(project.animations, moment.animation), id, 'mix')
  const at = indexAt(track?.keys ?? [], moment.time)
  const held = keysWhere(track ? [track] : [], (key) => key === track?.keys[at] || key === track?.keys[at - 1])
  return easeKeys(project, moment.animation, held, 'stepped')
}
