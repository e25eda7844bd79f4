import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { distance, type Point } from '../../../shared/math/point'
import { Posed } from '../../../shared/pose/posed'
import { documentOf } from '../../support/documents'
import { between, expectNear, forAll, radians } from '../../support/numbers'
import {
  angles,
  chainSpec,
  flat,
  missOf,
  PARENT_SCALES,
  pointsOf,
  reachable,
  straight,
  tipOf,
  UNUSUAL_BONES,
} from './chains'

const COUNTS = [1, 2, 3, 5, 8]

/** Positive when the path through three points turns counter-clockwise. */
const turnAt = ([a, b, c]: Point[]): number => Math.sign((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x))

describe.each(PARENT_SCALES)('under a parent scaled (%d, %d)', (scaleX, scaleY) => {
  const parent = { scaleX, scaleY }

  test.each(COUNTS)('a chain of %d reaches any target that it can', (count) => {
    forAll(reachable(count, parent), (chain) => expect(missOf(chain)).toBeLessThan(0.01), 150)
  })

  test.each([1, -1] as const)('a bend of %d mirrors with the parent', (bend) => {
    const points = pointsOf({ links: straight(50, 50), parent, target: { x: 20, y: 30 }, ik: { bend } })
    expect(turnAt(points)).toBe(bend * Math.sign(scaleX * scaleY))
  })

  test.each(COUNTS)('a chain of %d whose target is on its tip does not move', (count) => {
    forAll(
      reachable(count, parent),
      ({ links, parent }) => {
        const before = pointsOf({ links, parent })
        expectNear(flat(pointsOf({ links, parent, target: before[count], ik: { bend: 0 } })), flat(before), 0.01)
      },
      100,
    )
  })
})

describe('a chain of unusual bones reaches its target', () => {
  describe.each(Object.keys(UNUSUAL_BONES))('with %s', (kind) => {
    test.each([1, 2, 3, 5])('%d long', (count) => {
      const chains = reachable(count, { scaleX: -2, scaleY: 0.5 }, UNUSUAL_BONES[kind])
      forAll(chains, (chain) => expect(missOf(chain)).toBeLessThan(0.01), 150)
    })
  })
})

test('bones keep their lengths, wherever the target is', () => {
  const links = fc.array(fc.record({ length: between(0, 100), rotation: angles }), { minLength: 1, maxLength: 7 })
  const target = fc.record({ x: between(-400, 400), y: between(-400, 400) })
  forAll(fc.record({ links, target, ik: fc.record({ mix: between(0, 1) }) }), (chain) => {
    const points = pointsOf(chain)
    const lengths = chain.links.map((_, i) => distance(points[i], points[i + 1]))
    expectNear(
      lengths,
      chain.links.map((link) => link.length),
    )
  })
})

test('two bones make the triangle that their lengths give', () => {
  const chain = { links: straight(30, 40), target: { x: 50, y: 0 } }
  expectNear(flat(pointsOf({ ...chain, ik: { bend: 1 } })), [0, 0, 18, -24, 50, 0])
  expectNear(flat(pointsOf({ ...chain, ik: { bend: -1 } })), [0, 0, 18, 24, 50, 0])
})

test.each([20, -20])('with no bend set, a joint posed at %d° keeps that side', (rotation) => {
  const points = pointsOf({ links: [{ length: 50 }, { length: 50, rotation }], target: { x: -10, y: 40 } })
  expect(turnAt(points)).toBe(Math.sign(rotation))
})

test('bend keys hold from one to the next, and 0 is as posed', () => {
  const keys = [1, -1, 0].map((value, i) => ({ time: i * 0.4, value }))
  for (const rotation of [20, -20]) {
    const spec = chainSpec({ links: [{ length: 30 }, { length: 40, rotation }], target: { x: 50, y: 0 } })
    const tracks = [{ target: 'ik', property: 'bend' as const, keys }]
    const project = documentOf({ ...spec, animations: [{ id: 'flip', tracks }] })
    const elbows = [0, 0.39, 0.4, 0.79, 0.8].map(
      (time) => new Posed(project, { animation: 'flip', time }).joint('link1').y,
    )
    expectNear(elbows, [-24, -24, 24, 24, -24 * Math.sign(rotation)])
  }
})

test.each([1, -1] as const)('a straight chain of four folds to the side of bend %d', (bend) => {
  const points = pointsOf({ links: straight(30, 30, 30, 30), target: { x: 80, y: 0 }, ik: { bend } })
  expect(points.slice(1, -1).map(({ y }) => Math.sign(y))).toEqual([-bend, -bend, -bend])
})

test.each([2, 3, 6])('a curled chain of %d, given its own bend and tip, does not move', (count) => {
  const links = Array.from({ length: count }, () => ({ length: 40, rotation: -25 }))
  const before = pointsOf({ links })
  expectNear(flat(pointsOf({ links, target: before[count], ik: { bend: -1 } })), flat(before), 0.01)
})

test.each([2, 3])('an unevenly scaled chain of %d whose target is on its tip does not move', (count) => {
  const scales = fc.record({ scaleX: between(0.5, 2), scaleY: between(0.5, 2) })
  forAll(reachable(count, {}, scales), ({ links }) => {
    const before = pointsOf({ links })
    expectNear(flat(pointsOf({ links, target: before[count] })), flat(before), 0.01)
  })
})

test.each(COUNTS)('a chain of %d points straight at a target out of reach', (count) => {
  const links = Array.from({ length: count }, () => ({ length: 10, rotation: 30 }))
  const line = Array.from({ length: count + 1 }, (_, i) => ({ x: -6 * i, y: 8 * i }))
  expectNear(flat(pointsOf({ links, target: { x: -300, y: 400 } })), flat(line), 0.01)
})

test('a chain folds as near as it can to a target that is too close', () => {
  expectNear(flat([tipOf({ links: straight(100, 20, 30), target: { x: 0, y: 10 } })]), [0, 50], 0.01)
})

test.each([2, 3, 5].flatMap((count) => [1, 1.3].map((scaleY) => [count, scaleY])))(
  'a chain of %d, its bones scaled (1, %d), follows a circling target without a jump',
  (count, scaleY) => {
    const links = Array.from({ length: count }, () => ({ length: 120 / count, rotation: 10, scaleY }))
    const poses = Array.from({ length: 361 }, (_, angle) => {
      const reach = 70 + 40 * Math.sin(radians(angle * 2))
      return pointsOf({ links, target: { x: reach * Math.cos(radians(angle)), y: reach * Math.sin(radians(angle)) } })
    })
    const steps = poses.slice(1).flatMap((points, i) => points.map((point, k) => distance(point, poses[i][k])))
    // The target moves up to 2 px a step.
    expect(Math.max(...steps)).toBeLessThan(4)
  },
)

test('degenerate chains give finite poses', () => {
  const scale = fc.constantFrom(1, 0, -1, 1e-7, 2)
  const bone = { rotation: fc.constantFrom(0, 90, 180), scaleX: scale, scaleY: scale, shearY: fc.constantFrom(0, 90) }
  const link = fc.record(
    {
      ...bone,
      length: fc.constantFrom(0, 1e-10, 50),
      limit: fc.constantFrom(null, [0, 0] as const, [-30, 90] as const, [-180, 180] as const),
      inheritRotation: fc.boolean(),
      inheritScale: fc.constantFrom('full', 'aligned', 'none'),
    },
    { requiredKeys: ['length'], noNullPrototype: true },
  )
  const place = fc.constantFrom(0, 50, 100, -100, 1e9)
  const chains = fc.record({
    links: fc.array(link, { minLength: 1, maxLength: 5 }),
    parent: fc.record(bone, { requiredKeys: [] }),
    target: fc.record({ x: place, y: place }),
    ik: fc.record({
      bend: fc.constantFrom(1, 0, -1),
      mix: fc.constantFrom(1, 0.5),
      solver: fc.constantFrom('fabrik', 'arc'),
      stretch: fc.constantFrom(0, 0.5, 1),
    }),
  })
  forAll(
    chains,
    (chain) => expect(new Posed(documentOf(chainSpec(chain))).pose.world.every(Number.isFinite)).toBe(true),
    2000,
  )
})

describe('several chains', () => {
  const { bones, constraints } = chainSpec({ links: straight(30, 40), target: { x: 50, y: 0 }, ik: { bend: 1 } })
  const pointer = { id: 'aim', bones: ['pointer'], target: 'hand' }
  const allBones = [...bones, { id: 'hand', parent: 'link1', x: 40 }, { id: 'pointer', x: 50, y: 20, length: 20 }]

  test('a later chain sees what an earlier one did', () => {
    const posed = new Posed(documentOf({ bones: allBones, constraints: [...constraints, pointer] }))
    expectNear(flat([posed.joint('hand'), posed.tip('pointer')]), [50, 0, 50, 0])
  })

  test('of two that turn one bone, the later has the last word', () => {
    const bones = [
      { id: 'bone', length: 10 },
      { id: 'up', y: 50 },
      { id: 'down', x: 50, y: -50 * Math.tan(radians(30)) },
    ]
    const up = { id: 'to up', bones: ['bone'], target: 'up' }
    const down = { id: 'to down', bones: ['bone'], target: 'down', mix: 0.25 }
    const rotations = [
      [up, down],
      [down, up],
    ].map((constraints) => new Posed(documentOf({ bones, constraints })).value('bone', 'rotation'))
    expectNear(rotations, [90 - 0.25 * 120, 90])
  })

  test('an earlier chain does not see what a later one does', () => {
    const posed = new Posed(documentOf({ bones: allBones, constraints: [pointer, ...constraints] }))
    expectNear([posed.value('pointer', 'rotation')], [-45])
  })
})
