/** What lies round paint in an atlas, where filtering reaches. */
import { clamp } from '../math/scalar'
import { createBitmap, type Bitmap } from './bitmap'

/** In pixels. It is enough for the first three halvings of a mipmap. */
const BLEED = 8

/** The set pixels, less those that have set ones all round. */
function edgesOfPaint(isSet: Uint8Array, width: number): number[] {
  const edges: number[] = []
  for (let i = 0; i < isSet.length; i++) {
    if (isSet[i] === 0) continue
    const isInside = i >= width && i + width < isSet.length
    if (!isInside || (isSet[i - 1] & isSet[i + 1] & isSet[i - width] & isSet[i + width]) === 0) edges.push(i)
  }
  return edges
}

/**
 * Gives transparent pixels the colour of the nearest paint. Engines that filter straight alpha mix that colour in, so
 * black there would be a dark fringe.
 */
export function bled({ width, height, data: source }: Bitmap): Bitmap {
  const data = new Uint8Array(source)
  const pixels = new Uint32Array(data.buffer)
  const isSet = new Uint8Array(pixels.length)
  for (let i = 0; i < pixels.length; i++) {
    if (data[i * 4 + 3] > 0) isSet[i] = 1
    else pixels[i] = 0
  }
  let next: number[] = []
  function reach(from: number, to: number): void {
    isSet[to] = 1
    pixels[to] = pixels[from]
    data[to * 4 + 3] = 0
    next.push(to)
  }
  function spread(from: number, x: number): void {
    if (x > 0 && isSet[from - 1] === 0) reach(from, from - 1)
    if (x < width - 1 && isSet[from + 1] === 0) reach(from, from + 1)
    if (from >= width && isSet[from - width] === 0) reach(from, from - width)
    if (from + width < pixels.length && isSet[from + width] === 0) reach(from, from + width)
  }
  for (const edge of edgesOfPaint(isSet, width)) spread(edge, edge % width)
  for (let ring = 1; ring < BLEED; ring++) {
    const front = next
    next = []
    for (const from of front) spread(from, from % width)
  }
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
