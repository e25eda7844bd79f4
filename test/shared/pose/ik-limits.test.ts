import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { distance, type Point } from '../../../shared/math/point'
import type { AngleRange } from '../../../shared/model/types'
import { evaluate } from '../../../shared/pose/evaluate'
import { angleBetween, between, expectNear, forAll } from '../../support/numbers'
import {
  angles,
  flat,
  largestMove,
  missOf,
  PARENT_SCALES,
  pointsOf,
  posedOf,
  polar,
  reachable,
  rotationsOf,
  straight,
  tipOf,
  UNUSUAL_BONES,
  type Chain,
  type Link,
} from './chains'

const ranges = fc.tuple(between(-360, 180), between(0, 180)).map(([min, size]): AngleRange => [min, min + size])
const targets = fc.record({ x: between(-200, 200), y: between(-200, 200) })
const limited = (length: number, min: number, max: number): Link => ({ length, limit: [min, max] })

function forwards(links: Link[], rotations: number[]): Point {
  let direction = 0
  return links.reduce(
    (end, { length }, i) => {
      const { x, y } = polar(length, (direction += rotations[i]))
      return { x: end.x + x, y: end.y + y }
    },
    { x: 0, y: 0 },
  )
}

/** The least miss on a grid of all the rotations that the limits allow. */
function bruteForce(links: Link[], target: Point, steps: number, chosen: number[] = []): number {
  if (chosen.length === links.length) return distance(forwards(links, chosen), target)
  const [min, max] = links[chosen.length].limit ?? [-180, 180]
  const misses = Array.from({ length: steps + 1 }, (_, i) =>
    bruteForce(links, target, steps, [...chosen, min + ((max - min) * i) / steps]),
  )
  return Math.min(...misses)
}

/** A shoulder, and hinges that bend counter-clockwise by less than a whole turn in all. */
function limbs(count: number): fc.Arbitrary<Link[]> {
  const shoulder = fc.tuple(between(20, 60), between(10, 120)).map(([length, half]) => limited(length, -half, half))
  const hinge = fc
    .tuple(between(20, 60), between(20, Math.min(170, Math.floor(300 / count))))
    .map(([length, max]) => limited(length, 0, max))
  return fc.tuple(shoulder, ...Array.from({ length: count - 1 }, () => hinge))
}

test.each<[AngleRange, number, number]>([
  [[-30, 30], 10, 10],
  [[-30, 30], 100, 30],
  [[150, 210], -170, 190],
  [[150, 210], -20, 210],
  [[-200, -100], 170, 170],
  [[-200, -100], 90, 160],
  [[0, 360], -1, -1],
])('one bone limited to %j, with its target at %d°, points at %d°', (limit, angle, expected) => {
  expectNear(flat([tipOf({ links: [{ length: 10, limit }], target: polar(50, angle) })]), flat([polar(10, expected)]))
})

describe.each(['fabrik', 'arc'] as const)('with the %s solver', (solver) => {
  test.each([1, 2, 3, 6])('no rotation of a chain of %d leaves its range', (count) => {
    const extra = fc
      .tuple(fc.oneof(...Object.values(UNUSUAL_BONES)), ranges)
      .map(([bone, limit]) => ({ ...bone, limit }))
    forAll(
      fc.tuple(reachable(count, { scaleX: -2 }, extra), fc.constantFrom(0, 1)),
      ([chain, stretch]) => {
        rotationsOf({ ...chain, ik: { ...chain.ik, solver, stretch } }).forEach((rotation, i) => {
          const [min, max] = chain.links[i].limit ?? [0, 360]
          expect(angleBetween(rotation, (min + max) / 2)).toBeLessThan((max - min) / 2 + 1e-9)
        })
      },
      60,
    )
  })

  test.each([2, 3, 6])('limits that a chain of %d does not meet change nothing', (count) => {
    forAll(
      reachable(count, { scaleY: -1 }),
      (drawn) => {
        const chain = { ...drawn, ik: { bend: drawn.ik?.bend || 1, solver } } satisfies Chain
        const links = rotationsOf(chain).map((free, i): Link => ({ ...chain.links[i], limit: [free - 1, free + 20] }))
        expectNear(flat(pointsOf({ ...chain, links })), flat(pointsOf(chain)))
      },
      60,
    )
  })

  describe.each(PARENT_SCALES)('under a parent scaled (%d, %d)', (scaleX, scaleY) => {
    test.each([2, 3, 5, 8])('a limb of %d reaches what its limits let it', (count) => {
      const shares = fc.array(between(0, 1), { minLength: count, maxLength: count })
      forAll(
        fc.tuple(limbs(count), shares),
        ([links, share]) => {
          const rotations = links.map(({ limit }, i) => (limit ? limit[0] + (limit[1] - limit[0]) * share[i] : 0))
          const { x, y } = forwards(links, rotations)
          const target = { x: x * scaleX, y: y * scaleY }
          expect(missOf({ links, parent: { scaleX, scaleY }, target, ik: { solver, bend: 1 } })).toBeLessThan(0.01)
        },
        50,
      )
    })
  })

  test.each([
    [2, 60],
    [3, 16],
  ])('a limb of %d gets as near as a search of all its rotations', (count, steps) => {
    forAll(
      fc.tuple(limbs(count), targets),
      ([links, target]) => {
        expect(missOf({ links, target, ik: { solver, bend: 1 } })).toBeLessThan(bruteForce(links, target, steps) + 0.01)
      },
      100,
    )
  })

  test.each([2, 3, 5])('a limb of %d follows a target in and out of its limits without a jump', (count) => {
    const hinges = Array.from({ length: count - 1 }, () => limited(120 / count, 0, 200 / count))
    const path = Array.from({ length: 1301 }, (_, i) => polar(90 + 25 * Math.sin(i / 100), i / 10 - 10))
    // The target moves up to 0.3 px a step. This is how far that lifts the middle of a straight chain.
    const lift = Math.sqrt(60 ** 2 - (60 - 0.3 / 2) ** 2)
    expect(
      largestMove({ links: [limited(120 / count, -40, 20), ...hinges], ik: { solver, bend: 1 } }, path),
    ).toBeLessThan(lift)
  })
})

test.each<AngleRange>([
  [-150, 0],
  [-150, 5],
  [-200, -80],
  [200, 300],
])('a joint limited to [%d, %d] bends clockwise, whatever the bend', (min, max) => {
  const links = [{ length: 30 }, limited(40, min, max)]
  for (const bend of [1, 0, -1] as const) {
    expectNear(flat(pointsOf({ links, target: { x: 50, y: 0 }, ik: { bend } })), [0, 0, 18, 24, 50, 0])
  }
})

test('a limit on a mirrored bone is on its own rotation', () => {
  const links = [{ length: 30, scaleY: -1 }, limited(40, 0, 150)]
  expectNear(flat(pointsOf({ links, target: { x: 50, y: 0 }, ik: { bend: 1 } })), [0, 0, 18, 24, 50, 0])
})

test('a shoulder at its limit does not flip the elbow, which aims at the target', () => {
  const links = [limited(30, 0, 90), ...straight(40)]
  expectNear(flat(pointsOf({ links, target: { x: 42, y: -16 }, ik: { bend: 1 } })), [0, 0, 30, 0, 54, -32])
})

test.each([1, 2, 3, 8])('a chain of %d within its limits, its target on its tip, does not move', (count) => {
  const link = fc
    .tuple(between(5, 100), angles, fc.constantFrom(0, 30))
    .map(([length, rotation, room]) => ({ ...limited(length, rotation - room, rotation + 40), rotation }))
  forAll(
    fc.array(link, { minLength: count, maxLength: count }),
    (links) => {
      const before = pointsOf({ links })
      expectNear(flat(pointsOf({ links, target: before[count] })), flat(before), 0.01)
    },
    100,
  )
})

test('a limited, stretching chain does not depend on what its scratch space held', () => {
  forAll(
    fc.tuple(limbs(4), targets),
    ([links, target]) => {
      const { rig, pose } = posedOf({ links, target, ik: { stretch: 0.5 } })
      const first = [...pose.world]
      for (const array of Object.values(pose.ik)) array.fill(NaN)
      evaluate(rig, pose)
      expect([...pose.world]).toEqual(first)
    },
    100,
  )
})
