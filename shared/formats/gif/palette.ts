import type { Bitmap } from '../../image/bitmap'
import { CLEAR, colourAt, shadeOf, squaredDistance, type Histogram, type Shade } from './colours'
import { quantise } from './quantise'

const MAX_COLOURS = 256
/** Also the file's background index, so a cleared rectangle is transparent in every reader. */
export const CLEAR_INDEX = 0

/** Fixed to the canvas, so what stands still keeps its pixels. */
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]
/** In levels of 255, squared. Smaller errors do not show, and dithering them only makes the file larger. */
const UNSEEN_ERROR = 1.5 ** 2
/** How much grain counts against a mix, next to the error of its average. */
const GRAIN_COST = 0.3
const CACHE_BITS = 18
/** Mixing in an entry pays only if its squared distance from the nearest is less than this many times the error. */
const FARTHEST_MIX = (2 / GRAIN_COST) ** 2

interface Neighbour {
  readonly index: number
  /** The squared distance. */
  readonly gap: number
}

/** One for a whole sequence, so that colours do not flicker. */
export class Palette {
  /** 0xrrggbb, by index. */
  readonly table: readonly number[]
  /** False only for an opaque sequence that needs all 256 entries. */
  readonly hasClearIndex: boolean
  private readonly shades: readonly Shade[]
  /** For each shade, the others, the nearest first. */
  private readonly neighbours: readonly (readonly Neighbour[])[]
  private lastNearest = 0
  private readonly cachedColours = new Int32Array(1 << CACHE_BITS).fill(CLEAR)
  private readonly cachedMixes = new Uint32Array(1 << CACHE_BITS)

  constructor(histogram: Histogram, background?: number) {
    this.hasClearIndex = histogram.hasClear || histogram.colours.length !== MAX_COLOURS
    const room = MAX_COLOURS - Number(this.hasClearIndex)
    const colours = histogram.colours.length <= room ? histogram.colours : quantise(histogram, room, background)
    this.table = this.hasClearIndex ? [0, ...colours] : colours
    this.shades = colours.map(shadeOf)
    this.neighbours = this.shades.map((shade, own) =>
      this.shades
        .flatMap((other, index) => (index === own ? [] : { index, gap: squaredDistance(shade, other) }))
        .sort((a, b) => a.gap - b.gap),
    )
  }

  indicesOf({ width, height, data }: Bitmap): Uint8Array {
    const indices = new Uint8Array(width * height).fill(CLEAR_INDEX)
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        const colour = colourAt(data, i * 4)
        if (colour === CLEAR) continue
        const slot = Math.imul(colour, 0x9e3779b1) >>> (32 - CACHE_BITS)
        if (this.cachedColours[slot] !== colour) {
          this.cachedColours[slot] = colour
          this.cachedMixes[slot] = this.mixFor(shadeOf(colour))
        }
        const mix = this.cachedMixes[slot]
        indices[i] = (BAYER[(y & 3) * 4 + (x & 3)] < mix >> 16 ? mix >> 8 : mix) & 255
      }
    }
    return indices
  }

  /** It starts from the last answer, as pixels are like those beside them. No entry over twice as far from that can be nearer. */
  private nearestTo(shade: Shade): number {
    const { shades } = this
    let nearest = this.lastNearest
    let least = squaredDistance(shades[nearest], shade)
    const reach = 4 * least
    for (const { index, gap } of this.neighbours[nearest]) {
      if (gap > reach) break
      const distance = squaredDistance(shades[index], shade)
      if (distance > least || (distance === least && index > nearest)) continue
      least = distance
      nearest = index
    }
    return (this.lastNearest = nearest)
  }

  /** From the low byte up: the nearest index, a second one, and the sixteenths of the pixels that take the second. */
  private mixFor(shade: Shade): number {
    const { shades } = this
    const offset = Number(this.hasClearIndex)
    const nearest = this.nearestTo(shade)
    const error = squaredDistance(shades[nearest], shade)
    let mix = nearest + offset
    if (error <= UNSEEN_ERROR) return mix
    let least = error
    for (const { index: other, gap } of this.neighbours[nearest]) {
      if (gap > FARTHEST_MIX * error) break
      // The dot product of the steps from the nearest entry to the shade and to the other entry.
      const along = (error + gap - squaredDistance(shades[other], shade)) / 2
      if (along <= 0) continue
      const sixteenths = Math.round((along / gap) * BAYER.length)
      const share = sixteenths / BAYER.length
      const cost = error - 2 * share * along + share * share * gap + GRAIN_COST * share * (1 - share) * gap
      if (cost >= least) continue
      least = cost
      mix = (sixteenths << 16) | ((other + offset) << 8) | (nearest + offset)
    }
    return mix
  }
}
