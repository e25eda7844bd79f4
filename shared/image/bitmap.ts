import { InputError } from '../errors'
import { LIMITS } from '../model/limits'
import type { PixelRect } from '../model/types'

/** 8-bit sRGB pixels as RGBA with straight alpha, top row first. */
export interface Bitmap {
  readonly width: number
  readonly height: number
  readonly data: Uint8Array
}

/** Refuses a size that is past the limits, before anything is allocated for it. */
export function checkSize(width: number, height: number): void {
  if (Math.max(width, height) <= LIMITS.imageSide && width * height <= LIMITS.imagePixels) return
  const megapixels = Math.floor(LIMITS.imagePixels / 1e6)
  throw new InputError(
    `${width}×${height} px is too large: the limit is ${LIMITS.imageSide} px a side and ${megapixels} megapixels`,
  )
}

export function createBitmap(width: number, height: number): Bitmap {
  checkSize(width, height)
  return { width, height, data: new Uint8Array(width * height * 4) }
}

/** The smallest rectangle around every pixel that is not fully transparent; all zeros when there is none. */
export function opaqueBounds({ width, height, data }: Bitmap): PixelRect {
  let left = width
  let right = 0
  let top = height
  let bottom = 0
  for (let y = 0; y < height; y++) {
    const row = y * width * 4 + 3
    let first = 0
    while (first < width && data[row + first * 4] === 0) first++
    if (first === width) continue
    let end = width
    while (data[row + (end - 1) * 4] === 0) end--
    left = Math.min(left, first)
    right = Math.max(right, end)
    top = Math.min(top, y)
    bottom = y + 1
  }
  return right === 0 ? [0, 0, 0, 0] : [left, top, right - left, bottom - top]
}

/** Copies `source` over `target`, its top left corner at (left, top). It must fit. */
export function paste(target: Bitmap, source: Bitmap, left: number, top: number): void {
  const rowBytes = source.width * 4
  for (let y = 0; y < source.height; y++) {
    target.data.set(source.data.subarray(y * rowBytes, (y + 1) * rowBytes), ((top + y) * target.width + left) * 4)
  }
}

/** What lies outside the source is transparent. */
export function crop(source: Bitmap, [left, top, width, height]: PixelRect): Bitmap {
  const target = createBitmap(width, height)
  const [first, end] = [Math.max(left, 0), Math.min(left + width, source.width)]
  for (let y = Math.max(top, 0); y < Math.min(top + height, source.height) && first < end; y++) {
    const row = source.data.subarray((y * source.width + first) * 4, (y * source.width + end) * 4)
    target.data.set(row, ((y - top) * width + first - left) * 4)
  }
  return target
}
