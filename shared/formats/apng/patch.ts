import type { Bitmap } from '../../image/bitmap'
import { boundsWhere, cutInto } from '../../image/changes'
import type { PixelRect } from '../../model/types'
import { packRows } from './rows'

/** What turns one frame into the next. */
export interface Patch {
  readonly rect: PixelRect
  /** Whether it is laid over the frame before. Otherwise it replaces its rectangle, alpha and all. */
  readonly isOver: boolean
  readonly packed: Uint8Array
}

const pixelsOf = ({ data }: Bitmap): Uint32Array => new Uint32Array(data.buffer, data.byteOffset, data.length / 4)
const cut = (frame: Bitmap, rect: PixelRect): Uint32Array =>
  cutInto(new Uint32Array(rect[2] * rect[3]), pixelsOf(frame), frame.width, rect)

export function replacing(frame: Bitmap, rect: PixelRect): Patch {
  return { rect, isOver: false, packed: packRows(cut(frame, rect), rect[2]) }
}

/** Leaves out the pixels that stay. Null if one that changes is not opaque, as blending would not give it exactly. */
function overlaying(before: Bitmap, frame: Bitmap, rect: PixelRect): Patch | null {
  const [under, pixels] = [cut(before, rect), cut(frame, rect)]
  const bytes = new Uint8Array(pixels.buffer)
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] === under[i]) pixels[i] = 0
    else if (bytes[i * 4 + 3] < 255) return null
  }
  return { rect, isOver: true, packed: packRows(pixels, rect[2]) }
}

/** Null when the frames are alike. */
export function patchBetween(before: Bitmap, frame: Bitmap): Patch | null {
  const [old, pixels] = [pixelsOf(before), pixelsOf(frame)]
  const rect = boundsWhere(frame.width, frame.height, (i) => old[i] !== pixels[i])
  if (!rect) return null
  const [whole, over] = [replacing(frame, rect), overlaying(before, frame, rect)]
  return over && over.packed.length < whole.packed.length ? over : whole
}
