/** A run of pixels in one row, on its way from a texture to a surface. Each step is one loop that calls nothing. */
import type { BlendMode } from '../model/types'
import { FULL, type Surface } from './surface'

export class Span {
  count = 0
  /** A place on the texture, each from 0 to 1, and the step from pixel to pixel. Its first pixel is `start` steps on. */
  start = 0.5
  u = 0.5
  v = 0.5
  uStep = 0.5
  vStep = 0.5
  /** How much of each pixel is covered. */
  readonly coverages: Float64Array
  /** Premultiplied, from 0 to FULL. */
  readonly colours: Float64Array

  constructor(room: number) {
    this.coverages = new Float64Array(room)
    this.colours = new Float64Array(room * 4)
  }

  /** Sets the colours to a share of the bilinear samples, or with `adds` adds that. Edges are clamped. */
  sample({ width, height, data }: Surface, share: number, adds: boolean): void {
    const { count, start, u, v, uStep, vStep, coverages, colours } = this
    for (let i = 0; i < count; i++) {
      const at = i << 2
      if (!adds) colours[at] = colours[at + 1] = colours[at + 2] = colours[at + 3] = 0
      const weight = coverages[i] * share
      if (weight === 0) continue
      let x = (u + (start + i) * uStep) * width - 0.5
      let y = (v + (start + i) * vStep) * height - 0.5
      x = x < 0 ? 0 : x > width - 1 ? width - 1 : x
      y = y < 0 ? 0 : y > height - 1 ? height - 1 : y
      const left = x | 0
      const top = y | 0
      const a = (Math.imul(top, width) + left) << 2
      const b = left + 1 < width ? a + 4 : a
      const down = top + 1 < height ? width << 2 : 0
      const c = a + down
      const d = b + down
      if ((data[a + 3] | data[b + 3] | data[c + 3] | data[d + 3]) === 0) continue
      const right = x - left
      const lower = (y - top) * weight
      const upper = weight - lower
      colours[at] += (data[a] + (data[b] - data[a]) * right) * upper + (data[c] + (data[d] - data[c]) * right) * lower
      colours[at + 1] +=
        (data[a + 1] + (data[b + 1] - data[a + 1]) * right) * upper +
        (data[c + 1] + (data[d + 1] - data[c + 1]) * right) * lower
      colours[at + 2] +=
        (data[a + 2] + (data[b + 2] - data[a + 2]) * right) * upper +
        (data[c + 2] + (data[d + 2] - data[c + 2]) * right) * lower
      colours[at + 3] +=
        (data[a + 3] + (data[b + 3] - data[a + 3]) * right) * upper +
        (data[c + 3] + (data[d + 3] - data[c + 3]) * right) * lower
    }
  }

  /** Sets the colours to a share of the nearest texels. Past the image they are clear if it is `cropped`, and else its edge's. */
  pick({ width, height, data }: Surface, share: number, cropped: boolean): void {
    const { count, start, u, v, uStep, vStep, coverages, colours } = this
    for (let i = 0; i < count; i++) {
      const x = Math.floor((u + (start + i) * uStep) * width)
      const y = Math.floor((v + (start + i) * vStep) * height)
      const column = Math.min(Math.max(x, 0), width - 1)
      const row = Math.min(Math.max(y, 0), height - 1)
      const weight = cropped && (column !== x || row !== y) ? 0 : coverages[i] * share
      for (let c = 0; c < 4; c++) colours[i * 4 + c] = data[(row * width + column) * 4 + c] * weight
    }
  }

  /** Blends the tinted colours over the pixels from `first` on. Where those are transparent, every mode is normal. */
  blend({ data }: Surface, first: number, tint: readonly number[], mode: BlendMode): void {
    const { count, colours } = this
    const red = tint[0]
    const green = tint[1]
    const blue = tint[2]
    const isNormal = mode === 'normal'
    for (let i = 0; i < count; i++) {
      const from = i << 2
      if (colours[from + 3] === 0) continue
      const at = (first + i) << 2
      const kept = 1 - colours[from + 3] * (1 / FULL)
      if (isNormal) {
        data[at] = colours[from] * red + data[at] * kept + 0.5
        data[at + 1] = colours[from + 1] * green + data[at + 1] * kept + 0.5
        data[at + 2] = colours[from + 2] * blue + data[at + 2] * kept + 0.5
      } else {
        for (let c = 0; c < 3; c++) {
          const source = colours[from + c] * tint[c]
          const target = data[at + c]
          if (mode === 'additive') data[at + c] = Math.min(source + target, FULL) + 0.5
          else if (mode === 'screen') data[at + c] = source + target - (source * target) / FULL + 0.5
          else data[at + c] = source + target * kept + (source * (target - data[at + 3])) / FULL + 0.5
        }
      }
      data[at + 3] = colours[from + 3] + data[at + 3] * kept + 0.5
    }
  }
}
