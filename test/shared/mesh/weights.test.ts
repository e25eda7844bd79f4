import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Point } from '../../../shared/math/point'
import { traceShape } from '../../../shared/mesh/trace'
import { triangulate } from '../../../shared/mesh/triangulate'
import { autoWeights } from '../../../shared/mesh/weights'
import { between, expectNear, forAll } from '../../support/numbers'
import { at, blobs, FIGURE, mask, sum } from './checks'

const bone = (x: number, y: number, toX: number, toY: number): { from: Point; to: Point } => ({
  from: { x, y },
  to: { x: toX, y: toY },
})

/** 240 by 40, about the x axis. */
function strip(columns: number, rows: number): { points: number[]; triangles: number[] } {
  const points: number[] = []
  const triangles: number[] = []
  for (let column = 0, i = 0; column <= columns; column++) {
    for (let row = 0; row <= rows; row++, i++) {
      points.push((column / columns) * 240, (row / rows) * 40 - 20)
      if (column < columns && row < rows) triangles.push(i, i + rows + 1, i + 1, i + 1, i + rows + 1, i + rows + 2)
    }
  }
  return { points, triangles }
}

const ARM = [bone(0, 0, 120, 0), bone(120, 0, 240, 0)]

test.each([
  [6, 1],
  [12, 2],
  [24, 4],
  [96, 16],
])('a joint blends over about the width of a limb of %d by %d cells', (columns, rows) => {
  const { points, triangles } = strip(columns, rows)
  autoWeights(points, triangles, ARM).forEach(([, forearm], i) => {
    // A step after two passes of the screened heat equation, with a reach of about a quarter of the width.
    const reaches = Math.abs(points[i * 2] - 120) / 10
    const lesser = ((2 + reaches) * Math.exp(-reaches)) / 4
    expectNear([forearm], [points[i * 2] < 120 ? lesser : 1 - lesser], 0.035)
  })
})

test.each([0.001, 1000])('weights are the same at scale %d', (scale) => {
  const { points, triangles } = strip(12, 2)
  const bones = [bone(0, 3 * scale, 101 * scale, scale), bone(101 * scale, scale, 240 * scale, 0)]
  const scaled = autoWeights(
    points.map((value) => value * scale),
    triangles,
    bones,
  )
  expectNear(scaled.flat(), autoWeights(points, triangles, [bone(0, 3, 101, 1), bone(101, 1, 240, 0)]).flat(), 1e-3)
})

test.each([0.2, 0.4, 1])(
  'at detail %d a leg is not pulled by the other, whose bone is nearer through the air',
  (detail) => {
    const shape = traceShape(
      mask(200, 400, (x, y) => y < 100 || Math.abs(x - 100) > 6),
      detail,
    )
    const weights = autoWeights(shape.points, triangulate(shape), [bone(15, 60, 15, 390), bone(115, 60, 115, 390)])
    weights.forEach((weight, i) => {
      const [x, y] = at(shape.points, i)
      if (y > 240) expect(weight).toEqual(x < 100.5 ? [1, 0] : [0, 1])
    })
  },
)

test.each([0.4, 1])('at detail %d legs of pixel art that are one pixel apart do not pull each other', (detail) => {
  const shape = traceShape(FIGURE, detail)
  const weights = autoWeights(shape.points, triangulate(shape), [
    bone(7.5, 9, 7.5, 2),
    bone(6, 9, 6, 16),
    bone(9, 9, 9, 16),
  ])
  weights.forEach((weight, i) => {
    const [x, y] = at(shape.points, i)
    if (y > 13) expect(weight).toEqual(x < 7.5 ? [0, 1, 0] : [0, 0, 1])
  })
})

test.each([
  [12, 2],
  [48, 8],
])('the forearm’s weight never falls along a limb of %d by %d cells', (columns, rows) => {
  const { points, triangles } = strip(columns, rows)
  const forearm = autoWeights(points, triangles, ARM).map(([, weight]) => weight)
  const rises = forearm.slice(rows + 1).map((weight, i) => weight - forearm[i])
  expect(Math.min(...rises)).toBeGreaterThanOrEqual(0)
  expect([forearm[0], forearm.at(-1)]).toEqual([0, 1])
})

test('the spine has the larger share of a figure’s arms, though its hips are nearer', () => {
  const shape = traceShape(FIGURE, 1)
  const bones = [bone(7.5, 9, 7.5, 2), bone(5.5, 8, 5.5, 16), bone(9.5, 8, 9.5, 16)]
  const weights = autoWeights(shape.points, triangulate(shape), bones)
  const hands = weights.filter((_, i) => Math.abs(shape.points[i * 2] - 7.5) > 5)
  expect(new Set(hands.map(([spine]) => spine > 0.5))).toEqual(new Set([true]))
})

test('a chain beside the mesh shares it as one inside does', () => {
  const { points, triangles } = strip(12, 2)
  const beside = autoWeights(points, triangles, [bone(0, 30, 120, 30), bone(120, 30, 240, 30)])
  expectNear(beside.flat(), autoWeights(points, triangles, ARM).flat(), 0.05)
})

test('an island with no bone and an unused point go with what is nearest', () => {
  const { points, triangles } = strip(6, 1)
  const weights = autoWeights([...points, 250, 0, 260, 0, 255, 9, -30, 0], [...triangles, 14, 15, 16], ARM)
  expect(weights.slice(14).map(String)).toEqual(['0,1', '0,1', '0,1', '1,0'])
})

test('bones of no length share the mesh between them', () => {
  const { points, triangles } = strip(6, 1)
  const weights = autoWeights(points, triangles, [bone(60, 0, 60, 0), bone(180, 0, 180, 0)])
  expectNear(
    [0, 6, 13].map((i) => weights[i][0]),
    [1, 0.5, 0],
    0.03,
  )
})

test('a single bone takes everything, and without triangles the nearest does', () => {
  expect(autoWeights([0, 0, 1, 0, 0, 1], [0, 1, 2], [bone(5, 5, 5, 5)])).toEqual([[1], [1], [1]])
  expect(autoWeights([0, 0, 200, 0], [], ARM).flat()).toEqual([1, 0, 0, 1])
})

test('weights sum to 1 and none is tiny, for any bones on any blob', () => {
  const place = between(-40, 180)
  const bones = fc
    .tuple(place, place, place, place, fc.boolean())
    .map(([x, y, u, v, dot]) => (dot ? bone(x, y, x, y) : bone(x, y, u, v)))
  forAll(
    fc.tuple(blobs, between(0, 1), fc.array(bones, { minLength: 1, maxLength: 6 })),
    ([bitmap, detail, all]) => {
      const shape = traceShape(bitmap, detail)
      const weights = autoWeights(shape.points, triangulate(shape), all)
      expectNear(weights.map(sum), Array(shape.points.length / 2).fill(1))
      expect(weights.flat().filter((weight) => weight !== 0 && !(weight >= 0.005))).toEqual([])
    },
    30,
  )
})

test('the outline of a limb, on a layer of its own, bends as the limb does', () => {
  const { points, triangles: all } = strip(48, 10)
  const isLine = (corner) => Math.abs(points[corner * 2 + 1]) >= 16 || points[corner * 2] >= 235
  const triangles = all.filter((_, i) => all.slice(i - (i % 3), i - (i % 3) + 3).every(isLine))
  const weights = autoWeights(points, triangles, ARM)
  for (const corner of new Set(triangles)) {
    // The middles of the lines are 36 apart.
    const reaches = Math.abs(points[corner * 2] - 120) / (36 / 4)
    const lesser = ((2 + reaches) * Math.exp(-reaches)) / 4
    expectNear([weights[corner][1]], [points[corner * 2] < 120 ? lesser : 1 - lesser], 0.05)
  }
})
