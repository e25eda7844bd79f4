import type * as MaxRects from 'maxrects-packer'
// @ts-expect-error: this file has no types, but the package's main file exports nothing when Node loads it.
import * as maxRects from 'maxrects-packer/dist/maxrects-packer.mjs'
import { InputError } from '../errors'
import { LIMITS } from '../model/limits'
import type { ExportOptions } from '../model/types'
import { createBitmap, crop, paste, type Bitmap } from './bitmap'
import { bled, extruded } from './margins'

const { MaxRectsPacker } = maxRects as typeof MaxRects

/** The largest texture that every phone takes. */
export const SAFE_SIDE = 4096

export type Packing = Pick<ExportOptions, 'padding' | 'pageSide' | 'powerOfTwo'>

export interface Page {
  readonly width: number
  readonly height: number
  readonly padding: number
  /** The top left corner of each picture, within its padding. */
  readonly places: ReadonlyMap<Bitmap, { readonly x: number; readonly y: number }>
}

export const powerOfTwoFor = (size: number): number => 2 ** Math.ceil(Math.log2(size))

function packWithin(bitmaps: readonly Bitmap[], [width, height]: readonly number[], packing: Packing): Page[] {
  const { padding, powerOfTwo } = packing
  const packer = new MaxRectsPacker(width, height, 0, { smart: false, pot: false })
  for (const bitmap of bitmaps) packer.add(bitmap.width + 2 * padding, bitmap.height + 2 * padding, bitmap)
  const sideFor = (ends: number[]): number => {
    const used = ends.reduce((most, end) => Math.max(most, end))
    return powerOfTwo ? powerOfTwoFor(used) : used
  }
  return packer.bins.map(({ rects }) => ({
    width: sideFor(rects.map((rect) => rect.x + rect.width)),
    height: sideFor(rects.map((rect) => rect.y + rect.height)),
    padding,
    places: new Map(rects.map(({ x, y, data }) => [data as Bitmap, { x: x + padding, y: y + padding }])),
  }))
}

/** The sizes to try for a single page, the smallest first. */
function* sizesFrom(least: number, most: number, powerOfTwo: boolean): Generator<number[]> {
  for (
    let side = powerOfTwo ? powerOfTwoFor(least) : least;
    side <= most;
    side = Math.ceil(side * (powerOfTwo ? 2 : 1.04))
  ) {
    if (powerOfTwo && side > 1) yield [side, side / 2]
    yield [side, side]
  }
}

function packSorted(bitmaps: readonly Bitmap[], most: number, packing: Packing): Page[] {
  const margins = 2 * packing.padding
  const longest = bitmaps.reduce((known, { width, height }) => Math.max(known, width, height), 1) + margins
  const area = bitmaps.reduce((sum, { width, height }) => sum + (width + margins) * (height + margins), 0)
  for (const size of sizesFrom(Math.max(Math.ceil(Math.sqrt(area)), longest), most, packing.powerOfTwo)) {
    const pages = size[1] >= (bitmaps.at(0)?.height ?? 0) + margins ? packWithin(bitmaps, size, packing) : []
    if (pages.length === 1) return pages
  }
  return packWithin(bitmaps, [most, most], packing)
}

/** The longest side that a page of at most `wanted` pixels can have. */
export const longestSide = (wanted: number, powerOfTwo: boolean): number =>
  powerOfTwo ? 2 ** Math.floor(Math.log2(wanted)) : wanted

export function checkFitsPage(side: number): void {
  if (side > LIMITS.pageSide)
    throw new InputError(`a picture of ${side} px does not fit a page of ${LIMITS.pageSide} px; lower the scale`)
}

/** Packs onto one page that is about square, or onto several. A picture that is too large for a page gets a larger one to itself. */
export function packAtlas(bitmaps: readonly Bitmap[], packing: Packing): Page[] {
  const most = longestSide(packing.pageSide ?? SAFE_SIDE, packing.powerOfTwo)
  const sideOf = ({ width, height }: Bitmap): number => Math.max(width, height) + 2 * packing.padding
  const sorted = bitmaps.toSorted((a, b) => b.height - a.height || b.width - a.width)
  const large = sorted.filter((bitmap) => sideOf(bitmap) > most)
  for (const bitmap of large) checkFitsPage(sideOf(bitmap))
  return [
    ...packSorted(
      sorted.filter((bitmap) => sideOf(bitmap) <= most),
      most,
      packing,
    ),
    ...large.flatMap((bitmap) => packWithin([bitmap], [sideOf(bitmap), sideOf(bitmap)], packing)),
  ]
}

/** Filtering at a picture's edge then finds neither a neighbour nor black. */
export function drawPage({ width, height, padding, places }: Page): Bitmap {
  const page = createBitmap(width, height)
  for (const [bitmap, { x, y }] of places) paste(page, extruded(bled(bitmap), padding), x - padding, y - padding)
  return page
}

/** For frames, which have nothing round them. The padding is clear, with the colour of the nearest paint. */
export function drawClearPage({ width, height, padding, places }: Page): Bitmap {
  const page = createBitmap(width, height)
  for (const [bitmap, { x, y }] of places) {
    const padded = crop(bitmap, [-padding, -padding, bitmap.width + 2 * padding, bitmap.height + 2 * padding])
    paste(page, bled(padded), x - padding, y - padding)
  }
  return page
}
