import type { Bitmap } from './bitmap'

/** RGBA with premultiplied alpha, each from 0 to 65535, top row first. 16 bits keep the colour of faint pixels. */
export interface Surface {
  readonly width: number
  readonly height: number
  readonly data: Uint16Array
}

export const FULL = 65535

export function premultiply({ width, height, data: source }: Bitmap): Surface {
  const data = new Uint16Array(source.length)
  for (let i = 0; i < data.length; i += 4) {
    const alpha = source[i + 3] * 257
    if (alpha === 0) continue
    data[i] = (source[i] * alpha) / 255 + 0.5
    data[i + 1] = (source[i + 1] * alpha) / 255 + 0.5
    data[i + 2] = (source[i + 2] * alpha) / 255 + 0.5
    data[i + 3] = alpha
  }
  return { width, height, data }
}

export function unpremultiply({ width, height, data: source }: Surface): Bitmap {
  const data = new Uint8Array(source.length)
  for (let i = 0; i < data.length; i += 4) {
    const alpha = source[i + 3]
    if (alpha < 129) continue
    data[i] = source[i] < alpha ? (source[i] * 255) / alpha + 0.5 : 255
    data[i + 1] = source[i + 1] < alpha ? (source[i + 1] * 255) / alpha + 0.5 : 255
    data[i + 2] = source[i + 2] < alpha ? (source[i + 2] * 255) / alpha + 0.5 : 255
    data[i + 3] = alpha / 257 + 0.5
  }
  return { width, height, data }
}
