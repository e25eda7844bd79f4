import { describe, expect, test } from 'vitest'
import { posedAt } from '../../../support/rig-files'
import { bone, gap, inherited, key, matrixOf, moving, radians, read, reported, v } from './fixtures'

const worldsOf = (project, ...moment) => project.bones.flatMap(({ id }) => posedAt(project, ...moment).world(id))
const xAt = (project, time) => posedAt(project, 'move', time).joint(project.bones[0].id).x

const limb = (scale, rot = 0.7) => [
  bone('hip', -1, 5, 7, { rot: 0.3, scale }),
  bone('knee', 0, 40, 10, { rot, scale: v(0.5, 1.5) }),
  bone('foot', 1, 30, -8, { rot: -1.1 }),
]

describe('bones', () => {
  test.each([
    [2, 3],
    [-2, 3],
    [2, -3],
    [-2, -3],
  ])('inherit as in SkelForm under a scale of %d, %d', async (x, y) => {
    const { project } = await read({
      bones: limb(v(x, y)),
      ...moving(key(0, 1, 'Rotation', 0.7), key(10, 1, 'Rotation', 1.7)),
    })
    expect(gap(worldsOf(project), inherited(limb(v(x, y))).flatMap(matrixOf))).toBeLessThan(1e-4)
    expect(gap(worldsOf(project, 'move', 0.5), inherited(limb(v(x, y), 1.2)).flatMap(matrixOf))).toBeLessThan(1e-4)
  })

  test('keep their angles in an animation that is flipped throughout', async () => {
    const { project } = await read({ bones: limb(v(2, 3)), ...moving(key(0, 0, 'ScaleX', -2)) })
    expect(gap(worldsOf(project, 'move', 0), inherited(limb(v(-2, 3))).flatMap(matrixOf))).toBeLessThan(1e-4)
  })

  test('are reported when a flip comes half-way', async () => {
    const { report } = await read({ bones: limb(v(2, 3)), ...moving(key(0, 0, 'ScaleX', 2), key(5, 0, 'ScaleX', -2)) })
    expect(reported(report, 'Keys flip')).toEqual(['knee in move', 'foot in move'])
  })

  test('keep their names, with a number for a namesake, and the editor’s colours', async () => {
    const editor = {
      bones: [{ group_color: { r: 255, g: 16, b: 0, a: 200 } }, { group_color: { r: 0, g: 0, b: 0, a: 0 } }],
    }
    const { project, report } = await read(
      { bones: [bone('arm', -1, 0, 0), bone('arm', 0, 0, 0)] },
      { 'editor.json': editor },
    )
    expect(project.bones).toMatchObject([
      { name: 'arm', colour: '#ff1000' },
      { name: 'arm 2', colour: null },
    ])
    expect(reported(report, 'unique')).toEqual(['arm 2'])
  })

  test('can grow from a rest scale of nothing', async () => {
    const bones = [bone('pop', -1, 0, 0, { scale: v(0, 0) })]
    const { project } = await read({ bones, ...moving(key(0, 0, 'ScaleX', 2), key(0, 0, 'ScaleY', 3)) })
    expect(gap(worldsOf(project, 'move', 0), [2, 0, 0, 3, 0, 0])).toBeLessThan(1e-6)
  })
})

describe('keys', () => {
  const bones = [bone('dot', -1, 5, 0)]

  test('ease by the handles of the key that ends the segment', async () => {
    const handles = { start_handle: v(1 / 3, 0), end_handle: v(2 / 3, 1) }
    const { project } = await read({
      bones,
      ...moving(key(0, 0, 'PositionX', 10), key(10, 0, 'PositionX', 110, handles)),
    })
    expect(xAt(project, 0.25)).toBeCloseTo(10 + 100 * (3 * 0.25 ** 2 - 2 * 0.25 ** 3), 3)
    expect(project.animations[0]).toMatchObject({ duration: 1, fps: 10, tracks: [{ keys: { length: 2 } }] })
  })

  test('snap, and leave a value at rest until the first of them', async () => {
    const snap = { start_handle: v(999, 999), end_handle: v(999, 999) }
    const { project } = await read({ bones, ...moving(key(4, 0, 'PositionX', 10), key(10, 0, 'PositionX', 110, snap)) })
    expect([0.3, 0.4, 0.9, 1].map((time) => xAt(project, time))).toEqual([5, 10, 10, 110])
  })

  test('turn the long way round', async () => {
    const { project } = await read({ bones, ...moving(key(0, 0, 'Rotation', 0), key(10, 0, 'Rotation', radians(360))) })
    expect(gap(worldsOf(project, 'move', 0.25), [0, 1, -1, 0, 5, 0])).toBeLessThan(1e-6)
  })

  test('with no counterpart are reported', async () => {
    const { report } = await read({ bones, ...moving(key(0, 0, 'IkMode', 'Arc')) })
    expect(reported(report, 'IkMode')).toEqual(['dot in move'])
  })
})

describe('physics', () => {
  const sprung = (physics) =>
    read({
      bones: [bone('root', -1, 0, 0), bone('tail', 0, 50, 0, { physics_id: 0 })],
      physics: [physics],
      ...moving(key(0, 0, 'PositionX', 0), key(40, 0, 'PositionX', 240)),
    })

  test('trails a steady move by as much as SkelForm’s does at 60 frames a second', async () => {
    const { project } = await sprung({ pos_damping: 10 })
    let x = 0
    for (let frame = 1; frame <= 180; frame++) x += (frame - x) * (2 / 10)
    expect(posedAt(project, 'move', 3).joint(project.bones[1].id).x).toBeCloseTo(50 + x, 1)
  })

  test('becomes a spring for each kind, and the rest is reported', async () => {
    const { project, report } = await sprung({ rot_damping: 8, sway: 1, rot_bounce: 0.75, scale_damping: 5 })
    expect(project.constraints.map(({ name }) => name)).toEqual(['tail swing', 'tail sway'])
    expect(project.bones[1].length).toBeGreaterThan(0)
    expect(reported(report, 'do not scale')).toEqual(['tail'])
  })
})
