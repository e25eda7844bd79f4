import { expect, test } from 'vitest'
import { drawn, flat, largestDifference, pixel, ramp, sample } from './support'

test.each([
  ['baseline.jpg', 5],
  // Its chroma is stored at half the resolution.
  ['progressive.jpg', 12],
  ['cmyk.jpg', 8],
])('%s gives the ramp', async (name, tolerance) => {
  const bitmap = await flat(sample(name))
  expect([bitmap.width, bitmap.height]).toEqual([27, 19])
  expect(largestDifference(bitmap.data, ramp(false).data)).toBeLessThanOrEqual(tolerance)
})

test('a grey JPEG fills all three channels', async () => {
  const expected = drawn(27, 19, (x) => [x * 8, x * 8, x * 8, 255])
  expect(largestDifference((await flat(sample('grey.jpg'))).data, expected.data)).toBeLessThanOrEqual(2)
})

function withExif(tiff: number[]): Uint8Array {
  const file = sample('baseline.jpg')
  const block = [...Buffer.from('Exif\0\0'), ...tiff]
  return Uint8Array.from([0xff, 0xd8, 0xff, 0xe1, 0, block.length + 2, ...block, ...file.subarray(2)])
}

const bigEndian = (value: number) => [77, 77, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, value, 0, 0]
const littleEndian = (value: number) => [73, 73, 42, 0, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, value, 0, 0, 0]

// EXIF defines each orientation by the sides of the picture on which the stored first row and first column lie.
test.each([
  [1, 'top', 'left'],
  [2, 'top', 'right'],
  [3, 'bottom', 'right'],
  [4, 'bottom', 'left'],
  [5, 'left', 'top'],
  [6, 'right', 'top'],
  [7, 'right', 'bottom'],
  [8, 'left', 'bottom'],
])('orientation %i puts the first row at the %s and the first column at the %s', async (value, rowSide, columnSide) => {
  const stored = await flat(sample('baseline.jpg'))
  const [width, height] = value >= 5 ? [19, 27] : [27, 19]
  const expected = drawn(width, height, (x, y) => {
    const distance: Record<string, number> = { left: x, right: width - 1 - x, top: y, bottom: height - 1 - y }
    return pixel(stored, distance[columnSide], distance[rowSide])
  })
  expect(await flat(withExif(bigEndian(value)))).toEqual(expected)
  expect(await flat(withExif(littleEndian(value)))).toEqual(expected)
})

test('a broken EXIF block leaves the picture upright', async () => {
  const upright = await flat(sample('baseline.jpg'))
  for (const tiff of [[], bigEndian(6).slice(0, 14), bigEndian(9)]) expect(await flat(withExif(tiff))).toEqual(upright)
})

test('what a camera appends after the picture is ignored', async () => {
  const file = sample('baseline.jpg')
  expect(await flat(Buffer.concat([file, Buffer.from('a video')]))).toEqual(await flat(file))
})
