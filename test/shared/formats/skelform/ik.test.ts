import { describe, expect, test } from 'vitest'
import { posedAt } from '../../../support/rig-files'
import { bone, gap, key, moving, read, reported, turned, v } from './fixtures'

/** With bones of 100 px and a target 120 px below the shoulder, the elbow is 60 px down and 80 px to one side. */
const arm = (family = {}, { target = v(0, -120), body = {}, elbow = v(100, 0) } = {}) => ({
  bones: [
    bone('Hand Target', -1, target.x, target.y, { rot: 0.5 }),
    bone('body', -1, 0, 0, body),
    bone('upper', 1, 0, 0),
    bone('lower', 2, elbow.x, elbow.y),
    bone('hand', 3, 100, 0),
  ],
  inverse_kinematics: [{ constraint: 'Clockwise', mode: 'FABRIK', target_id: 0, bone_ids: [2, 3, 4], ...family }],
})

const worldOf = (project, name, ...moment) =>
  posedAt(project, ...moment).world(project.bones.find((each) => each.name === name).id)
const jointOf = (...where) => worldOf(...where).slice(4)

describe('an IK family', () => {
  test.each([
    ['Clockwise', 1, 80],
    ['CounterClockwise', 1, -80],
    ['Clockwise', -1, 80],
    ['None', 1, 80],
  ])('that is %s, under a y scale of %d, has its elbow at x = %d', async (constraint, scaleY, x) => {
    const { project } = await read(arm({ constraint }, { body: { scale: v(1, scaleY) } }))
    expect(project.constraints).toMatchObject([{ type: 'ik', name: 'Hand IK', bones: { length: 2 } }])
    expect(gap([...jointOf(project, 'lower'), ...jointOf(project, 'hand')], [x, -60, 0, -120])).toBeLessThan(1e-3)
  })

  test('with no constraint bends to the side that it is keyed on, frame by frame', async () => {
    const { project } = await read({
      ...arm({ constraint: 'None' }),
      ...moving(key(0, 0, 'PositionY', -120), key(9, 0, 'PositionY', 120)),
    })
    expect(gap(jointOf(project, 'lower', 'move', 0.9), [80, 60])).toBeLessThan(1e-3)
  })

  test('changes sides at a key', async () => {
    const { project } = await read({ ...arm(), ...moving(key(5, 2, 'IkConstraint', 'CounterClockwise')) })
    expect([0.4, 0.5].map((time) => Math.round(jointOf(project, 'lower', 'move', time)[0]))).toEqual([80, -80])
  })

  test('turns its last bone with the target, always or by keys', async () => {
    const along = [Math.cos(0.5), Math.sin(0.5)]
    const always = await read(arm({ mimic_target: true }))
    expect(gap(worldOf(always.project, 'hand').slice(0, 2), along)).toBeLessThan(1e-5)
    const { project } = await read({ ...arm(), ...moving(key(5, 2, 'MimicTarget', 1)) })
    expect(gap(worldOf(project, 'hand', 'move', 0.4).slice(0, 2), [-0.8, -0.6])).toBeLessThan(1e-5)
    expect(gap(worldOf(project, 'hand', 'move', 0.5).slice(0, 2), along)).toBeLessThan(1e-5)
  })

  test('lays each bone’s +x along the solved line, also when its child lies beside that', async () => {
    const { project, report } = await read(arm({}, { elbow: v(80, 60) }))
    // Posed, the joints are 100 px apart all the same.
    const elbow = turned(v(80, 60), Math.atan2(-60, 80))
    expect(gap(worldOf(project, 'lower'), [-0.8, -0.6, 0.6, -0.8, elbow.x, elbow.y])).toBeLessThan(1e-3)
    expect(reported(report, 'guide bones')).toEqual(['upper', 'lower'])
  })

  test.each([
    ['still', {}, 'cannot skip'],
    ['keyed', moving(key(0, 5, 'ScaleY', 1), key(5, 5, 'ScaleY', 2)), 'guide bones'],
  ])('may skip a %s bone', async (_, more, words) => {
    const rig = arm()
    rig.bones[3] = bone('lower', 5, 70, 0)
    const { project, report } = await read({ ...rig, bones: [...rig.bones, bone('sleeve', 2, 30, 0)], ...more })
    expect(gap([...jointOf(project, 'sleeve'), ...jointOf(project, 'hand')], [24, -18, 0, -120])).toBeLessThan(1e-3)
    expect(reported(report, words)).toContain('lower')
  })

  test('stays bent at full reach as ten passes of FABRIK leave it, unless it starts on its target', async () => {
    const toward = (from, to) => {
      const size = Math.hypot(to.x - from.x, to.y - from.y) / 100
      return v(from.x + (to.x - from.x) / size, from.y + (to.y - from.y) / size)
    }
    let elbow = v(100, 0)
    for (let pass = 0; pass < 10; pass++) elbow = toward(v(0, 0), toward(v(0, -200), elbow))
    const down = await read(arm({}, { target: v(0, -200) }))
    expect(elbow.x).toBeGreaterThan(14)
    expect(gap(jointOf(down.project, 'lower'), [elbow.x, elbow.y])).toBeLessThan(200 / 100)
    const straight = await read(arm({}, { target: v(200, 0) }))
    expect(gap(jointOf(straight.project, 'lower'), [100, 0])).toBeLessThan(0.1)
  })

  test('with no target is reported', async () => {
    const { project, report } = await read(arm({ target_id: -1 }))
    expect(project.constraints).toEqual([])
    expect(reported(report, 'lack a target')).toEqual(['upper', 'lower', 'hand'])
  })
})
