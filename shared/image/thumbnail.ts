import type { PixelRect } from '../model/types'
import { createBitmap, type Bitmap } from './bitmap'

const SAMPLES = 4

/** The painted part of an image, reduced to fit a square. It reads few pixels, as it is made on every reload. */
export function thumbnailOf(source: Bitmap, [left, top, width, height]: PixelRect, side: number): Bitmap {
  const step = Math.max(width / side, height / side, 1)
  const target = createBitmap(Math.max(Math.floor(width / step), 1), Math.max(Math.floor(height / step), 1))
  const sum = new Float64Array(4)
  for (let at = 0; at < target.width * target.height; at++) {
    sum.fill(0)
    for (let sample = 0; sample < SAMPLES ** 2; sample++) {
      const x = Math.floor(((at % target.width) + ((sample % SAMPLES) + 0.5) / SAMPLES) * step)
      const y = Math.floor((Math.floor(at / target.width) + (Math.floor(sample / SAMPLES) + 0.5) / SAMPLES) * step)
      const from = (Math.min(top + y, source.height - 1) * source.width + Math.min(left + x, source.width - 1)) * 4
      const alpha = source.data[from + 3]
      for (let c = 0; c < 3; c++) sum[c] += source.data[from + c] * alpha
      sum[3] += alpha
    }
    for (let c = 0; c < 3; c++) target.data[at * 4 + c] = sum[c] / sum[3] + 0.5
    target.data[at * 4 + 3] = sum[3] / SAMPLES ** 2 + 0.5
  }
  return target
}
