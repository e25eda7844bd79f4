import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { drawPage, packAtlas } from '../../../shared/image/atlas'
import { createBitmap, opaqueBounds } from '../../../shared/image/bitmap'
import { encodePng, isExport, withoutExportMark } from '../../../shared/image/encode-png'
import { reduced } from '../../../shared/image/reduce'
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
  test('holds every picture whole, with its edge repeated twice around it', () => {
    const side = fc.integer({ min: 1, max: 24 })
    forAll(
      fc.array(fc.tuple(side, side), { minLength: 1, maxLength: 30, size: 'max' }),
      (sizes) => {
        const bitmaps = sizes.map(([width, height], i) => pattern(width, height, i))
        const pages = packAtlas(bitmaps, { padding: 2, pageSide: 48, powerOfTwo: false })
        expect(pages.flatMap(({ places }) => [...places.keys()])).toHaveLength(bitmaps.length)
        for (const page of pages) {
          expect(Math.max(page.width, page.height)).toBeLessThanOrEqual(48)
          const drawn = drawPage(page)
          for (const [bitmap, { x, y }] of page.places) {
            const [width, height] = [bitmap.width + 4, bitmap.height + 4]
            const around = painted(width, height, (u, v) => pixelAt(drawn, x - 2 + u, y - 2 + v))
            const within = (at, side) => Math.min(Math.max(at - 2, 0), side - 1)
            const wanted = painted(width, height, (u, v) =>
              pixelAt(bitmap, within(u, bitmap.width), within(v, bitmap.height)),
            )
            expect(Buffer.compare(around.data, wanted.data)).toBe(0)
          }
        }
      },
      40,
    )
  })

  test('gives a picture that is larger than a page one to itself, up to the limit', () => {
    const packing = { padding: 1, pageSide: 16, powerOfTwo: false }
    expect(packAtlas([solid(20, 4, RED), solid(3, 3, RED)], packing)).toMatchObject([
      { width: 5, height: 5 },
      { width: 22, height: 6 },
    ])
    expect(() => packAtlas([solid(8191, 1, RED)], packing)).toThrow('lower the scale')
  })

  test('has sides that are powers of two, if asked, and within its limit', () => {
    const packing = { padding: 2, pageSide: 100, powerOfTwo: true }
    expect(packAtlas([solid(40, 9, RED)], packing)).toMatchObject([{ width: 64, height: 16 }])
    expect(packAtlas([solid(40, 40, RED), solid(40, 40, RED)], packing)).toMatchObject([{ width: 64 }, { width: 64 }])
  })

  test('gives transparent pixels the colour of the paint beside them', () => {
    const [page] = packAtlas([onCanvas(solid(1, 1, RED), 5, 1, 2, 0)], {
      padding: 0,
      pageSide: null,
      powerOfTwo: false,
    })
    expect(drawPage(page)).toEqual(painted(5, 1, (x) => [255, 0, 0, x === 2 ? 255 : 0]))
  })
})

test('a reduced picture averages paint by its opacity, and crisp art keeps whole pixels', () => {
  const art = painted(
    4,
    1,
    (x) =>
      [
        [200, 0, 0, 255],
        [0, 0, 0, 0],
        [0, 100, 0, 255],
        [0, 0, 60, 85],
      ][x],
  )
  expect([...reduced(art, 2, 1).data]).toEqual([200, 0, 0, 128, 0, 75, 15, 170])
  expect([...reduced(art, 1, 1, 'crisp').data]).toEqual([0, 100, 0, 255])
})
