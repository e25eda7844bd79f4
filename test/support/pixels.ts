import { decode } from 'fast-png'
import type { Bitmap } from '../../shared/image/bitmap'

export const RED = [255, 0, 0, 255]
export const BLUE = [0, 0, 255, 255]
export const WHITE = [255, 255, 255, 255]
export const CLEAR = [0, 0, 0, 0]

export function painted(width: number, height: number, colourAt: (x: number, y: number) => readonly number[]): Bitmap {
  const data = new Uint8Array(width * height * 4)
  for (let i = 0; i < width * height; i++) data.set(colourAt(i % width, Math.floor(i / width)), i * 4)
  return { width, height, data }
}

export function pixelAt({ width, height, data }: Bitmap, x: number, y: number): number[] {
  if (x < 0 || y < 0 || x >= width || y >= height) return CLEAR
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)]
}

export const pixelsOf = (bitmap: Bitmap): number[][] =>
  Array.from({ length: bitmap.width * bitmap.height }, (_, i) => [...bitmap.data.subarray(i * 4, i * 4 + 4)])

/** Opaque, with no two neighbours alike. */
export const pattern = (width: number, height: number, seed = 0): Bitmap =>
  painted(width, height, (x, y) => [(x * 37 + seed) % 256, (y * 59) % 256, (x * y * 11 + seed * 7) % 256, 255])

/** A picture on a transparent canvas of another size. */
export const onCanvas = (art: Bitmap, width: number, height: number, left: number, top: number): Bitmap =>
  painted(width, height, (x, y) => pixelAt(art, x - left, y - top))

export const enlarged = (art: Bitmap, times: number): Bitmap =>
  painted(art.width * times, art.height * times, (x, y) => pixelAt(art, Math.floor(x / times), Math.floor(y / times)))

/** Reads an 8-bit RGBA file with a library, not with Sinew's decoder. */
export function readPng(bytes: Uint8Array): Bitmap {
  const { width, height, data } = decode(bytes, { checkCrc: true })
  return { width, height, data: new Uint8Array(data) }
}
