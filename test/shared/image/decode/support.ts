import { readFileSync } from 'node:fs'
import type { Bitmap } from '../../../../shared/image/bitmap'
import { decodeArt } from '../../../../shared/image/decode'
import type { LayeredArt } from '../../../../shared/image/decode/types'
import { solid, type LayerSpec } from '../../../support/art-files'

export const RED = [255, 0, 0, 255]
export const WHITE = [255, 255, 255, 255]

/** A 2×2 red layer at the origin, unless `rest` says otherwise. */
export const square = (name: string, rest: Partial<LayerSpec> = {}): LayerSpec => ({
  name,
  bitmap: solid(2, 2, RED),
  ...rest,
})

export function drawn(width: number, height: number, color: (x: number, y: number) => number[]): Bitmap {
  const pixels = Array.from({ length: width * height }, (_, i) => color(i % width, Math.floor(i / width)))
  return { width, height, data: Uint8Array.from(pixels.flat()) }
}

export function pixel({ width, data }: Bitmap, x: number, y: number): number[] {
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)]
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) return Infinity
  return Array.from(a).reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0)
}

export async function flat(bytes: Uint8Array): Promise<Bitmap> {
  const art = await decodeArt(bytes)
  if (art.kind !== 'flat') throw new Error('The art is layered')
  return art.bitmap
}

export async function layered(bytes: Uint8Array): Promise<LayeredArt> {
  const art = await decodeArt(bytes)
  if (art.kind !== 'layered') throw new Error('The art is flat')
  return art
}

const OVER = {
  normal: (over: number, alpha: number, under: number) => over + under * (1 - alpha),
  additive: (over: number, _: number, under: number) => Math.min(255, over + under),
  multiply: (over: number, alpha: number, under: number) => under * (over / 255 + 1 - alpha),
  screen: (over: number, _: number, under: number) => over + under * (1 - over / 255),
}

/** The visible layers as a game engine draws them, premultiplied. */
function stage({ width, height, layers }: LayeredArt): Uint8ClampedArray {
  const out = new Uint8ClampedArray(width * height * 4)
  for (const { left, top, bitmap, opacity, blend } of layers.filter((layer) => layer.visible)) {
    const over = OVER[blend]
    for (let y = Math.max(0, top); y < Math.min(height, top + bitmap.height); y++) {
      for (let x = Math.max(0, left); x < Math.min(width, left + bitmap.width); x++) {
        const from = ((y - top) * bitmap.width + x - left) * 4
        const to = (y * width + x) * 4
        const alpha = (bitmap.data[from + 3] / 255) * opacity
        for (let i = 0; i < 3; i++) out[to + i] = over(bitmap.data[from + i] * alpha, alpha, out[to + i])
        out[to + 3] = alpha * 255 + out[to + 3] * (1 - alpha)
      }
    }
  }
  return out
}

/** The mean difference, in levels of 255, between the art on stage and a picture. */
export function meanError(art: LayeredArt, { data }: Bitmap): number {
  const staged = stage(art)
  let sum = 0
  for (let at = 0; at < data.length; at += 4) {
    for (let i = 0; i < 3; i++) sum += Math.abs(staged[at + i] - (data[at + i] * data[at + 3]) / 255)
    sum += Math.abs(staged[at + 3] - data[at + 3])
  }
  return sum / data.length
}

export const sample = (name: string): Uint8Array =>
  new Uint8Array(readFileSync(new URL(`files/${name}`, import.meta.url)))

/** What the samples hold. */
export const ramp = (alpha: boolean): Bitmap => drawn(27, 19, (x, y) => [x * 8, y * 12, 128, alpha ? 255 - x * 8 : 255])
