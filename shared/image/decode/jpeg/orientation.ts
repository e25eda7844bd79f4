import { createBitmap, type Bitmap } from '../../bitmap'
import { hasText, viewOf } from '../bytes'

const ORIENTATION_TAG = 0x0112
const ENTRY_BYTES = 12

/** From 1 to 8. A broken EXIF block harms no pixel, so it counts as upright. */
export function readOrientation(exif: Uint8Array): number {
  const view = viewOf(exif)
  const little = hasText(exif, 0, 'II')
  if (exif.length < 8) return 1
  const directory = view.getUint32(4, little)
  if (directory + 2 > exif.length) return 1
  const end = Math.min(exif.length, directory + 2 + view.getUint16(directory, little) * ENTRY_BYTES)
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    const value = view.getUint16(at + 8, little)
    if (view.getUint16(at, little) === ORIENTATION_TAG && value >= 1 && value <= 8) return value
  }
  return 1
}

/** Turns and mirrors stored pixels into the picture as it is meant to be seen. */
export function orient(stored: Bitmap, orientation: number): Bitmap {
  if (orientation === 1) return stored
  const { width, height } = stored
  const transposed = orientation >= 5
  const lastColumnFirst = [2, 3, 7, 8].includes(orientation)
  const lastRowFirst = [3, 4, 6, 7].includes(orientation)
  const upright = transposed ? createBitmap(height, width) : createBitmap(width, height)
  const from = new Uint32Array(stored.data.buffer, stored.data.byteOffset, width * height)
  const to = new Uint32Array(upright.data.buffer)
  for (let y = 0; y < height; y++) {
    const row = lastRowFirst ? height - 1 - y : y
    for (let x = 0; x < width; x++) {
      const column = lastColumnFirst ? width - 1 - x : x
      to[transposed ? column * height + row : row * width + column] = from[y * width + x]
    }
  }
  return upright
}
