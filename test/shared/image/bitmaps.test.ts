import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { drawPage, packAtlas } from '../../../shared/image/atlas'
import { createBitmap, opaqueBounds } from '../../../shared/image/bitmap'
import { encodePng, isExport, withoutExportMark } from '../../../shared/image/encode-png'
import { thumbnailOf } from '../../../shared/image/thumbnail'
import { pngFile, solid } from '../../support/art-files'
import { forAll } from '../../support/numbers'
import { CLEAR, onCanvas, painted, pattern, pixelAt, readPng, RED } from '../../support/pixels'

test('opaque bounds hold the faintest pixel, and are all zeros for a blank image', () => {
  expect(opaqueBounds(onCanvas(solid(3, 2, [0, 0, 0, 1]), 9, 9, 6, 1))).toEqual([6, 1, 3, 2])
  expect(opaqueBounds(solid(4, 4, [255, 255, 255, 0]))).toEqual([0, 0, 0, 0])
})

test('a bitmap past the limits is refused by its size', () => {
  expect(() => createBitmap(20_000, 1)).toThrow('20000×1 px is too large')
  expect(() => createBitmap(10_000, 10_000)).toThrow('too large')
})

test('a thumbnail shows the painted part in its own shape', () => {
  const art = onCanvas(solid(80, 20, RED), 100, 100, 10, 50)
  expect(thumbnailOf(art, [10, 50, 80, 20], 16)).toEqual(solid(16, 4, RED))
  expect(thumbnailOf(solid(9, 9, CLEAR), [0, 0, 0, 0], 16)).toEqual(solid(1, 1, CLEAR))
})

describe('an exported PNG', () => {
  const art = pattern(7, 3)

  test('holds its pixels and is known for an export', () => {
    expect(readPng(encodePng(art))).toEqual(art)
    expect([encodePng(art), pngFile(art), new Uint8Array()].map(isExport)).toEqual([true, false, false])
  })

  test('is a whole, ordinary PNG once its mark is taken off', () => {
    const bytes = withoutExportMark(Buffer.from(encodePng(art)))
    expect([isExport(bytes), readPng(bytes)]).toEqual([false, art])
  })
})

describe('an atlas', () => {
  test('holds every picture whole, with two clear pixels around it', () => {
    const side = fc.integer({ min: 1, max: 24 })
    forAll(
      fc.array(fc.tuple(side, side), { minLength: 1, maxLength: 30, size: 'max' }),
      (sizes) => {
        const bitmaps = sizes.map(([width, height], i) => pattern(width, height, i))
        const pages = packAtlas(bitmaps, 48)
        expect(pages.flatMap(({ places }) => [...places.keys()])).toHaveLength(bitmaps.length)
        for (const page of pages) {
          expect(Math.max(page.width, page.height)).toBeLessThanOrEqual(48)
          const drawn = drawPage(page)
          for (const [bitmap, { x, y }] of page.places) {
            const [width, height] = [bitmap.width + 4, bitmap.height + 4]
            const around = painted(width, height, (u, v) => pixelAt(drawn, x - 2 + u, y - 2 + v))
            expect(Buffer.compare(around.data, onCanvas(bitmap, width, height, 2, 2).data)).toBe(0)
          }
        }
      },
      40,
    )
  })

  test('takes a picture of its own size, and refuses a larger one', () => {
    expect(packAtlas([solid(16, 16, RED)], 16)).toMatchObject([{ width: 16, height: 16 }])
    expect(() => packAtlas([solid(17, 1, RED)], 16)).toThrow('lower the scale')
  })
})
