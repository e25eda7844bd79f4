import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../../shared/errors'
import type { Shape } from '../../../shared/mesh/shape'
import { triangulate } from '../../../shared/mesh/triangulate'
import { between, forAll, radians } from '../../support/numbers'
import { areaOf, at, cornersOf, expectTiling, side, sidesOf, sum, threes } from './checks'

const square = (more: number[] = [], edges: number[] = []): Shape => ({
  points: [0, 0, 10, 0, 10, 10, 0, 10, ...more],
  outline: [[0, 1, 2, 3]],
  edges,
})
const edgesOf = (shape: Shape): string[] => threes(triangulate(shape)).flatMap(sidesOf).map(String)
const areasOf = (shape: Shape): number[] => cornersOf(shape.points, triangulate(shape)).map(areaOf)

test.each([[[4, 5, 6, 7]], [[7, 6, 5, 4]]])('a hole wound %j is left empty', (hole) => {
  const shape = { ...square([3, 3, 7, 3, 7, 7, 3, 7]), outline: [[3, 2, 1, 0], hole] }
  expectTiling(shape, triangulate(shape))
})

test('a star with stray points is tiled once', () => {
  const radii = fc.array(between(1, 50), { minLength: 3, maxLength: 40 })
  const strays = fc.uniqueArray(fc.tuple(between(-50, 50), between(0.01, 50)), { selector: String })
  forAll(fc.tuple(radii, strays), ([rays, more]) => {
    const points = rays.flatMap((r, i) => [Math.cos, Math.sin].map((f) => r * f(radians(7 + (360 * i) / rays.length))))
    const shape = { points: [...points, ...more.flat()], outline: [rays.map((_, i) => i)], edges: [] }
    expectTiling(shape, triangulate(shape))
  })
})

test('no point is inside the circle through a triangle', () => {
  forAll(fc.uniqueArray(fc.tuple(between(1, 9), between(1, 9)), { selector: String }), (inner) => {
    const { points } = square(inner.flat())
    const triangles = threes(triangulate(square(inner.flat())))
    for (const corners of triangles) {
      for (const other of triangles.filter((t) => t.filter((i) => corners.includes(i)).length === 2).flat()) {
        const p = at(points, other)
        const [a, b, c] = corners.map((i) => at(points, i))
        const lift = ([x, y]: readonly number[]): number => (x - p[0]) ** 2 + (y - p[1]) ** 2
        expect(lift(a) * side(p, b, c) + lift(b) * side(p, c, a) + lift(c) * side(p, a, b)).toBeLessThan(1e-6)
      }
    }
  })
})

test('an inner edge is kept, however often it is given', () => {
  expect(edgesOf(square([6, 4, 4, 6], [0, 2, 2, 0, 0, 2, 0, 1, 3, 3]))).toContain('0,2')
})

test('an edge is split at a point on it, where another may cross it', () => {
  expect(edgesOf(square([5, 5, 6, 3], [0, 2, 1, 3]))).toEqual(expect.arrayContaining(['0,4', '4,2', '1,4', '4,3']))
})

test('points on a grid, turned and rounded, give no flat triangle', () => {
  const step = fc.integer({ min: -1, max: 6 }).map((value) => value * 2)
  const more = fc.uniqueArray(
    fc.tuple(step, step).filter(([x, y]) => x % 10 !== 0 || y % 10 !== 0),
    { selector: String, maxLength: 40, size: 'max' },
  )
  forAll(fc.tuple(more, fc.oneof(fc.constant(0), between(0, 7))), ([places, angle]) => {
    const plain = square(places.flat(), [0, 2])
    const points = plain.points.map(
      (value, i) => value * Math.cos(angle) + plain.points[i ^ 1] * Math.sin(angle) * (i % 2 ? 1 : -1),
    )
    const areas = areasOf({ ...plain, points: points.map((value) => Number(value.toFixed(6))) })
    expect(sum(areas)).toBeCloseTo(100, 3)
    expect(Math.min(...areas)).toBeGreaterThan(1.99)
  })
})

test('a point put on a kept edge and rounded to 3 decimals splits it', () => {
  forAll(fc.tuple(between(1, 9), between(1, 9), between(0.1, 0.9)), ([left, right, t]) => {
    const onEdge = [1 + 8 * t, left + (right - left) * t].map((value) => Number(value.toFixed(3)))
    expect(edgesOf(square([1, left, 9, right, ...onEdge], [4, 5]))).not.toContain('4,5')
  })
})

test('a point outside the outline is left unused', () => {
  expect(triangulate(square([20, 5]))).not.toContain(4)
})

test('an outline with no area gives no triangles', () => {
  expect(triangulate({ points: [0, 0, 1, 1, 2, 2, 3, 3], outline: [[0, 1, 2, 3]], edges: [] })).toEqual([])
  expect(triangulate({ points: [], outline: [], edges: [] })).toEqual([])
})

test.each([
  ['Two vertices cannot be in the same place.', square([10, 10])],
  ['Edges cannot cross.', square([], [0, 2, 1, 3])],
  ['Edges cannot cross.', square([5, 5, 20, 5], [4, 5])],
  ['The outline cannot cross itself.', { ...square(), outline: [[0, 2, 1, 3]] }],
])('the artist is told: %s', (message, shape) => {
  expect(() => triangulate(shape)).toThrow(new InputError(message))
})
