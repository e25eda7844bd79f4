import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { headingOf } from '../../../shared/math/affine'
import { PROPERTIES_OF } from '../../../shared/model/properties'
import { matchedOffsets } from '../../../shared/pose/follow/offsets'
import { Player } from '../../../shared/pose/player'
import { Posed, rigOf } from '../../../shared/pose/posed'
import { documentOf, tween } from '../../support/documents'
import { angleBetween, between, expectNear, forAll } from '../../support/numbers'
import { angles, UNUSUAL_BONES } from './chains'

const mixes = (mix) => Object.fromEntries(PROPERTIES_OF.follow.map((property) => [property, mix]))

const documentWith = ({ parent = {}, bone = {}, target = {} }, follow, animations = []) =>
  documentOf({
    bones: [
      { id: 'parent', ...parent },
      { id: 'bone', parent: 'parent', ...bone },
      { id: 'child', parent: 'bone', x: 10 },
      { id: 'target', ...target },
    ],
    constraints: [{ id: 'follow', type: 'follow', bones: ['bone'], target: 'target', ...follow }],
    animations,
  })
const posedWith = (bones, follow) => new Posed(documentWith(bones, follow))

const transforms = fc
  .tuple(angles, ...['joints off the tips', 'uneven scales', 'shears'].map((name) => UNUSUAL_BONES[name]))
  .map(([rotation, ...rest]) => Object.assign({ rotation }, ...rest))
const scenes = fc.record({
  parent: transforms,
  target: transforms,
  bone: fc.tuple(transforms, UNUSUAL_BONES['other inheritance']).map(([a, b]) => ({ ...a, ...b })),
})

describe('each mix moves its own property alone', () => {
  const target = { x: 100, y: 40, rotation: 60, scaleX: 3, scaleY: 5, shearY: 20 }
  const rest = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0 }
  test.each([
    [{ mixX: 0.25 }, { x: 25 }],
    [{ mixY: -0.5 }, { y: -20 }],
    [{ mixRotation: 1.5 }, { rotation: 90 }],
    [{ mixScaleX: 0.5 }, { scaleX: 2 }],
    [{ mixScaleY: 2 }, { scaleY: 9 }],
    [{ mixShear: -0.5 }, { shearY: -10 }],
  ])('%o gives %o', (mix, wanted) => {
    const posed = posedWith({ target }, mix)
    expectNear(Object.values(posed.local('bone')), Object.values({ ...rest, ...wanted }))
    expect(posed.unmoved('bone')).toEqual(rest)
  })
})

describe('under any parent and inheritance', () => {
  test('a full mix copies the target, mirror and all, and the children come along', () => {
    forAll(scenes, (scene) => {
      const posed = posedWith(scene, mixes(1))
      const [a, b, , , x, y] = posed.world('target')
      expectNear(posed.world('bone'), posed.world('target'))
      expectNear(posed.world('child').slice(4), [x + 10 * a, y + 10 * b])
    })
  })

  test('a position mix works along the axes of the world', () => {
    forAll(scenes, (scene) => {
      const before = posedWith(scene, {}).world('bone')
      const x = before[4] - 0.4 * (scene.target.x - before[4])
      expectNear(posedWith(scene, { mixX: -0.4 }).world('bone'), before.with(4, x))
    })
  })

  test('matched offsets move nothing, at any mix', () => {
    forAll(fc.tuple(scenes, fc.oneof(fc.constant(1), between(-2, 2))), ([scene, mix]) => {
      const before = posedWith(scene, {})
      const offsets = matchedOffsets(before.world('bone'), before.world('target'))
      const after = posedWith(scene, { ...mixes(mix), ...offsets })
      expectNear(after.world('bone'), before.world('bone'))
      expectNear(Object.values(after.local('bone')), Object.values(before.local('bone')))
    })
  })

  test('zero scales give finite numbers', () => {
    const zeros = fc.constantFrom({}, { scaleX: 0 }, { scaleY: 0 }, { scaleX: 0, scaleY: 0 })
    forAll(fc.tuple(scenes, zeros, zeros, zeros), ([{ parent, bone, target }, ...zero]) => {
      const scene = {
        parent: { ...parent, ...zero[0] },
        bone: { ...bone, ...zero[1] },
        target: { ...target, ...zero[2] },
      }
      const posed = posedWith(scene, mixes(0.7))
      const offsets = Object.values(matchedOffsets(posed.world('bone'), posed.world('target')))
      expect([...posed.pose.world, ...posed.pose.channels, ...offsets].every(Number.isFinite)).toBe(true)
    })
  })
})

test("offsets are in the target's space, and turn the other way when it is mirrored", () => {
  const follow = { ...mixes(1), offsetX: 10, offsetY: 5, offsetRotation: 90, offsetScaleX: 3 }
  expectNear(posedWith({ target: { x: 100, scaleX: 2 } }, follow).world('bone'), [0, 6, -1, 0, 120, 5])
  expectNear(posedWith({ target: { x: 100, scaleX: -2 } }, follow).world('bone'), [0, 6, 1, 0, 80, 5])
})

test('following the size alone of a flipped target leaves a bone upright', () => {
  const posed = posedWith({ target: { scaleX: -2, scaleY: 3 } }, { mixScaleX: 1, mixScaleY: 1 })
  expectNear(posed.world('bone'), [2, 0, 0, 3, 0, 0])
})

test('a target of no size still gives its direction', () => {
  const posed = posedWith({ target: { rotation: 40, scaleX: 0, scaleY: 0 } }, { mixRotation: 1 })
  expect(posed.local('bone').rotation).toBeCloseTo(40, 9)
})

test.each([0.7, 0.3, -0.5, -1, 1.5])('a mix of %d does not jump as the target turns from 170° to 190°', (mix) => {
  const project = documentWith({}, { mixRotation: mix }, [
    { id: 'turn', tracks: [tween('target', 'rotation', 170, 190)] },
  ])
  const headingAt = (step) => headingOf(new Posed(project, { animation: 'turn', time: step / 100 }).world('bone'))
  for (let step = 0; step < 100; step++) expect(angleBetween(headingAt(step), headingAt(step + 1))).toBeLessThan(1)
})

test('constraints apply in list order', () => {
  const first = { id: 'first', type: 'follow', bones: ['b'], target: 'a', mixX: 1 } as const
  const second = { id: 'second', type: 'follow', bones: ['c'], target: 'b', mixX: 0.5 } as const
  const bones = [{ id: 'a', x: 100 }, { id: 'b', x: 20 }, { id: 'c' }]
  const xOf = (...constraints) => new Posed(documentOf({ bones, constraints })).joint('c').x
  expect([xOf(first, second), xOf(second, first)]).toEqual([50, 10])
})

test('a keyed rotation mix blends evenly through a cross-fade', () => {
  const project = documentWith({ target: { rotation: 80 } }, {}, [
    { id: 'on', tracks: [tween('follow', 'mixRotation', 1, 1)] },
  ])
  const player = new Player(rigOf(project))
  player.play('on', { fade: 1 })
  player.advance(0.25)
  expect(new Posed(project, null, { player }).local('bone').rotation).toBeCloseTo(20, 9)
})
