import { describe, expect, test } from 'vitest'
import { dissolve, newProject, reshapeBone } from '../../../shared/edit/bones'
import { splitBone } from '../../../shared/edit/bones/split'
import { addFollow, matchFollow } from '../../../shared/edit/constraints/follow'
import { addIk } from '../../../shared/edit/constraints/ik'
import { addSpring, setSprung } from '../../../shared/edit/constraints/spring'
import { paste } from '../../../shared/edit/paste/copy'
import { transformBones } from '../../../shared/edit/pose/transform'
import { append, patch } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { InputError } from '../../../shared/errors'
import { about, translation, turning } from '../../../shared/math/affine'
import { pointsOf } from '../../../shared/math/polygon'
import { Posed } from '../../../shared/pose/posed'
import { tween } from '../../support/documents'
import { expectNear } from '../../support/numbers'
import { arm, deformTrack, drawnAt, field, partOf, SHARES, sound, STRIP, WEIGHTED } from './bending'
import { at as moment } from './motion'
import { at, idOf, near, verticesOf } from './rigs'

const LEADER = { id: 'leader', parent: 'root', x: 30, y: 70, rotation: 25, scaleX: -2, shearY: 15 }
const FOLLOW = { id: 'follow', type: 'follow', bones: ['lower L'], target: 'leader' }
const SPRING = { id: 'spring', type: 'spring', bones: ['upper L', 'lower L'], stiffness: 100, damping: 8 }
/** Takes the lower bone from (150, 0) and 0° half of the way to (150, 40) and 60°. */
const HALF_LED = {
  bones: [{ id: 'leader', parent: 'root', x: 150, y: 40, rotation: 60 }],
  constraints: [{ ...FOLLOW, mixX: 0.5, mixY: 0.5, mixRotation: 0.5 }],
}
const worldOf = (project, bone = 'lower L', time = null) => new Posed(project, time).world(bone)
const namesOf = (project, { bones }) => bones.map((it) => project.bones.find(({ id }) => id === (it.bone ?? it)).name)

describe('a follow', () => {
  test.each([1, 0.5, -1])('moves nothing when it is added, at a mix of %d', (mix) => {
    const start = arm(WEIGHTED, { bones: [LEADER], lower: { rotation: 40 } })
    const { project, id } = addFollow(start, 'lower L', 'leader')
    const mixes = { mixX: mix, mixY: mix, mixRotation: mix, mixScaleX: mix, mixScaleY: mix, mixShear: mix }
    const mixed = sound(patch(project, 'constraints', id, mixes))
    expectNear(worldOf(mixed), worldOf(start), 1e-4)
    expect(new Posed(patch(mixed, 'bones', 'leader', { x: 40 })).joint('lower L')).toEqual(near(150 + 10 * mix, 0))
  })

  test('refuses a target that moves with its bone, at first and later', () => {
    expect(() => addFollow(arm(), 'upper L', 'lower L')).toThrow(InputError)
    expect(() => matchFollow(arm(WEIGHTED, HALF_LED), 'follow', 'lower L')).toThrow(InputError)
  })

  test('moves nothing when it gets another target, and lets go when it is matched', () => {
    const start = arm(WEIGHTED, { ...HALF_LED, bones: [...HALF_LED.bones, { ...LEADER, id: 'other' }] })
    expectNear(
      worldOf(sound(matchFollow(start, 'follow', 'other'))),
      [Math.sqrt(0.75), 0.5, -0.5, Math.sqrt(0.75), 150, 20],
      1e-4,
    )
    expectNear(worldOf(matchFollow(start, 'follow')), [1, 0, 0, 1, 150, 0], 1e-4)
  })

  test('goes after the IK that turns its new target', () => {
    const bones = [...HALF_LED.bones, { id: 'gun', parent: 'root', length: 50 }, { id: 'aim', parent: 'root', y: 99 }]
    const start = arm(WEIGHTED, {
      bones,
      constraints: [...HALF_LED.constraints, { id: 'ik', bones: ['gun'], target: 'aim' }],
    })
    const project = sound(matchFollow(start, 'follow', 'gun'))
    expect(project.constraints.map(({ id }) => id)).toEqual(['ik', 'follow'])
    expectNear(worldOf(project), worldOf(start), 1e-4)
  })

  test.each([
    ['in full', addFollow(arm(WEIGHTED, { bones: [LEADER] }), 'lower L', 'leader').project, 0, 0],
    ['half-way', arm(WEIGHTED, HALF_LED), 20, 30],
    [
      'twice',
      arm(WEIGHTED, {
        ...HALF_LED,
        constraints: [...HALF_LED.constraints, { ...HALF_LED.constraints[0], id: 'again' }],
      }),
      30,
      45,
    ],
  ])('lets a bone that it leads %s be moved, turned and reshaped in the rest pose', (_, start, y, angle) => {
    const dragged = (change) => new Posed(sound(transformBones(new Posed(start), ['lower L'], () => change)))
    expect(dragged(translation(12, -7)).joint('lower L')).toEqual(near(162, y - 7))
    expect(dragged(about(at(150, y), turning(90 - angle))).tip('lower L')).toEqual(near(150, y + 100))
    const reshaped = sound(reshapeBone(start, 'lower L', 'tip', at(190, -70)))
    expect([new Posed(reshaped).joint('lower L'), new Posed(reshaped).tip('lower L')]).toEqual([
      near(150, y),
      near(190, -70),
    ])
    expectNear(verticesOf(reshaped), verticesOf(start), 1e-3)
  })

  test.each([
    ['reshaped', (project) => reshapeBone(project, 'leader', 'joint', at(0, 99))],
    ['dissolved', (project) => dissolve(project, ['leader'])],
  ])('leaves its bone and the art where they are when its target is %s', (_, change) => {
    const start = arm(WEIGHTED, HALF_LED)
    expectNear(worldOf(sound(change(start))), worldOf(start), 1e-4)
    expectNear(verticesOf(change(start)), verticesOf(start), 1e-3)
  })
})

describe('a spring', () => {
  test('takes a bone and all below it that have a length, once', () => {
    const { project } = addSpring(arm(WEIGHTED, { bones: [{ id: 'end', parent: 'lower L', x: 100 }] }), ['upper L'])
    expect(sound(project).constraints).toMatchObject([{ bones: ['upper L', 'lower L'], swing: 1 }])
    expect(verticesOf(project)).toEqual(verticesOf(arm()))
    expect(() => addSpring(project, ['lower L'])).toThrow(/already has a spring/)
    expect(addSpring(project, ['end']).project.constraints[1]).toMatchObject({ bones: ['end'], swing: 0 })
  })

  test('gains and loses bones, and never has none', () => {
    const start = arm(WEIGHTED, { constraints: [SPRING] })
    const fewer = setSprung(start, 'spring', 'upper L', false)
    expect(setSprung(fewer, 'spring', 'upper L', true)).toEqual(start)
    expect(() => setSprung(fewer, 'spring', 'lower L', false)).toThrow(InputError)
    expect(remove(start, ['lower L']).constraints[0].bones).toEqual(['upper L'])
    expect(remove(fewer, ['lower L']).constraints).toEqual([])
    const split = splitBone(start, 'upper L', 2)
    expect(sound(split.project).constraints[0].bones).toEqual([...split.ids, 'lower L'])
  })

  test('stays after IK that its bones get later', () => {
    expect(
      addIk(arm(WEIGHTED, { constraints: [SPRING] }), ['lower L']).project.constraints.map(({ type }) => type),
    ).toEqual(['ik', 'spring'])
  })

  test('keeps its swing out of the keys of a bone that is turned', () => {
    const start = arm(WEIGHTED, { constraints: [{ ...SPRING, gravity: 2000, bounce: 0.5 }] })
    const posed = new Posed(start, moment(0.5))
    expect(posed.tip('lower L').y).toBeLessThan(-10)
    const project = transformBones(posed, ['lower L'], () => about(posed.joint('lower L'), turning(20)))
    expect(project.animations[0].tracks).toMatchObject([
      { target: 'lower L', property: 'rotation', keys: [{ value: 0 }, { time: 0.5, value: 20 }] },
    ])
  })
})

describe('a limb with a weighted mesh, a spring and a follow', () => {
  const tracks = [
    deformTrack([0, []], [1, field(STRIP, (x) => [0, x / 10])]),
    tween('upper L', 'rotation', 0, 40),
    tween('leader', 'y', 0, 30),
    tween('follow', 'mixRotation', 0.5, 1),
    tween('spring', 'mix', 1, 0.2),
  ]
  const bones = [...HALF_LED.bones, { id: 'level L', parent: 'lower L', x: 100, rotation: 10, inheritRotation: false }]
  const start = arm(WEIGHTED, { bones, constraints: [...HALF_LED.constraints, SPRING], tracks })
  const clip = { source: start, ids: ['upper L'] }
  const flipped = (pairs) => pointsOf(pairs).flatMap(({ x, y }) => [-x, y])

  test('is duplicated in place, on its own bones and with the same leader', () => {
    const project = sound(paste(start, clip).project)
    expectNear(verticesOf(project).slice(20), verticesOf(start), 1e-3)
    const copies = ['upper L 2', 'lower L 2']
    expect([project.parts[1], ...project.constraints.slice(2)].map((it) => namesOf(project, it))).toEqual([
      copies,
      ['lower L 2'],
      copies,
    ])
    expect(project.constraints[2].target).toBe('leader')
    expect(project.animations).toEqual(start.animations)
  })

  test('is mirrored, and bends as its mirror image', () => {
    const project = sound(paste(start, clip, { mirror: true }).project)
    expectNear(verticesOf(project).slice(20), flipped(verticesOf(start)), 1e-3)
    const { x, y } = new Posed(start).joint('level L')
    expect(new Posed(project).joint(idOf(project.bones, 'level R'))).toEqual(near(-x, y))
    const bent = patch(patch(project, 'bones', 'lower L', { rotation: 50 }), 'bones', idOf(project.bones, 'lower R'), {
      rotation: -50,
    })
    expectNear(verticesOf(bent).slice(20), flipped(verticesOf(bent).slice(0, 20)), 1e-3)
  })

  test('is cut and pasted with its leader and all its motion', () => {
    const project = sound(paste(remove(start, ['upper L']), clip).project)
    expect(project.constraints.map(({ type }) => type)).toEqual(['follow', 'spring'])
    for (const time of [null, moment(0.3), moment(0.9)])
      expectNear(verticesOf(project, time), verticesOf(start, time), 1e-3)
  })

  test('lies the same in another project, with its leader or without', () => {
    const along = sound(paste(newProject(), clip).project)
    expect(along.constraints).toHaveLength(2)
    expectNear(verticesOf(along), verticesOf(start), 1e-3)
    const alone = sound(
      paste(newProject(), { ...clip, source: patch(start, 'bones', 'leader', { length: 40 }) }).project,
    )
    expect(alone.constraints).toHaveLength(1)
    expectNear(worldOf(alone, idOf(alone.bones, 'lower L')), worldOf(start), 1e-4)
    expectNear(verticesOf(alone), verticesOf(start), 1e-3)
  })

  test('keeps its paint in a project that has the same picture at another offset and scale', () => {
    const other = append(newProject(), 'images', {
      ...start.images[0],
      id: 'theirs',
      x: 16,
      y: -5,
      scale: 0.5,
      movedX: 3,
    })
    expectNear(drawnAt(sound(paste(other, clip).project)), drawnAt(start), 1e-3)
  })

  test('gives its art alone to another project, as it is bent', () => {
    const project = sound(paste(newProject(), { source: start, ids: ['arm L'] }).project)
    expect(project.parts[0].weights).toEqual(SHARES.map(() => [0, 1]))
    expectNear(verticesOf(project), verticesOf(start), 1e-3)
  })

  test('has its art alone copied onto the same bones', () => {
    const project = sound(paste(start, { source: start, ids: ['arm L'] }).project)
    expect(project.parts[1]).toMatchObject({ bones: partOf(start).bones, weights: WEIGHTED.weights })
  })
})
