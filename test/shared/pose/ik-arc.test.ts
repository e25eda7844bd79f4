import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { Point } from '../../../shared/math/point'
import { between, expectNear, forAll, radians } from '../../support/numbers'
import { flat, largestMove, missOf, PARENT_SCALES, pointsOf, polar, reachable, straight, UNUSUAL_BONES } from './chains'

const solver = 'arc'

/** Points on a circle through the origin, each a share of `sweep` degrees on from the last, and the chords' lengths. */
function onCircle(radius: number, sweep: number, shares: number[], bend: number): [Point[], number[]] {
  const total = shares.reduce((sum, share) => sum + share)
  const spans = shares.map((share) => radians((sweep * share) / total))
  const ends = spans.reduce((sums, span, i) => [...sums, sums[i] + span], [0])
  const points = ends.map((end) => ({ x: radius * Math.sin(end), y: bend * radius * (1 - Math.cos(end)) }))
  return [points, spans.map((span) => 2 * radius * Math.sin(span / 2))]
}

test.each(PARENT_SCALES)('under a parent scaled (%d, %d), joints lie on a circle in its space', (scaleX, scaleY) => {
  const shares = fc.array(between(1, 10), { minLength: 3, maxLength: 8 })
  forAll(
    fc.tuple(between(20, 200), between(5, 355), shares, fc.constantFrom(1, -1)),
    ([radius, sweep, parts, bend]) => {
      const [local, lengths] = onCircle(radius, sweep, parts, bend)
      const points = local.map(({ x, y }) => ({ x: x * scaleX, y: y * scaleY }))
      const chain = { links: straight(...lengths), parent: { scaleX, scaleY }, target: points[lengths.length] }
      expectNear(flat(pointsOf({ ...chain, ik: { solver, bend } })), flat(points))
    },
  )
})

test.each([1, -1])('with no bend set, an arc keeps the side %d that it is posed on', (side) => {
  const [points, lengths] = onCircle(50, 200, [1, 2, 3], side)
  const links = lengths.map((length) => ({ length, rotation: 5 * side }))
  expectNear(flat(pointsOf({ links, target: points[3], ik: { solver } })), flat(points))
})

test('an arc is straight when its target is out of reach', () => {
  const points = pointsOf({ links: straight(10, 20, 30), target: { x: -300, y: 400 }, ik: { solver } })
  expectNear(flat(points), [0, 0, -6, 8, -18, 24, -36, 48])
})

test('four equal bones make a square when the target is on the root', () => {
  const points = pointsOf({ links: straight(10, 10, 10, 10), target: { x: 0, y: 0 }, ik: { solver, bend: 1 } })
  const half = 10 / Math.SQRT2
  expectNear(flat(points), [0, 0, -half, -half, 0, -2 * half, half, -half, 0, 0])
})

test('an arc folds as near as it can to a target that is too close', () => {
  const points = pointsOf({ links: straight(20, 100, 30), target: { x: 10, y: 0 }, ik: { solver } })
  expectNear(flat(points), [0, 0, -20, 0, 80, 0, 50, 0])
})

test('an arc closes into a loop without a jump', () => {
  const targets = Array.from({ length: 201 }, (_, i) => polar(100 - i / 2, 0))
  expect(largestMove({ links: straight(20, 50, 10, 30), ik: { solver } }, targets)).toBeLessThan(1)
})

test('two bones bend as they do with the other solver', () => {
  forAll(reachable(2, {}), (chain) =>
    expect(pointsOf({ ...chain, ik: { ...chain.ik, solver } })).toEqual(pointsOf(chain)),
  )
})

describe.each(Object.keys(UNUSUAL_BONES))('an arc of bones with %s', (kind) => {
  test.each([3, 5])('%d long, reaches its target', (count) => {
    const chains = reachable(count, { scaleX: -2, scaleY: 0.5 }, UNUSUAL_BONES[kind])
    forAll(chains, (chain) => expect(missOf({ ...chain, ik: { ...chain.ik, solver } })).toBeLessThan(0.01), 100)
  })
})
