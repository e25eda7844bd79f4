import { describe, expect, test } from 'vitest'
import { largestMove, polar, straight, tipOf } from './chains'

const reachOf = (chain, distance) => {
  const { x, y } = tipOf({ ...chain, target: polar(distance, 30) })
  return Math.hypot(x, y)
}

describe.each([
  ['two bones', straight(40, 60)],
  ['three bones', straight(20, 30, 50)],
  ['two bones, the first squashed', [{ length: 40, scaleY: 0.9 }, { length: 60 }]],
  [
    'two bones, the first squashed and the second folded',
    [
      { length: 40, scaleY: 0.7 },
      { length: 60, rotation: 90 },
    ],
  ],
  ['two bones with a limit', [{ length: 40 }, { length: 60, limit: [0, 150] }]],
])('%s of 100 px, with a softness of 20', (_, links) => {
  const chain = { links, ik: { softness: 20, bend: 1 } }

  // Between 80 and 120 the reach is d − (d − 80)² / 80.
  test.each([
    [70, 70],
    [80, 80],
    [90, 88.75],
    [100, 95],
    [110, 98.75],
    [120, 100],
    [200, 100],
  ])('a target at %d is reached for as far as %d', (distance, reach) => {
    expect(reachOf(chain, distance)).toBeCloseTo(reach, 3)
  })

  test('a stretch makes up its share of the rest', () => {
    expect(reachOf({ links, ik: { ...chain.ik, stretch: 1 } }, 150)).toBeCloseTo(150, 3)
    expect(reachOf({ links, ik: { ...chain.ik, stretch: 0.5 } }, 150)).toBeCloseTo(125, 3)
    expect(reachOf({ links, ik: { ...chain.ik, stretch: 0.5 } }, 100)).toBeCloseTo(97.5, 3)
  })
})

test('a soft knee moves no faster than twice its target as the leg straightens, and a hard one pops', () => {
  const targets = Array.from({ length: 600 }, (_, i) => polar(70 + i / 10, 0))
  expect(largestMove({ links: straight(50, 50), ik: { softness: 20, bend: 1 } }, targets)).toBeLessThan(0.2)
  expect(largestMove({ links: straight(50, 50), ik: { bend: 1 } }, targets)).toBeGreaterThan(2)
})
