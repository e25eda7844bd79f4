import type { Bitmap } from '../../shared/image/bitmap'
import type { Digest } from './digest'

const SPARE_BYTES = 256 * 1024 ** 2

/**
 * Pixels by hash. Those that were asked for stay as long as their picture does, since its file may become unreadable.
 * Of the others only the latest are kept.
 */
export class PixelStore {
  private readonly inUse = new Map<string, Bitmap>()
  private readonly spare = new Map<string, Bitmap>()
  readonly thumbnails = new Map<string, Bitmap>()

  add({ pictures }: Digest): void {
    let bytes = [...this.spare.values()].reduce((sum, { data }) => sum + data.length, 0)
    for (const [hash, { data }] of this.spare) {
      if (bytes <= SPARE_BYTES) break
      this.spare.delete(hash)
      bytes -= data.length
    }
    for (const { hash, bitmap, thumbnail } of pictures) {
      this.thumbnails.set(hash, thumbnail)
      if (!this.inUse.has(hash)) this.spare.set(hash, bitmap)
    }
  }

  take(hash: string): Bitmap | undefined {
    const bitmap = this.inUse.get(hash) ?? this.spare.get(hash)
    if (bitmap) this.inUse.set(hash, bitmap)
    this.spare.delete(hash)
    return bitmap
  }

  keepOnly(hashes: ReadonlySet<string>): void {
    for (const store of [this.inUse, this.spare, this.thumbnails]) {
      for (const hash of store.keys()) if (!hashes.has(hash)) store.delete(hash)
    }
  }
}
