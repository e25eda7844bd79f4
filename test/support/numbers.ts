import fc from 'fast-check'
import { expect } from 'vitest'

export const radians = (degrees: number): number => (degrees * Math.PI) / 180

/** Evenly spread, in thousandths. fast-check's doubles crowd about zero. */
export const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000)

/** Checks a property on the same cases in every run. */
export function forAll<T>(cases: fc.Arbitrary<T>, check: (value: T) => void, numRuns = 300): void {
  fc.assert(
    fc.property(cases, (value) => void check(value)),
    { seed: 20261221, numRuns },
  )
}

export function expectNear(actual: Iterable<number>, expected: Iterable<number>, tolerance = 1e-6): void {
  const wanted = [...expected]
  const snapped = [...actual].map((value, i) => (Math.abs(value - wanted[i]) <= tolerance ? wanted[i] : value))
  expect(snapped).toEqual(wanted)
}

/** The size of the smaller turn between two directions, in degrees. */
export const angleBetween = (a: number, b: number): number => Math.abs(((((a - b) % 360) + 540) % 360) - 180)
