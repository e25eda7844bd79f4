import { describe, expect, test } from 'vitest'
import { copyKeys, pasteKeys } from '../../../shared/edit/keys/copied-tracks'
import { easeKeys } from '../../../shared/edit/keys/curves'
import { mirrorKeys } from '../../../shared/edit/keys/mirror'
import { copyPose, keyPose, pastePose, resetPose } from '../../../shared/edit/keys/poses'
import { closeLoop, reverseKeys } from '../../../shared/edit/keys/retime'
import { setDeformKey } from '../../../shared/edit/keys/set'
import { deformVertices, resetVertices } from '../../../shared/edit/mesh/move'
import { reshape } from '../../../shared/edit/mesh/reshape'
import { PosedMesh } from '../../../shared/edit/mesh/space'
import { addVertex } from '../../../shared/edit/mesh/topology'
import { paste } from '../../../shared/edit/paste/copy'
import { translation } from '../../../shared/math/affine'
import { pointsOf } from '../../../shared/math/polygon'
import { Posed } from '../../../shared/pose/posed'
import { tween } from '../../support/documents'
import { expectNear } from '../../support/numbers'
import { arm, deformTrack, field, partOf, SHARES, sound, STRIP, WEIGHTED } from './bending'
import { at, chosen, keysOf, TIMES } from './motion'
import { verticesOf } from './rigs'

const lifted = (height) => field(STRIP, () => [0, height])
const keyed = (...keys) => arm(WEIGHTED, { tracks: [deformTrack(...keys)] })
/** How far the first vertex is above its rest. */
const liftAt = (project, time) => verticesOf(project, at(time))[1] + 20
const placed = (project, moment) => new PosedMesh(new Posed(project, moment), partOf(project))
const lift = (project, moment, height) =>
  deformVertices(
    placed(project, moment),
    SHARES.map(() => 1),
    translation(0, height),
  )
const timesOf = (project) => keysOf(project).map(({ time }) => time)

test('the first key brings a neutral one on frame 0, and leaves the rest pose alone', () => {
  const project = sound(lift(arm(), at(0.4), 8))
  expect(keysOf(project)).toEqual([
    { time: 0, value: [], curve: 'linear' },
    { time: 0.4, value: lifted(8), curve: 'linear' },
  ])
  expect(project.parts).toEqual(arm().parts)
  expectNear(
    [0, 0.1, 0.4, 0.9].map((time) => liftAt(project, time)),
    [0, 2, 8, 8],
  )
})

test('a drag on a posed limb adds to what shows, and ends where the pointer does', () => {
  const tracks = [deformTrack([0, []], [1, lifted(10)]), tween('lower L', 'rotation', 0, 120)]
  const start = arm(WEIGHTED, { tracks })
  const wanted = verticesOf(start, at(0.5)).map((value, i) => value + (i % 2) * 7)
  expectNear(verticesOf(lift(start, at(0.5), 7), at(0.5)), wanted, 1e-3)
})

describe('curves', () => {
  const start = keyed([0, []], [1, lifted(100)])
  const eased = (easing) => sound(easeKeys(start, 'a', chosen(start, 0), easing))

  test('an easing follows its Bézier', () => {
    // Half-way along the curve (0.42, 0, 1, 1): time 3/8 × 1.42 + 1/8, and share 3/8 + 1/8.
    expect(liftAt(eased('easeIn'), 0.6575)).toBeCloseTo(50, 3)
    // (0.3, 1, 0.6, 1.6): time 3/8 × 0.9 + 1/8, and share 3/8 × 2.6 + 1/8.
    expect(liftAt(eased('overshoot'), 0.4625)).toBeCloseTo(110, 3)
    expect(liftAt(eased('stepped'), 0.99)).toBe(0)
  })

  test.each(['easeIn', 'overshoot', 'anticipate'])('reversed keys play %s backwards', (easing) => {
    const before = eased(easing)
    const { project } = reverseKeys(before, 'a', chosen(before))
    expectNear(
      TIMES.map((time) => liftAt(sound(project), time)),
      TIMES.map((time) => liftAt(before, 1 - time)),
      1e-3,
    )
  })

  test.each(['ease', 'overshoot', 'anticipate'])('keying the pose within %s keeps the motion', (easing) => {
    const before = eased(easing)
    const project = sound(keyPose(new Posed(before, at(0.3)), []))
    expect(timesOf(project)).toEqual([0, 0.3, 1])
    expectNear(
      TIMES.map((time) => liftAt(project, time)),
      TIMES.map((time) => liftAt(before, time)),
      1e-3,
    )
  })

  test('a new shape within an ease is eased into and out of', () => {
    const project = setDeformKey(eased('ease'), at(0.4), 'art', lifted(-20))
    expectNear(
      [0.2, 0.7].map((time) => liftAt(project, time)),
      [-10, 40],
      1e-3,
    )
  })
})

test('a loop is closed with its first shape, and stays closed when that changes', () => {
  const closed = sound(closeLoop(keyed([0, lifted(2)], [0.5, lifted(10)]), 'a'))
  expectNear(
    [0.75, 1].map((time) => liftAt(closed, time)),
    [6, 2],
  )
  expect(liftAt(lift(closed, at(0), 3), 1)).toBe(5)
  expect(liftAt(lift(closed, at(1), 3), 0)).toBe(2)
})

describe('poses', () => {
  const start = keyed([0, []], [0.4, lifted(8)])

  test.each([[[]], [['arm L']]])('a pose of %j is copied between keys and pasted', (ids) => {
    const project = sound(pastePose(start, at(0.8), copyPose(new Posed(start, at(0.1)), ids)))
    expect([timesOf(project), liftAt(project, 0.8)]).toEqual([[0, 0.4, 0.8], 2])
  })

  test('a pose gives a mesh that it does not deform no key', () => {
    const project = arm()
    expect(pastePose(project, at(0.8), copyPose(new Posed(project, at(0.1)), []))).toBe(project)
  })

  test('a reset keys the rest shape, of all vertices or of some', () => {
    expect(keysOf(resetPose(new Posed(start, at(0.8)), ['arm L'])).at(-1)).toMatchObject({ time: 0.8, value: [] })
    const some = resetVertices(placed(start, at(0.4)), new Set([0]))
    expect(keysOf(some)[1].value).toEqual(lifted(8).with(1, 0))
  })

  test('without auto-key a shape shows on its frame alone, until it is keyed', () => {
    const moment = at(0.4, { unkeyed: true })
    const posed = lift(lift(arm(), moment, 5), moment, 3)
    expect([posed.animations[0].tracks, liftAt(posed, 0.4), liftAt(posed, 0.5)]).toEqual([[], 8, 0])
    expect(keyPose(new Posed(posed, moment), [])).toEqual(start)
  })

  test('keys that were copied before the mesh got another vertex are not pasted', () => {
    const clip = copyKeys(start.animations[0], chosen(start))
    expect(timesOf(pasteKeys(start, at(0.5), clip).project)).toEqual([0, 0.4, 0.5, 0.9])
    const { project } = reshape(start, 'art', addVertex(partOf(start), { x: 3, y: 3 }))
    expect(pasteKeys(project, at(0.5), clip).project).toBe(project)
  })
})

describe('a mirrored paste', () => {
  const start = keyed([0, field(STRIP, (x, y) => [x / 10 + 4, y / 5 + x / 20])])
  const both = paste(start, { source: start, ids: ['upper L'] }, { mirror: true }).project
  const mirrored = (project, mirroring, clip = project.animations[0].tracks) => mirrorKeys(project, clip, mirroring, 10)

  test('flips a shape onto the other limb, and back', () => {
    const clip = mirrored(both, 'flip')
    const vertices = verticesOf(sound(pasteKeys(both, at(0), clip).project), at(0))
    expectNear(
      vertices.slice(20),
      pointsOf(vertices.slice(0, 20)).flatMap(({ x, y }) => [-x, y]),
      1e-3,
    )
    expect(mirrored(both, 'flip', clip)).toEqual(both.animations[0].tracks)
  })

  test('swaps a shape onto a limb that has other vertices, and back', () => {
    const bones = [{ id: 'upper R', parent: 'root', y: 90, rotation: -60, length: 100 }]
    const slots = [{ id: 'arm R', bone: 'upper R', part: 'twin' }]
    const shape = {
      type: 'mesh',
      points: [-100, -20, 100, -20, 100, 20, -100, 20],
      triangles: [0, 1, 2, 0, 2, 3],
      outline: [[0, 1, 2, 3]],
    }
    const parts = [{ id: 'twin', slot: 'arm R', image: 'paint', x: 100, ...shape }]
    const project = arm(WEIGHTED, { bones, slots, parts, tracks: start.animations[0].tracks })
    const clip = mirrored(project, 'swap')
    expect(clip).toMatchObject([{ target: 'twin', keys: [{ value: [-6, -9, 14, 1, 14, 9, -6, -1] }] }])
    expect(mirrored(project, 'swap', clip)).toEqual(project.animations[0].tracks)
  })

  test('flips a mesh that has no twin about its own bone', () => {
    const cape = arm({ x: 0 }, { tracks: [deformTrack([0, field(STRIP, (x) => (x > 0 ? [3, 5] : [0, 0]))])] })
    expect(mirrored(cape, 'flip')[0].keys[0].value).toEqual(field(STRIP, (x) => (x < 0 ? [-3, 5] : [0, 0])))
  })

  test('keeps the swaps of a slot apart, whatever their names', () => {
    const mesh = (id, slot) => ({ id, slot, image: 'paint', ...STRIP })
    const slots = [
      { id: 'arm R', bone: 'root' },
      { id: 'eyes', bone: 'root' },
    ]
    const parts = [
      mesh('fist', 'arm L'),
      mesh('one', 'arm R'),
      mesh('two', 'arm R'),
      mesh('left', 'eyes'),
      mesh('right', 'eyes'),
    ]
    const tracks = ['art', 'fist', 'left', 'right'].map((target) => ({ ...deformTrack([0, []]), target }))
    expect(mirrored(arm(WEIGHTED, { slots, parts, tracks }), 'swap').map(({ target }) => target)).toEqual([
      'one',
      'two',
      'left',
      'right',
    ])
  })
})
