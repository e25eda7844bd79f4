import { expect, test } from 'vitest'
import { flat, largestDifference, ramp, sample } from './support'

const alphaOf = (data: Uint8Array) => data.filter((_, i) => i % 4 === 3)

test('a lossless WebP is exact', async () => {
  expect(await flat(sample('lossless.webp'))).toEqual(ramp(true))
})

test.each([
  ['lossy.webp', false],
  ['partitioned.webp', false],
  ['lossy-alpha.webp', true],
])('%s has near colours and exact alpha', async (name, alpha) => {
  const { data } = await flat(sample(name))
  expect(largestDifference(data, ramp(alpha).data)).toBeLessThanOrEqual(12)
  expect(alphaOf(data)).toEqual(alphaOf(ramp(alpha).data))
})

test('a flat picture whose data ends in zeros is not taken for an unfinished file', async () => {
  const file = sample('flat.webp')
  expect([...file.subarray(-10)]).toEqual(Array(10).fill(0))
  const { data } = await flat(file)
  expect(data.every((value, i) => i % 4 === 3 || Math.abs(value - 128) <= 1)).toBe(true)
})

test('an animated WebP is refused with advice', async () => {
  await expect(flat(sample('animated.webp'))).rejects.toThrow(/animated WebP.*PNG/)
})
