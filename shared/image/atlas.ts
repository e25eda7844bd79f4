import type * as MaxRects from 'maxrects-packer'
// @ts-expect-error: this file has no types, but the package's main file exports nothing when Node loads it.
import * as maxRects from 'maxrects-packer/dist/maxrects-packer.mjs'
import { InputError } from '../errors'
import { createBitmap, paste, type Bitmap } from './bitmap'

const { MaxRectsPacker } = maxRects as typeof MaxRects

/** Transparent pixels between neighbours, so that filtering never reads another picture. */
const PADDING = 2

export interface Page {
  readonly width: number
  readonly height: number
  readonly places: ReadonlyMap<Bitmap, { readonly x: number; readonly y: number }>
}

function packWithin(bitmaps: readonly Bitmap[], width: number, height: number): Page[] {
  const packer = new MaxRectsPacker(width, height, PADDING, { smart: false, pot: false })
  for (const bitmap of bitmaps.toSorted((a, b) => b.height - a.height || b.width - a.width)) {
    packer.add(bitmap.width, bitmap.height, bitmap)
  }
  return packer.bins.map(({ rects }) => ({
    width: Math.max(...rects.map((rect) => rect.x + rect.width)),
    height: Math.max(...rects.map((rect) => rect.y + rect.height)),
    places: new Map(rects.map(({ x, y, data }) => [data as Bitmap, { x, y }])),
  }))
}

/** Packs onto one page that is about square, or onto several of at most `maxSide` pixels a side. */
export function packAtlas(bitmaps: readonly Bitmap[], maxSide: number): Page[] {
  const longest = bitmaps.reduce((most, { width, height }) => Math.max(most, width, height), 0)
  if (longest > maxSide)
    throw new InputError(`a picture of ${longest} px does not fit a sheet of ${maxSide} px; lower the scale`)
  const area = bitmaps.reduce((sum, { width, height }) => sum + (width + PADDING) * (height + PADDING), 0)
  for (let side = Math.max(Math.ceil(Math.sqrt(area)), longest); side < maxSide; side = Math.ceil(side * 1.04)) {
    const pages = packWithin(bitmaps, side, side)
    if (pages.length === 1) return pages
  }
  return packWithin(bitmaps, maxSide, maxSide)
}

export function drawPage({ width, height, places }: Page): Bitmap {
  const page = createBitmap(width, height)
  for (const [bitmap, { x, y }] of places) paste(page, bitmap, x, y)
  return page
}
