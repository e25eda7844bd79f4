import { InputError } from '../../errors'
import { checkSize } from '../../image/bitmap'
import { LIMITS } from '../../model/limits'

/** Counts the pixels of a rig's images, so that a small file cannot ask for more memory than there is. */
export class PixelBudget {
  private pixels = 0

  add(width: number, height: number): void {
    checkSize(width, height)
    this.pixels += Math.max(width, 0) * Math.max(height, 0)
    if (this.pixels <= LIMITS.layeredPixels) return
    throw new InputError(`its images have more than ${Math.floor(LIMITS.layeredPixels / 1e6)} megapixels in all`)
  }
}
