/** Colours here are 0xrrggbb. */
import type { Bitmap } from '../../image/bitmap'

export const CLEAR = -1

/** A pixel that is at least half opaque keeps its own colour, mixed with nothing, so edges have no fringe. */
export function colourAt(data: Uint8Array, at: number): number {
  return data[at + 3] < 128 ? CLEAR : (data[at] << 16) | (data[at + 1] << 8) | data[at + 2]
}

/** Red, green and blue, each scaled by how much the eye minds an error in it. */
export type Shade = readonly [number, number, number]

const WEIGHTS: Shade = [0.55, 0.72, 0.42]

export function shadeOf(colour: number): Shade {
  return [(colour >> 16) * WEIGHTS[0], ((colour >> 8) & 255) * WEIGHTS[1], (colour & 255) * WEIGHTS[2]]
}

export function colourOf(shade: Shade): number {
  return shade.reduce((colour, value, c) => (colour << 8) | Math.round(value / WEIGHTS[c]), 0)
}

/** The weights' squares add up to 1, so two greys that are one level apart give 1. */
export function squaredDistance(a: Shade, b: Shade): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2
}

export function nearestIndex(shades: readonly Shade[], shade: Shade): number {
  let nearest = 0
  let least = Infinity
  for (let i = 0; i < shades.length; i++) {
    const distance = squaredDistance(shades[i], shade)
    if (distance >= least) continue
    least = distance
    nearest = i
  }
  return nearest
}

/** Counts the colours of a sequence, in memory that does not grow with its length. */
export class Histogram {
  /** Pixels by colour. Counts stop at the largest that fits. */
  readonly counts = new Uint32Array(1 << 24)
  readonly colours: number[] = []
  hasClear = false
  private painted = 0
  private translucent = 0

  add({ width, data }: Bitmap): void {
    const { counts } = this
    const isTranslucent = (at: number): boolean => at >= 0 && data[at + 3] > 16 && data[at + 3] < 240
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] === 0) {
        this.hasClear = true
        continue
      }
      this.painted++
      // A smooth outline is too thin to reach two pixels both to the left and upwards.
      if (isTranslucent(at) && isTranslucent(at - 8) && isTranslucent(at - width * 8)) this.translucent++
      const colour = colourAt(data, at)
      if (colour === CLEAR) this.hasClear = true
      else if (counts[colour] < 0xffffffff && counts[colour]++ === 0) this.colours.push(colour)
    }
  }

  /** How much of the paint is plainly see-through, outlines aside, from 0 to 1. */
  get translucentShare(): number {
    return this.translucent / Math.max(this.painted, 1)
  }
}
