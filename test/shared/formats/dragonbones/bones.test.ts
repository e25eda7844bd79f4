import { describe, expect, it } from 'vitest'
import { expectNear, radians } from '../../../support/numbers'
import { at, LINEAR, named, poseOf, read, reported, valueOf, worldOf } from './rigs'

const [cos, sin] = [(angle) => Math.cos(radians(angle)), (angle) => Math.sin(radians(angle))]

describe('DragonBones bones', () => {
  it('turns y up, and reads skew as the direction of each axis', async () => {
    const { project } = await read({ bone: [{ name: 'root', transform: { x: 3, y: 4, skY: 30, skX: 50, scX: 2 } }] })
    expectNear(worldOf(project, 'root'), [2 * cos(30), -2 * sin(30), sin(50), cos(50), 3, -4])
  })

  it('takes a child before its parent, and numbers a name that comes twice', async () => {
    const bone = [{ name: 'hand', parent: 'arm' }, { name: 'arm', transform: at(5, 0) }, { name: 'arm' }]
    const rig = await read({ bone })
    expect(worldOf(rig.project, 'hand')[4]).toBe(5)
    expect(reported(rig, 'unique')).toEqual(['arm 2'])
  })

  // Each has a parent at (5, 6), is itself at (40, 0) and turned 25°, and is keyed 20° further. Angles are y up.
  it.each([
    ['no rotation', { inheritRotation: false }, [30, 2, 2], [2, -25, 2, 65], -20],
    ['no scale', { inheritScale: false }, [30, 2, 3], [1, -55, 1, 35], -20],
    ['no scale, in a mirror', { inheritScale: false }, [30, 2, -2], [1, -5, 1, -95], 20],
    ['no scale or reflection', { inheritScale: false, inheritReflection: false }, [30, 2, -2], [1, -5, 1, 85], 20],
    ['position alone', { inheritScale: false, inheritRotation: false }, [30, 2, -2], [1, -25, 1, 65], -20],
  ])('inherits %s', async (_, flags, parent, [sizeX, angleX, sizeY, angleY], turn) => {
    const { project } = await read({
      bone: [
        { name: 'root', transform: at(5, 6, ...parent) },
        { name: 'child', parent: 'root', transform: at(40, 0, 25), ...flags },
      ],
      animation: [{ bone: [{ name: 'child', rotateFrame: [{ rotate: 20 }] }] }],
    })
    const place = [5 + 80 * cos(30), -6 - 80 * sin(30)]
    const axes = (more) =>
      [
        [sizeX, angleX + more],
        [sizeY, angleY + more],
      ].flatMap(([size, angle]) => [size * cos(angle), size * sin(angle)])
    expectNear(worldOf(project, 'child'), [...axes(0), ...place], 1e-5)
    expectNear(worldOf(project, 'child', 0), [...axes(turn), ...place], 1e-5)
  })

  it('places a bone that does not move with its parent, and says that it now does', async () => {
    const child = { name: 'child', parent: 'root', transform: at(7, 8), inheritTranslation: false }
    const rig = await read({ bone: [{ name: 'root', transform: at(50, 60, 30) }, child] })
    expectNear(worldOf(rig.project, 'child').slice(4), [7, -8], 1e-5)
    expect(reported(rig, 'did not move')).toEqual(['child'])
  })
})

describe('DragonBones IK', () => {
  const limb = (scX = 1) => [
    { name: 'root' },
    { name: 'upper', parent: 'root', length: 50, transform: at(0, 0, 0, scX) },
    { name: 'lower', parent: 'upper', length: 50, transform: at(50, 0) },
    { name: 'goal', parent: 'root', transform: at(80, 0) },
  ]
  const ik = { name: 'reach', bone: 'lower', target: 'goal', chain: 1 }

  it.each([
    [true, 30],
    ['false', -30],
  ])('bends as bendPositive %j says', async (bendPositive, y) => {
    const { project } = await read({ bone: limb(), ik: [{ ...ik, bendPositive }] })
    expectNear(worldOf(project, 'lower').slice(4), [40, y], 1e-5)
  })

  it('keeps the shape of a bone under an uneven parent as it turns', async () => {
    const { project } = await read({ bone: limb(2), ik: [ik] })
    const tip = poseOf(project).tip(named(project.bones, 'lower').id)
    const [a, b, c, d] = worldOf(project, 'lower')
    expectNear([tip.x, tip.y, Math.hypot(a, b), Math.hypot(c, d), a * c + b * d], [80, 0, 2, 1, 0], 1e-5)
  })

  it('solves a chain after one that moves it', async () => {
    const { project } = await read({
      bone: limb(),
      ik: [
        { ...ik, chain: 0 },
        { name: 'aim', bone: 'upper', target: 'goal' },
      ],
    })
    expect(project.constraints.map(({ name }) => name)).toEqual(['aim', 'reach'])
  })

  it('keys weight and bend', async () => {
    const frame = [
      { duration: 4, ...LINEAR },
      { duration: 0, weight: 0, bendPositive: false },
    ]
    const { project } = await read({
      bone: limb(),
      ik: [ik],
      animation: [{ duration: 4, ik: [{ name: 'reach', frame }] }],
    })
    expectNear([valueOf(project, 'reach', 'mix', 0.1)], [0.75])
    expect([0.3, 0.4].map((time) => valueOf(project, 'reach', 'bend', time))).toEqual([-1, 1])
  })

  it('leaves out a chain that carries its own target', async () => {
    const rig = await read({ bone: limb(), ik: [{ ...ik, bone: 'upper', target: 'lower' }] })
    expect([rig.project.constraints, reported(rig, 'moves with')]).toEqual([[], ['reach']])
  })
})
