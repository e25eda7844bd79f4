import type { Bitmap } from './bitmap'
import { Span } from './span'
import { premultiply, type Surface } from './surface'

/** Smaller levels are chosen this much later than their size suggests, which keeps reduced art sharp. */
export const MIP_BIAS = -0.5

/** Half the size, rounded down, as a graphics card makes it: a bilinear sample at each new pixel's centre. */
export function halve(source: Surface): Surface {
  const width = Math.max(source.width >> 1, 1)
  const height = Math.max(source.height >> 1, 1)
  const data = new Uint16Array(width * height * 4)
  const span = Object.assign(new Span(width), { count: width, start: 0.5, u: 0, uStep: 1 / width, vStep: 0 })
  span.coverages.fill(1)
  for (let y = 0; y < height; y++) {
    span.v = (y + 0.5) / height
    span.sample(source, 1, false)
    for (let i = 0; i < width * 4; i++) data[y * width * 4 + i] = span.colours[i] + 0.5
  }
  return { width, height, data }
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
