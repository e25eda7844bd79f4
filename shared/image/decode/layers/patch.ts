import { createBitmap, opaqueBounds, type Bitmap } from '../../bitmap'

/** Pixels at a place on the file's canvas. */
export interface Patch {
  readonly left: number
  readonly top: number
  readonly bitmap: Bitmap
}

/** How much of a layer shows at a canvas pixel, from 0 to 255. */
export type Mask = (x: number, y: number) => number

/** Canvas pixels; `right` and `bottom` lie just outside. */
export interface Box {
  readonly left: number
  readonly top: number
  readonly right: number
  readonly bottom: number
}

export function boxOf({ left, top, bitmap }: Patch): Box {
  return { left, top, right: left + bitmap.width, bottom: top + bitmap.height }
}

export function boxAround(patches: readonly Patch[]): Box {
  return patches.map(boxOf).reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }))
}

export function blankPatch({ left, top, right, bottom }: Box): Patch {
  return { left, top, bitmap: createBitmap(right - left, bottom - top) }
}

/** The byte at which a canvas pixel starts in the patch's data. */
function offsetAt({ left, top, bitmap }: Patch, x: number, y: number): number {
  return ((y - top) * bitmap.width + x - left) * 4
}

/** Visits each row that two patches share, with the byte at which it starts in each and its length in bytes. */
export function eachSharedRow(a: Patch, b: Patch, visit: (inA: number, inB: number, length: number) => void): void {
  const first = boxOf(a)
  const second = boxOf(b)
  const left = Math.max(first.left, second.left)
  const length = (Math.min(first.right, second.right) - left) * 4
  if (length <= 0) return
  const bottom = Math.min(first.bottom, second.bottom)
  for (let y = Math.max(first.top, second.top); y < bottom; y++) {
    visit(offsetAt(a, left, y), offsetAt(b, left, y), length)
  }
}

/** Cuts a patch down to what is painted; null when nothing is. */
export function trim(patch: Patch): Patch | null {
  const [x, y, width, height] = opaqueBounds(patch.bitmap)
  if (width === 0) return null
  if (width === patch.bitmap.width && height === patch.bitmap.height) return patch
  const trimmed = { left: patch.left + x, top: patch.top + y, bitmap: createBitmap(width, height) }
  eachSharedRow(trimmed, patch, (to, from, length) => {
    trimmed.bitmap.data.set(patch.bitmap.data.subarray(from, from + length), to)
  })
  return trimmed
}

/** Changes the patch in place. */
export function applyMask({ left, top, bitmap: { width, height, data } }: Patch, mask: Mask): void {
  for (let y = 0, at = 3; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at] > 0) data[at] = (data[at] * mask(left + x, top + y)) / 255 + 0.5
    }
  }
}
