import { InputError } from '../../../errors'
import { LIMITS } from '../../../model/limits'
import { checkSize } from '../../bitmap'
import type { Mask, Patch } from './patch'

/** A layered file as its reader hands it over, before tags, masks and clipping mean anything. */
export interface SourceDocument {
  readonly width: number
  readonly height: number
  /** Back to front. */
  readonly nodes: readonly SourceNode[]
}

interface Common {
  /** With its tags. */
  readonly name: string
  readonly id: string | null
  readonly visible: boolean
  readonly opacity: number
  /** Photoshop's name for the blend mode, in lower case. */
  readonly blend: string
  /** Photoshop clips to the nearest unclipped layer below; OpenRaster, to everything below in the group. */
  readonly clip: 'base' | 'stack' | null
  readonly readMask?: () => Mask | null
  /** Why it will not look as it does in the paint program. */
  readonly problems: readonly string[]
}

export interface SourceLayer extends Common {
  readonly kind: 'layer'
  /** Decodes fresh pixels, which the caller may change. */
  readonly read: () => Patch | null
}

export interface SourceGroup extends Common {
  readonly kind: 'group'
  /** Whether its layers blend with each other alone, and not with what lies under the group. */
  readonly isolated: boolean
  readonly children: readonly SourceNode[]
}

/** Changes the picture but has no pixels to show for it, as an adjustment layer does. */
export interface SourceOmission extends Common {
  readonly kind: 'omission'
}

export type SourceNode = SourceLayer | SourceGroup | SourceOmission

/** Photoshop stops at ten. */
const MAX_DEPTH = 64

/** Counts what a layered file asks for, and refuses it once that is past the limits. */
export class Budget {
  private layers = 0
  private pixels = 0

  addLayer(depth: number): void {
    if (++this.layers > LIMITS.layers) throw new InputError(`there are too many layers: the limit is ${LIMITS.layers}`)
    if (depth > MAX_DEPTH) throw new InputError(`groups are nested too deeply: the limit is ${MAX_DEPTH} levels`)
  }

  addPixels(width: number, height: number): void {
    checkSize(width, height)
    this.pixels += width * height
    if (this.pixels <= LIMITS.layeredPixels) return
    const megapixels = Math.floor(LIMITS.layeredPixels / 1e6)
    throw new InputError(`the layers are too large: the limit is ${megapixels} megapixels in all`)
  }
}
