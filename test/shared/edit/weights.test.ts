import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { dissolve, reparent, reshapeBone, setInheritance } from '../../../shared/edit/bones'
import { keepInPlace } from '../../../shared/edit/bones/place-bones'
import { splitBone } from '../../../shared/edit/bones/split'
import { bindBones, unbindAll, unbindBone, weighAutomatically } from '../../../shared/edit/mesh/bind'
import { storableWeights } from '../../../shared/edit/mesh/weight-table'
import { changeWeights, lockWeights, pruneWeights, smoothWeights } from '../../../shared/edit/mesh/weights'
import { moversOf, transformThings } from '../../../shared/edit/pose/transform'
import { patch } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { dressSkin, standIn } from '../../../shared/edit/skins'
import { turning } from '../../../shared/math/affine'
import { pointsOf } from '../../../shared/math/polygon'
import { Posed } from '../../../shared/pose/posed'
import { between, expectNear, forAll } from '../../support/numbers'
import { arm, deformTrack, drawnAt, field, partOf, SHARES, sound, SPOTS, STRIP, WEIGHTED, weightsOf } from './bending'
import { at, picture, verticesOf } from './rigs'

const BONES = ['upper L', 'lower L', 'hand']
const HAND = { lower: { length: 70 }, bones: [{ id: 'hand', parent: 'lower L', x: 70, length: 30 }] }
const rowOf = (project, vertex) => BONES.map((bone) => weightsOf(partOf(project), bone)[vertex])

/** The strip on three bones, with these weights at every vertex. */
function even(...row) {
  const bones = [...WEIGHTED.bones, { bone: 'hand', bind: [1, 0, 0, 1, -70, 0] }]
  return arm({ bones, weights: SHARES.map(() => row.flatMap((weight, i) => (weight > 0 ? [i, weight] : []))) }, HAND)
}

describe('binding', () => {
  test('moves nothing, and gives each end to its bone and the joint to both', () => {
    const before = arm({ scaleY: -2 })
    const project = sound(bindBones(before, 'art', ['upper L', 'lower L', 'upper L']))
    expectNear(verticesOf(project), verticesOf(before), 1e-3)
    const shares = weightsOf(partOf(project), 'lower L')
    expect([shares[0], shares[4], shares[2]]).toEqual([0, 1, expect.closeTo(0.5, 1)])
    expect(sound(unbindAll(project, 'art'))).toEqual(before)
  })

  test('another bone takes the weight near it, and the old ones keep their proportions', () => {
    const project = sound(bindBones(arm(WEIGHTED, HAND), 'art', ['hand']))
    expect(rowOf(project, 1)).toEqual([0.75, 0.25, 0])
    expect(rowOf(project, 4)[2]).toBeGreaterThan(0.5)
    const [upper, lower] = rowOf(project, 3)
    expect(lower).toBeCloseTo(3 * upper, 3)
  })

  test('a bone under a bent one joins without straightening the tip', () => {
    const project = bindBones(arm(WEIGHTED, { ...HAND, lower: { rotation: 90 } }), 'art', ['hand'])
    expectNear(verticesOf(project).slice(8, 10), [170, 100], 1e-3)
  })

  test('an unbound bone leaves its weight to the nearest that is not locked', () => {
    const start = even(0.2, 0.3, 0.5)
    expect(rowOf(sound(unbindBone(start, 'art', 'hand')), 4)).toEqual([0.2, 0.8, 0])
    expect(rowOf(unbindBone(lockWeights(start, 'art', 'lower L', true), 'art', 'hand'), 4)).toEqual([0.7, 0.3, 0])
  })
})

describe('changing weights', () => {
  test('a typed weight is made up by the others in proportion', () => {
    expect(
      rowOf(
        changeWeights(even(0.2, 0.3, 0.5), 'art', 'hand', () => 0.75),
        0,
      ),
    ).toEqual([0.1, 0.15, 0.75])
  })

  test('it stops at what the locks leave', () => {
    const locked = lockWeights(even(0.2, 0.3, 0.5), 'art', 'upper L', true)
    expect(
      rowOf(
        changeWeights(locked, 'art', 'hand', () => 1),
        0,
      ),
    ).toEqual([0.2, 0, 0.8])
    expect(changeWeights(locked, 'art', 'upper L', () => 1)).toBe(locked)
  })

  test('what a brush takes from an only bone goes to the nearest other', () => {
    const project = changeWeights(even(0, 1, 0), 'art', 'lower L', (weight, i) => weight - (i < 5 ? 0.25 : 0))
    expect([0, 4, 5].map((vertex) => rowOf(project, vertex))).toEqual([
      [0.25, 0.75, 0],
      [0, 0.75, 0.25],
      [0, 1, 0],
    ])
  })

  test('smoothing takes a vertex to the mean of itself and its neighbours, three times over', () => {
    // Vertex 5 has the neighbours 0 and 6, which have none of the hand: 0.81 / 3³.
    const spiked = changeWeights(even(1, 0, 0), 'art', 'hand', (_, i) => (i === 5 ? 0.81 : 0))
    const project = smoothWeights(spiked, 'art', (i) => Number(i === 5))
    expect(weightsOf(partOf(project), 'hand')).toEqual([0, 0, 0, 0, 0, 0.03, 0, 0, 0, 0])
  })

  test('pruning drops small weights, those past a count, and the bones that are left with none', () => {
    const start = even(0.04, 0.24, 0.72)
    const pruned = sound(pruneWeights(start, 'art', { least: 0.05, most: 4 }))
    expect([rowOf(pruned, 0), partOf(pruned).bones.length]).toEqual([[0, 0.25, 0.75], 2])
    expect(rowOf(pruneWeights(start, 'art', { least: 0, most: 1 }), 0)).toEqual([0, 0, 1])
    const locked = lockWeights(start, 'art', 'upper L', true)
    expect(rowOf(pruneWeights(locked, 'art', { least: 0.05, most: 2 }), 0)).toEqual([0.04, 0, 0.96])
  })

  test('automatic weights for some vertices leave the others alone', () => {
    const project = weighAutomatically(even(0.2, 0.3, 0.5), 'art', new Set([0]))
    expect([rowOf(project, 0), rowOf(project, 1)]).toEqual([
      [1, 0, 0],
      [0.2, 0.3, 0.5],
    ])
  })

  test('rounding never comes out of a locked weight', () => {
    const bones = [true, false, false, false].map((locked) => ({ locked }))
    const [pairs] = storableWeights([[0.9998, 0.0002 / 3, 0.0002 / 3, 0.0002 / 3]], bones)
    expect(pointsOf(pairs).map(({ y }) => y)).toEqual([0.9998, 0.0001, 0.0001])
  })

  test('after any changes the weights sum to 1, and locked ones are as they were', () => {
    const CHANGES = [
      (project, bone, amount) => changeWeights(project, 'art', bone, (weight, i) => weight + (amount - 0.5) / (1 + i)),
      (project, bone, amount) => changeWeights(project, 'art', bone, () => amount),
      (project, _, amount) => smoothWeights(project, 'art', (i) => amount / (1 + (i % 3))),
      (project, _, amount) => pruneWeights(project, 'art', { least: amount / 2, most: 2 }),
      (project, bone, amount) => lockWeights(project, 'art', bone, amount > 0.4),
      (project, bone) => bindBones(project, 'art', [bone]),
      (project) => weighAutomatically(project, 'art'),
    ]
    const step = fc.tuple(fc.constantFrom(...CHANGES), fc.constantFrom(...BONES, 'root'), between(0, 1))
    forAll(
      fc.array(step, { minLength: 10, maxLength: 20 }),
      (steps) => {
        let project = even(0.2, 0.3, 0.5)
        for (const [change, ...args] of steps) {
          const before = partOf(project)
          const mesh = partOf((project = change(project, ...args)))
          for (const pairs of mesh.weights)
            expect(pointsOf(pairs).reduce((sum, { y }) => sum + y, 0)).toBeCloseTo(1, 12)
          for (const { bone } of before.bones.filter(({ locked }) => locked))
            expect(weightsOf(mesh, bone)).toEqual(weightsOf(before, bone))
        }
      },
      20,
    )
  })
})

describe.each([
  ['as it was bound', {}],
  ['bent since it was bound', { rotation: 70, scaleY: 1.2 }],
])('in a limb that is %s', (_, lower) => {
  const start = arm(WEIGHTED, {
    lower,
    bones: [{ id: 'other', parent: 'root', y: 80, rotation: 30, scaleX: -2, shearY: 10 }],
  })
  const moved = patch(start, 'bones', 'upper L', { y: 30, rotation: 25 })

  test.each([
    ['a weighted bone is reparented', () => reparent(start, ['lower L'], 'other')],
    ['its slot is reparented', () => reparent(start, ['arm L'], 'other')],
    [
      'a bone stops inheriting',
      () => setInheritance(start, 'lower L', { inheritRotation: false, inheritScale: 'none' }),
    ],
    ['a joint is moved', () => reshapeBone(start, 'lower L', 'joint', at(130, 15))],
    ['a tip is moved', () => reshapeBone(start, 'lower L', 'tip', at(200, -60))],
    [
      'a bone moves with the art kept in place',
      () => keepInPlace(new Posed(start), moved, ['upper L'], { art: true, children: false }),
    ],
    ['the first bone is split', () => splitBone(start, 'upper L', 3).project],
    ['the last bone is split', () => splitBone(start, 'lower L', 4).project],
    ['the first bone is dissolved', () => dissolve(start, ['upper L'])],
    ['the last bone is dissolved', () => dissolve(start, ['lower L'])],
    ['the last bone is deleted', () => remove(start, ['lower L'])],
  ])('no vertex moves when %s', (_, change) => {
    expectNear(verticesOf(sound(change())), verticesOf(start), 1e-3)
  })

  test.each([false, true])(
    'a slot that is turned takes its mesh along, and no bone (the shown part alone: %s)',
    (shownOnly) => {
      const rest = new Posed(start)
      const project = sound(transformThings(rest, moversOf(rest, ['arm L']), turning(90), shownOnly))
      expectNear(
        verticesOf(project),
        pointsOf(verticesOf(start)).flatMap(({ x, y }) => [-y, x]),
        1e-3,
      )
      expect(project.bones).toBe(start.bones)
    },
  )
})

test('the pieces of a split bone share its weights and its lock', () => {
  const { project, ids } = splitBone(lockWeights(arm(), 'art', 'lower L', true), 'lower L', 2)
  const [near, far] = ids.map((id) => weightsOf(partOf(project), id))
  expectNear(
    near.map((weight, i) => weight + far[i]),
    SHARES,
  )
  expect([far[1], far[4] > 0.9]).toEqual([0, true])
  expect(partOf(project).bones.map(({ locked }) => locked)).toEqual([false, true, true])
})

describe('a skin borrows the mesh that it stands in for', () => {
  const tracks = [deformTrack([0, field(STRIP, (x, y) => [y / 2, x / 10])])]
  const model = { ...WEIGHTED, rotation: 20, warp: field(STRIP, (x) => [0, x / 20]) }
  const twin = { id: 'old', name: 'art', skin: 'knight', slot: 'arm L', image: 'paint' }
  const rig = (fields, parts = [], more = []) =>
    patch(
      arm(fields, { lower: { rotation: 50 }, tracks: [...tracks, ...more], parts, skins: [{ id: 'knight' }] }),
      'images',
      'paint',
      { x: 6, y: -2, movedX: 6, movedY: -2 },
    )
  const moment = { animation: 'a', time: 0 }
  const triangle = { type: 'mesh', points: [0, 0, 9, 0, 0, 9], triangles: [0, 1, 2], outline: [[0, 1, 2]] }

  test.each([
    ['in a new part', rig(model)],
    ['in place of a sprite', rig(model, [twin])],
    [
      'in place of another mesh and its keys',
      rig(model, [{ ...twin, ...triangle }], [{ ...deformTrack([0.5, [1, 1, 1, 1, 1, 1]]), target: 'old' }]),
    ],
    ['when that is its own', rig({ ...model, skin: 'knight' })],
  ])('%s', (_, start) => {
    const project = sound(standIn(start, 'knight', partOf(start), picture('mail', 200, 40)))
    const worn = project.parts.filter(({ skin }) => skin === 'knight')
    expect(worn).toMatchObject([{ name: 'art', weights: WEIGHTED.weights }])
    expect(project.images.find(({ id }) => id === worn[0].image).path).toBe('mail.png')
    const skins = partOf(start).skin ? ['knight'] : []
    expectNear(drawnAt(project, SPOTS, { moment, skins: ['knight'] }), drawnAt(start, SPOTS, { moment, skins }), 1e-3)
  })

  test('from the later of two pictures with its name', () => {
    const start = patch(rig({ ...model, skin: 'knight' }), 'images', 'paint', { scale: 0.5, width: 400, height: 80 })
    const pictures = ['one', 'two'].map((name) => ({ ...picture(name, 400, 80), name: 'art' }))
    const project = sound(dressSkin(start, 'knight', pictures))
    expect(project.images.map(({ path }) => path)).toEqual(['two.png'])
    const view = { moment, skins: ['knight'] }
    expectNear(drawnAt(project, SPOTS, view), drawnAt(start, SPOTS, view), 1e-3)
  })
})
