import fc from 'fast-check'
import { expect, test } from 'vitest'
import { packRuns, unpackRuns } from '../../../shared/image/runs'
import { solid } from '../../support/art-files'

test('any pixels come back from packing as they were, wherever they lie in memory', () => {
  const run = fc.tuple(fc.constantFrom(0, 7, 255), fc.constantFrom(1, 2, 3, 4, 5, 60))
  fc.assert(
    fc.property(fc.array(run, { minLength: 1 }), fc.nat(4), (runs, offset) => {
      const bytes = runs.flatMap(([value, count]) => Array(count * 4).fill(value))
      const data = new Uint8Array([...Array(offset).fill(1), ...bytes]).subarray(offset)
      expect([...unpackRuns(packRuns({ width: bytes.length / 4, height: 1, data })).data]).toEqual(bytes)
    }),
    { seed: 6, numRuns: 500 },
  )
})

test('one colour packs to one run', () => {
  expect(packRuns(solid(300, 200, [1, 2, 3, 4])).runs).toHaveLength(3)
})
