import { expect, test } from 'vitest'
import { convexHull, fewerCorners, isInside, pointsOf } from '../../../shared/math/polygon'

test('a hull leaves out the points within it and on its edges', () => {
  const points = pointsOf([2, 2, 4, 4, 0, 0, 2, 0, 0, 4, 4, 0, 4, 4])
  expect(convexHull(points)).toEqual(pointsOf([0, 0, 4, 0, 4, 4, 0, 4]))
})

test('the flattest corner is dropped first', () => {
  expect(fewerCorners(pointsOf([0, 0, 5, -1, 10, 0, 10, 10, 0, 10]), 4)).toEqual(pointsOf([0, 0, 10, 0, 10, 10, 0, 10]))
})

test('the notch of a concave polygon is outside it, whichever way it winds', () => {
  const notched = pointsOf([0, 0, 10, 0, 10, 10, 5, 4, 0, 10])
  for (const polygon of [notched, notched.toReversed()]) {
    expect(pointsOf([5, 2, 5, 7, 1, 7, 11, 4]).map((point) => isInside(polygon, point))).toEqual([
      true,
      false,
      true,
      false,
    ])
  }
})
