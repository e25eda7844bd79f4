import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  about,
  apply,
  compose,
  concat,
  decompose,
  invert,
  scaling,
  translation,
  turning,
} from '../../../shared/math/affine'
import { shortestTurn } from '../../../shared/math/angle'
import { boundsOf, distanceToSegment } from '../../../shared/math/point'
import { tidy } from '../../../shared/math/scalar'
import { between, expectNear, forAll } from '../../support/numbers'

const scale = fc.oneof(between(0.1, 4), between(-4, -0.1))
const transform = fc.record({
  x: between(-500, 500),
  y: between(-500, 500),
  rotation: between(-179, 179),
  scaleX: scale,
  scaleY: scale,
  shearX: between(-40, 40),
  shearY: between(-40, 40),
})

test('a product applies its inner matrix first, and turns are counter-clockwise', () => {
  expectNear(Object.values(apply(concat(turning(90), translation(3, 0)), { x: 1, y: 1 })), [-1, 4])
})

test('a turn about a point leaves that point', () => {
  expectNear(about({ x: 10, y: 0 }, turning(180)), [-1, 0, 0, -1, 20, 0])
})

test('an inverse undoes its matrix, and a flat matrix has none', () => {
  forAll(transform.map(compose), (m) => expectNear(concat(invert(m) ?? m, m), [1, 0, 0, 1, 0, 0]))
  expect(invert(scaling(1, 0))).toBeNull()
})

test('a matrix comes apart into the transform that made it', () => {
  forAll(transform, (made) => expectNear(Object.values(decompose(compose(made), made)), Object.values(made)))
})

test('a matrix comes apart into an equal transform, whatever it should be like', () => {
  forAll(fc.tuple(transform.map(compose), transform), ([m, like]) => expectNear(compose(decompose(m, like)), m))
})

test.each([
  [300, 10, 70],
  [10, 300, -70],
  [0, 180, 180],
  [0, -180, -180],
  [-720, 725, 5],
])('the shortest turn from %d° to %d° is %d°', (from, to, turn) => {
  expect(shortestTurn(from, to)).toBe(turn)
})

test('tidy numbers have no dust and no negative zero', () => {
  expect([0.1 + 0.2, -1e-9, 1e9].map(tidy)).toEqual([0.3, 0, 1e9])
})

test('the distance to a segment stops at its ends, also when it has no length', () => {
  const [from, to] = [0, 10].map((x) => ({ x, y: 0 }))
  expect(distanceToSegment({ x: 5, y: 2 }, from, to)).toBe(2)
  expect(distanceToSegment({ x: 13, y: 4 }, from, to)).toBe(5)
  expect(distanceToSegment({ x: 3, y: 4 }, from, from)).toBe(5)
})

test('no points have no bounds', () => {
  expect(boundsOf([])).toBeNull()
})
