import fc from 'fast-check'
import { expect, test } from 'vitest'
import { locate } from '../../../shared/mesh/locate'
import { between, forAll } from '../../support/numbers'
import { at, gap, sidesOf, sum } from './checks'

const L_SHAPE = [0, 0, 10, 0, 10, 4, 4, 4, 4, 10, 0, 10]
const MIXED_WINDING = [0, 0, 1, 0, 1, 2, 0, 3, 2, 0, 3, 4, 0, 5, 4]

test('the shares give back the point, or the nearest point of the mesh', () => {
  const coordinate = fc.oneof(between(-5, 15), fc.integer({ min: -1, max: 11 }))
  const rim = sidesOf([0, 1, 2, 3, 4, 5].map((i) => at(L_SHAPE, i)))
  forAll(fc.record({ x: coordinate, y: coordinate }), ({ x, y }) => {
    const { corners = [], shares = [], inside } = locate(L_SHAPE, MIXED_WINDING, { x, y }) ?? {}
    const [foundX, foundY] = [0, 1].map((k) => sum(corners.map((corner, i) => L_SHAPE[corner * 2 + k] * shares[i])))
    expect(inside).toBe(Math.min(x, y) >= 0 && Math.max(x, y) <= 10 && Math.min(x, y) <= 4)
    expect(Math.min(...shares)).toBeGreaterThanOrEqual(0)
    expect(sum(shares)).toBeCloseTo(1, 9)
    expect(Math.hypot(foundX - x, foundY - y)).toBeCloseTo(
      inside ? 0 : Math.min(...rim.map(([a, b]) => gap([x, y], a, b))),
      9,
    )
  })
})

test('a mesh with no area holds nothing', () => {
  expect(locate([0, 0, 1, 1, 2, 2], [0, 1, 2], { x: 1, y: 1 })).toBeNull()
  expect(locate([], [], { x: 1, y: 1 })).toBeNull()
})
