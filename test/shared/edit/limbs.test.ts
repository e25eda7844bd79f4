import { describe, expect, test } from 'vitest'
import { addAnimation } from '../../../shared/edit/animations'
import { addBone, dissolve, newProject, reparent, reshapeBone, setInheritance } from '../../../shared/edit/bones'
import { splitBone } from '../../../shared/edit/bones/split'
import { addIk, setChainLength, setTip } from '../../../shared/edit/constraints/ik'
import { paste } from '../../../shared/edit/paste/copy'
import { setValues } from '../../../shared/edit/pose'
import { flipThings } from '../../../shared/edit/pose/transform'
import { patch } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { rename } from '../../../shared/edit/rename'
import { otherSide } from '../../../shared/edit/sides'
import { scaling } from '../../../shared/math/affine'
import { validateProject } from '../../../shared/model/parse'
import { get } from '../../../shared/model/query'
import { Posed } from '../../../shared/pose/posed'
import { artOf, at, idOf, largestGap, legWithFoot, near, verticesOf } from './rigs'

const names = (things) => things.map(({ name }) => name)
const moveTo = (project, name, point) => patch(project, 'bones', idOf(project.bones, name), point)

/** A left leg with IK and a limited knee, under hips that stand at x = -50. */
function leftLeg(foot = 'copies its target') {
  const rig = legWithFoot()
  const hips = addBone(rig.project, { name: 'hips', parent: rig.root, joint: at(-50, 200), tip: at(-40, 280) })
  let project = reparent(hips.project, [rig.thigh], hips.id)
  for (const { id, name } of [...project.bones, ...project.slots]) {
    if (['thigh', 'shin', 'foot'].includes(name)) project = rename(project, id, `left ${name}`)
  }
  const ik = addIk(patch(project, 'bones', rig.shin, { limit: [-70, -5] }), [rig.shin])
  project =
    foot === 'copies its target'
      ? setTip(ik.project, ik.id, rig.foot)
      : setInheritance(ik.project, rig.foot, { inheritRotation: false })
  return { ...rig, project, hips: hips.id, ik: ik.id }
}

const PIECES = ['thigh', 'shin', 'foot']

test.each([
  ['left arm', 'right arm'],
  ['Hand.R', 'Hand.L'],
  ['armLeft_2', 'armRight_2'],
  ['LArm', 'RArm'],
  ['EYE_RIGHT', 'EYE_LEFT'],
  ['leg-l IK', 'leg-r IK'],
  ['左腕', '右腕'],
  ['bright leftover Leg', 'bright leftover Leg'],
])('the other side of "%s" is "%s"', (name, other) => {
  expect([otherSide(name), otherSide(other)]).toEqual([other, name])
})

describe.each(['copies its target', 'stays level'])('a leg whose foot %s', (foot) => {
  const mirrored = (vertices) => vertices.map((value, i) => (i % 2 === 0 ? -100 - value : value))

  test.each([
    [0, 0],
    [40, 60],
    [10, 150],
    [300, 0],
  ])('mirrors, and reaches for %s, %s as a mirror image', (x, y) => {
    const { project: source, thigh } = leftLeg(foot)
    const { project } = paste(source, { source, ids: [thigh] }, { mirror: true })
    validateProject(project)
    const posed = moveTo(moveTo(project, 'left shin target', at(x, y)), 'right shin target', at(-100 - x, y))
    for (const piece of PIECES) {
      expect(largestGap(artOf(posed, `right ${piece}`), mirrored(artOf(posed, `left ${piece}`)))).toBeLessThan(0.02)
    }
    expect(names(project.constraints)).toEqual(['left shin IK', 'right shin IK'])
    expect(project.bones.every(({ scaleX, scaleY }) => scaleX > 0 && scaleY > 0)).toBe(true)
  })

  test('is pasted under a turned, mirrored bone without moving, and bends as before', () => {
    const { project: start, thigh, arm } = leftLeg(foot)
    const source = patch(start, 'bones', arm, { rotation: 40, scaleY: -1 })
    const { project } = paste(source, { source, ids: [thigh] }, { parent: arm })
    for (const point of [at(0, 0), at(30, 40), at(10, 150)]) {
      const posed = moveTo(moveTo(project, 'left shin target', point), 'left shin target 2', point)
      for (const piece of PIECES)
        expect(largestGap(artOf(posed, `left ${piece} 2`), artOf(posed, `left ${piece}`))).toBeLessThan(0.02)
    }
  })
})

test.each([
  ['front thigh', 'rear thigh'],
  ['left front thigh', 'right front thigh'],
])('the mirror image of %s is named %s', (name, twin) => {
  const { project: start, thigh } = legWithFoot()
  const source = patch(start, 'bones', thigh, { name })
  const { project, ids } = paste(source, { source, ids: [thigh] }, { mirror: true })
  expect(get(project.bones, ids[0]).name).toBe(twin)
})

test('a duplicate has a target of its own, and is drawn as one block in front of its original', () => {
  const { project: source, thigh } = leftLeg()
  const { project, ids } = paste(source, { source, ids: [thigh] })
  expect(ids.map((id) => get(project.bones, id).name)).toEqual(['left shin target 2', 'left thigh 2'])
  expect(names(project.slots).slice(3)).toEqual(['left foot', 'left thigh 2', 'left shin 2', 'left foot 2'])
  expect(artOf(moveTo(project, 'left shin target 2', at(50, 50)), 'left foot')).toEqual(artOf(source, 'left foot'))
  expect(project.images).toBe(source.images)
})

test('a limb is pasted into another project with its images', () => {
  const { project: source, thigh } = leftLeg()
  const { project } = paste(newProject(), { source, ids: [thigh] })
  expect(validateProject(project).images.map(({ path }) => path)).toEqual(['thigh.png', 'shin.png', 'foot.png'])
  expect(largestGap(artOf(project, 'left shin'), artOf(source, 'left shin'))).toBeLessThan(0.02)
})

test('a split bone becomes equal pieces that its IK takes in, and nothing moves', () => {
  const { project: start, shin, foot } = leftLeg()
  const { project, ids } = splitBone(start, shin, 4)
  const posed = new Posed(validateProject(project))
  expect(ids.map((id) => posed.tip(id))).toEqual([near(15, 75), near(10, 50), near(5, 25), near(0, 0)])
  expect([get(project.bones, foot).parent, project.constraints[0].bones.length]).toEqual([ids[3], 5])
  expect(largestGap(verticesOf(project), verticesOf(start))).toBeLessThan(0.02)
})

test('a child goes to the piece of a split bone that it lies by', () => {
  const { project, arm } = legWithFoot()
  const ring = addBone(project, { name: 'ring', parent: arm, joint: at(160, 310) })
  const split = splitBone(ring.project, arm, 4)
  expect(get(split.project.bones, ring.id)).toMatchObject({ parent: split.ids[2], x: 10, y: 10 })
})

describe('adding IK never moves the pose', () => {
  const stays = (before, after, moment) =>
    expect(largestGap(verticesOf(after, moment), verticesOf(before, moment))).toBeLessThan(0.02)

  test('of a chain that is outside its limits, or bent like an S', () => {
    const { project, thigh, shin, foot } = legWithFoot()
    stays(project, addIk(patch(project, 'bones', shin, { limit: [20, 90] }), [shin]).project)
    stays(project, addIk(project, [thigh, foot]).project)
    const short = addIk(project, [foot])
    stays(project, setChainLength(short.project, short.id, 3))
  })

  test('in an animation that already turns the chain', () => {
    const { project, thigh, shin } = legWithFoot()
    const kick = addAnimation(project)
    const keyed = setValues(kick.project, { animation: kick.id, time: 1 }, thigh, { rotation: 0 })
    stays(keyed, addIk(keyed, [shin]).project, { animation: kick.id, time: 0.6 })
  })

  test('when a foot starts or stops copying its target, or is reshaped while it does', () => {
    const { project, ik, foot } = leftLeg()
    stays(legWithFoot().project, project)
    const bent = moveTo(project, 'left shin target', at(30, 30))
    stays(bent, setTip(bent, ik, null))
    const reshaped = reshapeBone(project, foot, 'tip', at(20, 40))
    stays(project, reshaped)
    expect(new Posed(reshaped).tip(foot)).toEqual(near(20, 40))
  })
})

test('IK on a spine is put before the IK of the limbs that it carries', () => {
  const { project, hips } = leftLeg()
  expect(names(addIk(project, [hips]).project.constraints)).toEqual(['hips IK', 'left shin IK'])
})

test('a reparented bone keeps the room that its limit gave it, also under a mirror', () => {
  const { project: start, arm, thigh } = legWithFoot()
  const ik = addIk(patch(patch(start, 'bones', arm, { limit: [-10, 50] }), 'bones', thigh, { scaleY: -1 }), [arm])
  const moved = reparent(ik.project, [arm], thigh)
  for (const point of [at(100, 500), at(100, 100)]) {
    const [before, after] = [ik.project, moved].map((project) =>
      new Posed(moveTo(project, 'arm target', point)).tip(arm),
    )
    expect(after).toEqual(near(before.x, before.y))
  }
})

test('what is put on a stretched limb stays where it is', () => {
  const { project: start, shin, arm } = legWithFoot()
  const ik = addIk(start, [shin])
  const project = moveTo(patch(ik.project, 'constraints', ik.id, { stretch: 1 }), 'shin target', at(60, -150))
  expect(new Posed(project).tip(shin)).toEqual(near(60, -150))
  const moved = reparent(project, [arm, idOf(project.slots, 'foot')], shin)
  expect(largestGap(verticesOf(moved), verticesOf(project))).toBeLessThan(0.02)
})

describe.each([
  ['bent by its target', {}, null],
  ['held at a limit', {}, [-50, 0]],
  ['stretched', { stretch: 1 }, null],
  ['half mixed', { mix: 0.5 }, null],
])('on a leg that is %s, no art moves', (_, settings, limit) => {
  function bent() {
    const rig = legWithFoot()
    const ik = addIk(patch(rig.project, 'bones', rig.shin, { limit }), [rig.shin])
    const project = patch(setTip(ik.project, ik.id, rig.foot), 'constraints', ik.id, settings)
    return { ...rig, project: moveTo(project, 'shin target', settings.stretch ? at(60, -90) : at(30, 80)) }
  }
  const copied = (source, id) => paste(source, { source, ids: [id] }).project

  test.each([
    ['split', ({ project, shin }) => splitBone(project, shin, 3).project],
    ['dissolved', ({ project, shin }) => dissolve(project, [shin])],
    ['dissolved at its foot', ({ project, foot }) => dissolve(project, [foot])],
    ['reshaped', ({ project, shin }) => reshapeBone(project, shin, 'tip', at(35, 70))],
    ['given a new parent', ({ project, thigh, arm }) => reparent(project, [thigh], arm)],
  ])('when it is %s', (_, edit) => {
    expect(largestGap(verticesOf(edit(bent())), verticesOf(bent().project))).toBeLessThan(0.02)
  })

  test.each(['thigh', 'shin', 'foot'])('in a copy from the %s down', (name) => {
    const { project } = bent()
    const copy = copied(project, idOf(project.bones, name))
    for (const piece of [name, 'foot'])
      expect(largestGap(artOf(copy, `${piece} 2`), artOf(project, piece))).toBeLessThan(0.02)
  })
})

test('limbs that are mirrored together are each mirrored about their own parent', () => {
  const { project: source, thigh, arm } = leftLeg()
  const { project } = paste(source, { source, ids: [thigh, arm] }, { mirror: true })
  expect(['right thigh', 'arm 2'].map((name) => new Posed(project).joint(idOf(project.bones, name)))).toEqual([
    near(-100, 200),
    near(-100, 300),
  ])
})

test('a limb that is cut and pasted under another bone keeps its motion and its place in the draw order', () => {
  const { project: rig, shin, arm } = legWithFoot()
  const animation = addAnimation(rig)
  const moment = { animation: animation.id, time: 0.5 }
  const source = setValues(animation.project, moment, shin, { rotation: 30, y: 12 })
  const { project } = paste(remove(source, [shin]), { source, ids: [shin] }, { parent: arm })
  expect(names(validateProject(project).slots)).toEqual(names(source.slots))
  expect(largestGap(verticesOf(project, moment), verticesOf(source, moment))).toBeLessThan(0.02)
})

test.each(['copies its target', 'stays level'])('a flipped leg whose foot %s is its mirror image', (foot) => {
  const { project: start, thigh } = leftLeg(foot)
  const project = moveTo(start, 'left shin target', at(30, 40))
  const flipped = flipThings(new Posed(project), [thigh], scaling(-1, 1))
  for (const piece of PIECES) {
    const mirrored = artOf(project, `left ${piece}`).map((value, i) => (i % 2 === 0 ? -value : value))
    expect(largestGap(artOf(flipped, `left ${piece}`), mirrored)).toBeLessThan(0.02)
  }
})
