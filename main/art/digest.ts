/** Decodes an art file and works out all that the app needs of it. This is the slow part, fit for a worker. */
import { createHash } from 'node:crypto'
import type { ArtFile, Picture } from '../../shared/art/catalog'
import { opaqueBounds, type Bitmap } from '../../shared/image/bitmap'
import { decodeArt } from '../../shared/image/decode'
import { thumbnailOf } from '../../shared/image/thumbnail'
import { tidy } from '../../shared/math/scalar'
import { stemOf } from '../../shared/model/paths'
import type { LayerSource } from '../../shared/model/types'
import { lendZlib } from './zlib'

const THUMBNAIL_SIDE = 64

lendZlib()

export interface DigestedPicture extends Omit<Picture, 'path' | 'name'> {
  /** Null for a flat file, which goes by the file's name. */
  readonly name: string | null
  readonly bitmap: Bitmap
  readonly thumbnail: Bitmap
}

export interface Digest extends Pick<ArtFile, 'layout' | 'warnings'> {
  readonly pictures: readonly DigestedPicture[]
}

/** It may take the bytes over, which leaves them empty. */
export type Digester = (bytes: Uint8Array) => Promise<Digest>

export function fingerprint(...parts: (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part), createHash('sha1'))
    .digest('hex')
    .slice(0, 16)
}

export const hashOf = ({ width, data }: Bitmap): string => fingerprint(`${width} `, data)

function digestPicture(bitmap: Bitmap, name: string | null, layer: LayerSource | null): DigestedPicture {
  const { width, height } = bitmap
  const opaque = opaqueBounds(bitmap)
  const thumbnail = thumbnailOf(bitmap, opaque, THUMBNAIL_SIDE)
  return { name, layer, width, height, opaque, hash: hashOf(bitmap), bitmap, thumbnail }
}

export async function digestArt(bytes: Uint8Array): Promise<Digest> {
  const art = await decodeArt(bytes)
  if (art.kind === 'flat') return { pictures: [digestPicture(art.bitmap, null, null)], layout: null, warnings: [] }
  const { width, height, bones, layers, warnings } = art
  const pictures = layers.map(({ id, path, name, left, top, bitmap, opacity, visible, blend }, order) => {
    const place = { left, top, canvasWidth: width, canvasHeight: height, order }
    return digestPicture(bitmap, name, { id, path, ...place, opacity: tidy(opacity), visible, blend })
  })
  return {
    pictures,
    layout: {
      width,
      height,
      bones,
      layers: layers.map(({ bone, skin, outfit, plainPath }) => ({ bone, skin, outfit, plainPath })),
    },
    warnings,
  }
}

export function artFileOf(path: string, { pictures, layout, warnings }: Digest): ArtFile {
  const named = pictures.map(({ bitmap, thumbnail, name, ...picture }) => ({
    ...picture,
    path,
    name: name?.trim() || stemOf(path),
  }))
  return { path, pictures: named, layout, warnings, error: null }
}
