import { describe, expect, test } from 'vitest'
import { addAnimation } from '../../../shared/edit/animations'
import { addBone } from '../../../shared/edit/bones'
import { addIk } from '../../../shared/edit/constraints/ik'
import { copyKeys, pasteKeys } from '../../../shared/edit/keys/copied-tracks'
import { keysWhere } from '../../../shared/edit/keys/key-set'
import { mirrorKeys } from '../../../shared/edit/keys/mirror'
import { copyPose, keyPose, pastePose, resetPose } from '../../../shared/edit/keys/poses'
import { switchIk } from '../../../shared/edit/keys/switch-ik'
import { twinBone } from '../../../shared/edit/keys/twins'
import { paste } from '../../../shared/edit/paste/copy'
import { setValues } from '../../../shared/edit/pose'
import { patch } from '../../../shared/edit/records'
import { rename } from '../../../shared/edit/rename'
import { validateProject } from '../../../shared/model/parse'
import { serializeProject } from '../../../shared/model/serialize'
import { Posed } from '../../../shared/pose/posed'
import { at as moment, keysOf, moving, track, valueAt } from './motion'
import { at, idOf, leg, near } from './rigs'

describe('with auto-key off', () => {
  const start = () => moving([track('x', [0, 0], [1, 10])])
  const loose = (time) => moment(time, { unkeyed: true })

  test('a pose shows on its frame alone, and changes neither keys, the rest pose nor the file', () => {
    const project = setValues(start(), loose(0.5), 'bone', { x: 70, rotation: 30 })
    expect([0.4, 0.5].map((time) => valueAt(project, time))).toEqual([4, 70])
    expect(new Posed(project).value('bone', 'x')).toBe(0)
    expect([serializeProject(project), validateProject(project)]).toEqual([serializeProject(start()), start()])
  })

  test('keying it sets just what was changed, and several drags wind up together', () => {
    const turned = [120, 240].reduce(
      (project, rotation) => setValues(project, loose(1), 'tip', { rotation }, 120),
      start(),
    )
    const project = keyPose(new Posed(turned, loose(1)), ['bone'])
    expect([project.unkeyed, project.animations[0].tracks.length]).toEqual([undefined, 2])
    expect(valueAt(project, 0.5, 'rotation', 'tip')).toBe(120)
  })
})

test('a pasted pose keys what differs and what has keys, and nothing else', () => {
  const start = moving([track('x', [0, 5], [1, 25]), track('scaleX', [0, 2])])
  const posed = setValues(start, moment(0, { unkeyed: true }), 'tip', { rotation: 40 })
  const project = pastePose(start, moment(0.5), copyPose(new Posed(posed, moment(0)), []))
  expect([valueAt(project, 0.5), valueAt(project, 0.5, 'rotation', 'tip'), keysOf(project, 1).length]).toEqual([
    5, 40, 2,
  ])
  expect(project.animations[0].tracks.map(({ target, property }) => `${target} ${property}`).sort()).toEqual([
    'bone scaleX',
    'bone scaleY',
    'bone x',
    'bone y',
    'tip rotation',
  ])
})

test('resetting to rest keys the selection alone', () => {
  const start = moving([track('rotation', [0, 30]), { ...track('rotation', [0, 50]), target: 'tip' }])
  const project = resetPose(new Posed(start, moment(0.5)), ['tip'])
  expect(['bone', 'tip'].map((bone) => valueAt(project, 0.5, 'rotation', bone))).toEqual([30, 0])
})

describe('pasting mirrored', () => {
  /** Two legs, `front` and `rear` or `left` and `right`, with an animation. `edit` makes the second from a copy of the first. */
  function biped(names, { mirror, ik }, edit = (project) => project) {
    const rig = leg()
    const named = rename(rename(rig.project, rig.thigh, `${names[0]} thigh`), rig.shin, `${names[0]} shin`)
    const source = ik ? addIk(named, [rig.shin]).project : named
    let { project } = paste(source, { source, ids: [rig.thigh] }, { mirror })
    for (const { id, name } of project.bones)
      project = rename(project, id, name.replace(/^\w+( .*) 2$/, `${names[1]}$1`))
    const animation = addAnimation(edit(project, (name) => idOf(project.bones, name)))
    const bone = (name) => idOf(animation.project.bones, name)
    return { project: animation.project, bone, when: (time) => ({ animation: animation.id, time }) }
  }

  const pasteMirrored = (project, when, mirroring) =>
    pastePose(project, when(0.5), mirrorKeys(project, copyPose(new Posed(project, when(0)), []), mirroring, 30))

  test('swaps the poses of legs that rest differently, for a rig seen from the side', () => {
    const {
      project: start,
      bone,
      when,
    } = biped(['front', 'rear'], {}, (project, id) =>
      patch(project, 'bones', id('rear thigh'), { x: 15, rotation: -120 }),
    )
    const keyed = setValues(
      setValues(start, when(0), bone('front thigh'), { rotation: -40 }),
      when(0),
      bone('rear shin'),
      { rotation: -70 },
    )
    const [first, second] = [0, 0.5].map((time) => new Posed(pasteMirrored(keyed, when, 'swap'), when(time)))
    const [front, rear] = ['front shin', 'rear shin'].map((name) => first.tip(bone(name)))
    expect([second.tip(bone('rear shin')), second.tip(bone('front shin'))]).toEqual([
      near(front.x + 15, front.y),
      near(rear.x - 15, rear.y),
    ])
  })

  test('makes the second half of a walk from the keys of the first, with each foot under its own hip', () => {
    const {
      project: start,
      bone,
      when,
    } = biped(['front', 'rear'], { ik: true }, (project, id) =>
      patch(patch(project, 'bones', id('rear thigh'), { x: 15 }), 'bones', id('rear shin target'), { x: -40 }),
    )
    const steps = [
      [0, 50, 20],
      [0.4, -30, 10],
    ]
    const keyed = steps.reduce(
      (project, [time, x, y]) => setValues(project, when(time), bone('front shin target'), { x, y }),
      start,
    )
    const [animation] = keyed.animations
    const clip = mirrorKeys(keyed, copyKeys(animation, keysWhere(animation.tracks)), 'swap', 30)
    const { project } = pasteKeys(keyed, when(0.5), clip)
    expect([0.5, 0.7].map((time) => new Posed(project, when(time)).tip(bone('rear shin')))).toEqual([
      near(65, 20),
      near(25, 15),
    ])
  })

  test('pairs limbs that differ by a number where none has a side, but not the links of one chain', () => {
    const rig = leg()
    const source = addIk(rig.project, [rig.shin]).project
    const { project: legs } = paste(source, { source, ids: [rig.thigh] }, {})
    const first = addBone(legs, { name: 'tail 1', parent: idOf(legs.bones, 'root'), joint: at(0, 0), tip: at(9, 0) })
    const { project } = addBone(first.project, { name: 'tail 2', parent: first.id, joint: at(9, 0), tip: at(20, 0) })
    const names = ['thigh', 'shin 2', 'shin target', 'tail 1', 'tail 2']
    const twins = names.map((name) =>
      twinBone(
        project,
        project.bones.find((bone) => bone.name === name),
      ),
    )
    const [, second] = project.constraints
    expect(twins.map(({ name, id }) => (id === second.target ? 'other target' : name))).toEqual([
      'thigh 2',
      'shin',
      'other target',
      'tail 1',
      'tail 2',
    ])
  })

  test.each([true, false])('flips the whole pose of a rig seen from the front (IK: %s)', (ik) => {
    const { project: rig, bone, when } = biped(['left', 'right'], { mirror: true, ik })
    const spine = addBone(rig, { name: 'spine', parent: bone('root'), joint: at(0, 200), tip: at(0, 300) })
    const poses = [
      [spine.id, { rotation: 70, x: 12 }],
      [bone('left thigh'), { rotation: -50, x: 5 }],
      ...(ik ? [[bone('left shin target'), { x: 40, y: 30 }]] : []),
    ]
    const keyed = poses.reduce((project, [id, values]) => setValues(project, when(0), id, values), spine.project)
    const [first, second] = [0, 0.5].map((time) => new Posed(pasteMirrored(keyed, when, 'flip'), when(time)))
    for (const [from, to] of [
      [spine.id, spine.id],
      [bone('left shin'), bone('right shin')],
      [bone('right shin'), bone('left shin')],
    ]) {
      expect(second.tip(to)).toEqual(near(-first.tip(from).x, first.tip(from).y))
    }
  })
})

test('switching from IK to FK and back moves nothing, and leaves the frames before', () => {
  const { project: rig, shin, thigh } = leg()
  const ik = addIk(rig, [shin])
  const animation = addAnimation(ik.project)
  const when = (time) => ({ animation: animation.id, time })
  const tipAt = (project, time) => new Posed(project, when(time)).tip(shin)
  const led = setValues(animation.project, when(0.6), idOf(ik.project.bones, 'shin target'), { x: 60, y: 90 })
  const free = switchIk(new Posed(led, when(0.4)), ik.id)
  expect([0.2, 0.4, 0.6].map((time) => tipAt(free, time))).toEqual([near(20, 30), near(40, 60), near(40, 60)])
  const kicked = setValues(setValues(free, when(0.8), thigh, { rotation: -20 }), when(0.8), shin, { rotation: 50 })
  const back = new Posed(switchIk(new Posed(kicked, when(0.8)), ik.id), when(0.8))
  expect([back.value(ik.id, 'mix'), back.value(thigh, 'rotation'), back.value(shin, 'rotation')]).toEqual(
    [1, -20, 50].map((n) => expect.closeTo(n, 3)),
  )
})
