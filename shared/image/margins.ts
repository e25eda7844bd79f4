/** What lies round paint in an atlas, where filtering reaches. */
import { clamp } from '../math/scalar'
import { createBitmap, type Bitmap } from './bitmap'

/** In pixels. It is enough for the first three halvings of a mipmap. */
const BLEED = 8

/**
 * Gives transparent pixels the colour of the nearest paint. Engines that filter straight alpha mix that colour in, so
 * black there would be a dark fringe.
 */
export function bled({ width, height, data: source }: Bitmap): Bitmap {
  const data = source.slice()
  const pixels = new Uint32Array(data.buffer)
  const isSet = Uint8Array.from(pixels, (_, i) => Math.min(data[i * 4 + 3], 1))
  let front: number[] = []
  const sides = new Int32Array(4)
  function spread(from: number, into: number[]): void {
    const x = from % width
    sides[0] = x > 0 ? from - 1 : from
    sides[1] = x < width - 1 ? from + 1 : from
    sides[2] = from >= width ? from - width : from
    sides[3] = from + width < pixels.length ? from + width : from
    for (const to of sides) {
      if (isSet[to]) continue
      isSet[to] = 1
      pixels[to] = pixels[from]
      data[to * 4 + 3] = 0
      into.push(to)
    }
  }
  for (let i = 0; i < pixels.length; i++) if (source[i * 4 + 3] > 0) spread(i, front)
  for (let ring = 1; ring < BLEED; ring++) {
    const next: number[] = []
    for (const from of front) spread(from, next)
    front = next
  }
  for (let i = 0; i < pixels.length; i++) if (!isSet[i]) pixels[i] = 0
  return { width, height, data }
}

/** With its outermost pixels repeated so many times on every side. */
export function extruded({ width, height, data }: Bitmap, by: number): Bitmap {
  const target = createBitmap(width + 2 * by, height + 2 * by)
  const [from, to] = [data, target.data].map(
    (bytes) => new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4),
  )
  for (let y = 0; y < target.height; y++) {
    const [row, start] = [clamp(y - by, 0, height - 1) * width, y * target.width]
    to.fill(from[row], start, start + by)
    to.set(from.subarray(row, row + width), start + by)
    to.fill(from[row + width - 1], start + by + width, start + target.width)
  }
  return target
}
