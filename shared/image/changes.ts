/** Compares frames that hold one number for each pixel, top row first. */
import type { PixelRect } from '../model/types'

/** The smallest rectangle around the pixels that pass the test, or null when none does. */
export function boundsWhere(width: number, height: number, test: (pixel: number) => boolean): PixelRect | null {
  let left = width
  let right = 0
  let top = height
  let bottom = 0
  for (let y = 0; y < height; y++) {
    let first = 0
    while (first < width && !test(y * width + first)) first++
    if (first === width) continue
    let end = width
    while (end > right && !test(y * width + end - 1)) end--
    left = Math.min(left, first)
    right = end
    top = Math.min(top, y)
    bottom = y + 1
  }
  return bottom === 0 ? null : [left, top, right - left, bottom - top]
}

export function rectAround(a: PixelRect, b: PixelRect): PixelRect {
  const [left, top] = [Math.min(a[0], b[0]), Math.min(a[1], b[1])]
  return [left, top, Math.max(a[0] + a[2], b[0] + b[2]) - left, Math.max(a[1] + a[3], b[1] + b[3]) - top]
}

/** Copies a rectangle of a frame into `target`, row after row. */
export function cutInto<T extends Uint8Array | Uint32Array>(
  target: T,
  frame: T,
  frameWidth: number,
  [left, top, width, height]: PixelRect,
): T {
  for (let y = 0; y < height; y++) {
    const from = (top + y) * frameWidth + left
    target.set(frame.subarray(from, from + width), y * width)
  }
  return target
}
