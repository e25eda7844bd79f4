import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { pngFile } from '../../../support/art-files'
import { corpus, hasCorpus } from '../../../support/corpus'
import { flat, largestDifference, ramp } from './support'

const names = hasCorpus ? readdirSync(corpus('png')).filter((name) => name.endsWith('.png')) : ['the corpus']

/** Colour means nothing where alpha is 0. */
const visible = (data: Uint8Array) => data.map((value, i) => (data[i | 3] === 0 ? 0 : value))

describe.skipIf(!hasCorpus)('PngSuite', () => {
  test.each(names)('%s decodes to its reference pixels', async (name) => {
    const { data } = await flat(readFileSync(corpus('png', name)))
    const expected = readFileSync(corpus('png', name.replace('.png', '.rgba')))
    expect(largestDifference(visible(data), visible(expected))).toBeLessThanOrEqual(1)
  })
})

test('a PNG in the middle of a larger buffer decodes', async () => {
  const padded = Buffer.concat([Buffer.alloc(3), pngFile(ramp(true)), Buffer.alloc(5)])
  expect(await flat(padded.subarray(3, -5))).toEqual(ramp(true))
})
