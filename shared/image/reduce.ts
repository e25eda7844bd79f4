import type { Filter } from '../model/types'
import { createBitmap, type Bitmap } from './bitmap'

/** Each new pixel is the average of the paint that it covers, or for crisp art the pixel at its centre. */
export function reduced(source: Bitmap, width: number, height: number, filter: Filter = 'smooth'): Bitmap {
  if (width === source.width && height === source.height) return source
  const target = createBitmap(width, height)
  const [stepX, stepY] = [source.width / width, source.height / height]
  const [reachX, reachY] = filter === 'crisp' ? [1e-6, 1e-6] : [stepX, stepY]
  const sum = new Float64Array(4)
  for (let at = 0; at < width * height; at++) {
    const left = ((at % width) + 0.5) * stepX - (filter === 'crisp' ? 0 : reachX / 2)
    const top = (Math.floor(at / width) + 0.5) * stepY - (filter === 'crisp' ? 0 : reachY / 2)
    sum.fill(0)
    for (let y = Math.max(Math.floor(top), 0); y < Math.min(top + reachY, source.height); y++) {
      const high = (Math.min(y + 1, top + reachY) - Math.max(y, top)) / reachY
      for (let x = Math.max(Math.floor(left), 0); x < Math.min(left + reachX, source.width); x++) {
        const from = (y * source.width + x) * 4
        const alpha = (source.data[from + 3] * high * (Math.min(x + 1, left + reachX) - Math.max(x, left))) / reachX
        for (let c = 0; c < 3; c++) sum[c] += source.data[from + c] * alpha
        sum[3] += alpha
      }
    }
    for (let c = 0; c < 4; c++) target.data[at * 4 + c] = (c < 3 ? sum[c] / sum[3] : sum[3]) + 0.5
  }
  return target
}
