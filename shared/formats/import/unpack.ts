/** Takes images out of an atlas, as they were before they were packed. */
import { InputError } from '../../errors'
import { createBitmap, type Bitmap } from '../../image/bitmap'

/** In pixels, y down. */
export interface Packed {
  /** Its top left corner on the page. */
  readonly x: number
  readonly y: number
  /** Its size when upright, without the margins that were trimmed. */
  readonly width: number
  readonly height: number
  /** The quarter turns, counter-clockwise, that it was given on the page. */
  readonly turns: 0 | 1 | 2 | 3
  /** Where it lay in the whole image, and the size of that. */
  readonly left: number
  readonly top: number
  readonly fullWidth: number
  readonly fullHeight: number
}

export function unpack(page: Bitmap, packed: Packed): Bitmap {
  const { x, y, width, height, turns, left, top, fullWidth, fullHeight } = packed
  const [across, down] = turns % 2 === 0 ? [width, height] : [height, width]
  if (
    ![x, y, width, height, left, top, fullWidth, fullHeight].every(Number.isInteger) ||
    Math.min(fullWidth, fullHeight) < 0
  ) {
    throw new InputError('its place and size must be whole numbers')
  }
  // Packers that scale round each number by itself, so a pixel too many is no fault.
  if (Math.min(x, y, width, height) < 0 || x + across > page.width + 1 || y + down > page.height + 1) {
    throw new InputError(`it lies outside its page, which is ${page.width}×${page.height} px`)
  }
  const image = createBitmap(fullWidth, fullHeight)
  for (let v = Math.max(-top, 0); v < Math.min(height, fullHeight - top); v++) {
    for (let u = Math.max(-left, 0); u < Math.min(width, fullWidth - left); u++) {
      const column = x + (turns === 0 ? u : turns === 1 ? v : turns === 2 ? width - 1 - u : height - 1 - v)
      const row = y + (turns === 0 ? v : turns === 1 ? width - 1 - u : turns === 2 ? height - 1 - v : u)
      if (column >= page.width || row >= page.height) continue
      const [from, to] = [(row * page.width + column) * 4, ((top + v) * fullWidth + left + u) * 4]
      if (page.data[from + 3] > 0) for (let c = 0; c < 4; c++) image.data[to + c] = page.data[from + c]
    }
  }
  return image
}

/** For atlases that do not say. No colour of premultiplied art is brighter than its alpha, which soft edges show. */
export function looksPremultiplied({ data }: Bitmap): boolean {
  let hasSoftColour = false
  for (let i = 0; i < data.length; i += 4) {
    const [brightest, alpha] = [Math.max(data[i], data[i + 1], data[i + 2]), data[i + 3]]
    if (brightest > alpha + 2) return false
    hasSoftColour ||= alpha < 128 && brightest > 2
  }
  return hasSoftColour
}

export function withStraightAlpha({ width, height, data }: Bitmap): Bitmap {
  const straight = data.map((value, i) => {
    const alpha = data[i | 3]
    return i % 4 === 3 || alpha === 0 ? value : Math.min(Math.round((value * 255) / alpha), 255)
  })
  return { width, height, data: straight }
}

/** Multiplies red, green, blue and alpha, for formats in which one part has a tint of its own. */
export function tinted({ width, height, data }: Bitmap, tint: readonly number[]): Bitmap {
  return { width, height, data: data.map((value, i) => Math.round(value * tint[i % 4])) }
}
