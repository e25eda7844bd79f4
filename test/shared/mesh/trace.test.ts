import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { Bitmap } from '../../../shared/image/bitmap'
import { countUncovered, traceShape } from '../../../shared/mesh/trace'
import { triangulate } from '../../../shared/mesh/triangulate'
import { corpus, hasCorpus } from '../../support/corpus'
import { between, forAll } from '../../support/numbers'
import { painted, readPng } from '../../support/pixels'
import {
  at,
  blobs,
  cornersOf,
  encloses,
  expectNoContact,
  expectTiling,
  FIGURE,
  gap,
  loopsOf,
  mask,
  missed,
  noise,
  sidesOf,
  type Pair,
} from './checks'

const PIXEL: Pair[] = [
  [0.5, 0.5],
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
]

function expectValidMesh(bitmap: Bitmap, detail: number): void {
  const traced = traceShape(bitmap, detail)
  // The editor rounds the points and turns y up before it triangulates.
  const shape = { ...traced, points: traced.points.map((value) => Number(value.toFixed(3))) }
  const flipped = { ...shape, points: shape.points.map((value, i) => (i % 2 ? -value : value)) }
  const triangles = triangulate(flipped)
  expect(shape.points.filter((value, i) => !(value >= 0 && value <= (i % 2 ? bitmap.height : bitmap.width)))).toEqual(
    [],
  )
  expect(new Set(triangles).size).toBe(shape.points.length / 2)
  expect(shape.points.length / 2).toBeLessThan(40 * 25 ** detail)
  expectNoContact(shape)
  expectTiling(flipped, triangles)
  for (const place of PIXEL) expect(missed(bitmap, cornersOf(shape.points, triangles), place)).toBe(0)
  expect(countUncovered(bitmap, shape.points, triangles)).toBe(0)
}

const limb = (scale: number): Bitmap =>
  mask(200 * scale, 80 * scale, (x, y) => gap([x / scale, y / scale], [40, 40], [160, 40]) < 30)

describe.each([
  ['the sample', 'assets/sample/art', true],
  ['spineboy', corpus('art', 'spineboy'), hasCorpus],
])('the art of %s', (_, folder, present) => {
  const names = present ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : ['missing.png']
  test.skipIf(!present).each(names.filter((name) => name.endsWith('.png')))(
    '%s gets a valid mesh over all of it',
    (name) => {
      const bitmap = readPng(readFileSync(join(folder, name)))
      for (const detail of [0, 0.4, 1]) expectValidMesh(bitmap, detail)
    },
  )
})

test('blobs get a valid mesh over all of them', () =>
  forAll(fc.tuple(blobs, between(0, 1)), (given) => expectValidMesh(...given), 80))

test('noise gets a valid mesh over all of it', () => {
  const size = fc.integer({ min: 1, max: 300 })
  const density = fc.constantFrom(0.0005, 0.003, 0.02, 0.06, 0.15, 0.5)
  const bitmaps = fc.tuple(size, size, density, fc.integer({ min: 1, max: 1e9 })).map((given) => noise(...given))
  forAll(fc.tuple(bitmaps, between(0, 1)), (given) => expectValidMesh(...given), 30)
})

test('one faint pixel far from the rest of a large image is kept', () => {
  expectValidMesh(
    painted(1100, 700, (x, y) => [0, 0, 0, x === 1099 && y === 3 ? 1 : x < 300 && y > 400 ? 255 : 0]),
    0.4,
  )
})

test('fine diagonal hatching gets a valid mesh', () =>
  expectValidMesh(
    mask(512, 512, (x, y) => (x + y) % 15 < 1),
    1,
  ))

test.each([0, 0.4, 1])('at detail %d pixel art and a hair one pixel thick are covered', (detail) => {
  expectValidMesh(FIGURE, detail)
  expectValidMesh(
    mask(600, 300, (x, y) => Math.hypot(x - 80, y - 80) < 70 || y === 40 + Math.floor(x * 0.4)),
    detail,
  )
})

test.each([0, 1])('at detail %d an image of one pixel gets its four corners', (detail) => {
  const { points } = traceShape(
    mask(1, 1, () => true),
    detail,
  )
  expect(points.toSorted()).toEqual([0, 0, 0, 0, 1, 1, 1, 1])
})

test('a blank image gives its rectangle', () => {
  expect(
    loopsOf(
      traceShape(
        mask(7, 5, () => false),
        0.4,
      ),
    ).flat(2),
  ).toEqual([0, 0, 7, 0, 7, 5, 0, 5])
})

test.each([0.25, 1, 5])('the count of points follows the detail on a limb drawn at scale %d', (scale) => {
  const bitmap = limb(scale)
  for (const [detail, fewest, most] of [
    [0, 8, 18],
    [0.4, 40, 90],
    [1, 300, 700],
  ]) {
    const count = traceShape(bitmap, detail).points.length / 2
    expect(count).toBeGreaterThanOrEqual(fewest)
    expect(count).toBeLessThanOrEqual(most)
  }
})

test('the outline stays about a pixel clear of the art, and not much more', () => {
  const gaps = loopsOf(traceShape(limb(1), 0.7))[0].map((point) => gap(point, [40.5, 40.5], [160.5, 40.5]) - 30)
  expect(Math.min(...gaps)).toBeGreaterThan(0.4)
  expect(Math.max(...gaps)).toBeLessThan(4)
})

test('no triangle of a limb has an angle under 20°', () => {
  const shape = traceShape(limb(1), 0.4)
  for (const corners of cornersOf(shape.points, triangulate(shape))) {
    const [a, b, c] = sidesOf(corners)
      .map(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1]))
      .sort((p, q) => p - q)
    expect((b * b + c * c - a * a) / (2 * b * c)).toBeLessThan(Math.cos(Math.PI / 9))
  }
})

test('a large hole and an island in it are kept, and a pinhole is filled', () => {
  const radius = (x: number, y: number): number => Math.hypot(x - 100, y - 100)
  const art = mask(
    200,
    200,
    (x, y) => (radius(x, y) < 20 || (radius(x, y) > 60 && radius(x, y) < 95)) && Math.hypot(x - 22, y - 100) > 3,
  )
  expect(traceShape(art, 0.6).outline).toHaveLength(3)
})

test('the slit between two legs stays open', () => {
  const shape = traceShape(
    mask(200, 400, (x, y) => y < 100 || Math.abs(x - 100) > 4),
    0.4,
  )
  expect(
    encloses(
      shape.outline[0].map((i) => at(shape.points, i)),
      [100.5, 250],
    ),
  ).toBe(false)
})

test('uncovered pixels are counted as brute force counts them', () => {
  const art = painted(30, 20, (x, y) => [0, 0, 0, (x * 7 + y * 3) % 20])
  const coordinate = fc.oneof(
    between(-10, 40),
    fc.integer({ min: -4, max: 60 }).map((half) => half / 2),
  )
  const triangles = [0, 1, 2, 2, 1, 3, 4, 5, 6]
  forAll(fc.array(coordinate, { minLength: 14, maxLength: 14 }), (points) => {
    expect(countUncovered(art, points, triangles)).toBe(missed(art, cornersOf(points, triangles), [0.5, 0.5], 8))
  })
})
