import type { Bitmap } from './bitmap'

/** RGBA with premultiplied alpha, each from 0 to 65535, top row first. 16 bits keep the colour of faint pixels. */
export interface Surface {
  readonly width: number
  readonly height: number
  readonly data: Uint16Array
}

export const FULL = 65535

/** Smaller levels are chosen this much later than their size suggests, which keeps reduced art sharp. */
export const MIP_BIAS = -0.5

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
    data[i + 3] = alpha / 257 + 0.5
    for (let c = i; c < i + 3; c++) data[c] = Math.min((source[c] * 255) / alpha + 0.5, 255)
  }
  return { width, height, data }
}

/** Half the size, rounded down, as a graphics card makes it: a bilinear sample at each new pixel's centre. */
export function halve(source: Surface): Surface {
  const width = Math.max(source.width >> 1, 1)
  const height = Math.max(source.height >> 1, 1)
  const data = new Uint16Array(width * height * 4)
  const colour = new Float64Array(4)
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      colour.fill(0.5)
      addSample(source, (x + 0.5) / width, (y + 0.5) / height, 1, colour)
      for (let c = 0; c < 4; c++) data[at + c] = colour[c]
    }
  }
  return { width, height, data }
}

/** Adds `weight` times the bilinear sample at (u, v), each from 0 to 1, to `colour`. Edges are clamped. */
export function addSample(
  { width, height, data }: Surface,
  u: number,
  v: number,
  weight: number,
  colour: Float64Array,
): void {
  const x = Math.min(Math.max(u * width - 0.5, 0), width - 1)
  const y = Math.min(Math.max(v * height - 0.5, 0), height - 1)
  const left = x | 0
  const top = y | 0
  const a = (top * width + left) * 4
  const b = left + 1 < width ? a + 4 : a
  const down = top + 1 < height ? width * 4 : 0
  if ((data[a + 3] | data[b + 3] | data[a + down + 3] | data[b + down + 3]) === 0) return
  const right = x - left
  const lower = (y - top) * weight
  const upper = weight - lower
  for (let c = 0; c < 4; c++) {
    colour[c] +=
      (data[a + c] + (data[b + c] - data[a + c]) * right) * upper +
      (data[a + down + c] + (data[b + down + c] - data[a + down + c]) * right) * lower
  }
}

/** An image and its halvings, each made when it is first needed. */
export class Mips {
  private readonly levels: Surface[]

  constructor(bitmap: Bitmap) {
    this.levels = [premultiply(bitmap)]
  }

  level(index: number): Surface {
    while (this.levels.length <= index) this.levels.push(halve(this.levels[this.levels.length - 1]))
    return this.levels[index]
  }
}
