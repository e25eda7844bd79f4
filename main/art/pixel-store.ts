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
  private spareBytes = 0
  readonly thumbnails = new Map<string, Bitmap>()

  add({ pictures }: Digest): void {
    for (const hash of this.spare.keys()) {
      if (this.spareBytes <= SPARE_BYTES) break
      this.dropSpare(hash)
    }
    for (const { hash, bitmap, thumbnail } of pictures) {
      this.thumbnails.set(hash, thumbnail)
      if (this.inUse.has(hash)) continue
      this.dropSpare(hash)
      this.spare.set(hash, bitmap)
      this.spareBytes += bitmap.data.length
    }
  }

  take(hash: string): Bitmap | undefined {
    const bitmap = this.inUse.get(hash) ?? this.spare.get(hash)
    if (bitmap) this.inUse.set(hash, bitmap)
    this.dropSpare(hash)
    return bitmap
  }

  keepOnly(hashes: ReadonlySet<string>): void {
    for (const hash of this.thumbnails.keys()) {
      if (hashes.has(hash)) continue
      this.thumbnails.delete(hash)
      this.inUse.delete(hash)
      this.dropSpare(hash)
    }
  }

  private dropSpare(hash: string): void {
    this.spareBytes -= this.spare.get(hash)?.data.length ?? 0
    this.spare.delete(hash)
  }
}
