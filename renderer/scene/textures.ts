import { DataTexture, LinearFilter, LinearMipmapLinearFilter, NearestFilter, type Texture } from 'three'
import type { Bitmap } from '../../shared/image/bitmap'
import { halve } from '../../shared/image/mips'
import { premultiply, unpremultiply } from '../../shared/image/surface'
import type { Filter } from '../../shared/model/types'

/** What missing art shows: a faint wash, which the overlay outlines and names. */
export const PLACEHOLDER: Bitmap = { width: 1, height: 1, data: new Uint8Array([255, 107, 107, 40]) }

/** A texture for each bitmap, uploaded once. */
export class Textures {
  private readonly uploaded = new Map<Bitmap, Texture>()
  private filter: Filter = 'smooth'

  constructor(private readonly maxSide: number) {}

  of(bitmap: Bitmap): Texture {
    const texture = this.uploaded.get(bitmap) ?? this.create(bitmap)
    this.uploaded.set(bitmap, texture)
    return texture
  }

  /** Frees all but these. A change of filter frees all. */
  keepOnly(bitmaps: ReadonlySet<Bitmap | undefined>, filter: Filter = this.filter): void {
    for (const [bitmap, texture] of this.uploaded) {
      if (bitmaps.has(bitmap) && filter === this.filter) continue
      texture.dispose()
      this.uploaded.delete(bitmap)
    }
    this.filter = filter
  }

  private create(bitmap: Bitmap): Texture {
    if (Math.max(bitmap.width, bitmap.height) > this.maxSide)
      return this.create(unpremultiply(halve(premultiply(bitmap))))
    const smooth = this.filter === 'smooth'
    return Object.assign(new DataTexture(bitmap.data, bitmap.width, bitmap.height), {
      premultiplyAlpha: true,
      generateMipmaps: smooth,
      magFilter: smooth ? LinearFilter : NearestFilter,
      minFilter: smooth ? LinearMipmapLinearFilter : NearestFilter,
      needsUpdate: true,
    })
  }
}
