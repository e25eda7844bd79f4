/** What is known of the art in a project's folder, without its pixels. */
import type { ArtBone, ArtLayer, ArtWarning } from '../image/decode/types'
import type { Image, LayerSource, PixelRect } from '../model/types'
import { withoutLostMark } from './lost'

/** Something that a part can show: a whole flat file, or one layer of a layered file. */
export interface Picture {
  readonly name: string
  readonly path: string
  readonly layer: LayerSource | null
  readonly width: number
  readonly height: number
  readonly opaque: PixelRect
  /** Equal for equal pixels. Pixels and thumbnails are asked for by it. */
  readonly hash: string
}

export interface Layout {
  readonly width: number
  readonly height: number
  readonly bones: readonly ArtBone[]
  /** One for each of the file's pictures. */
  readonly layers: readonly Pick<ArtLayer, 'bone' | 'skin' | 'outfit' | 'plainPath'>[]
}

export interface ArtFile {
  readonly path: string
  /** From the last time that the file could be read. Back to front. */
  readonly pictures: readonly Picture[]
  /** Null for a flat file. */
  readonly layout: Layout | null
  readonly warnings: readonly ArtWarning[]
  /** Why it cannot be read now. */
  readonly error: string | null
}

export interface Catalog {
  readonly files: readonly ArtFile[]
  /** False while the folder is first read: a file that is not listed may yet come. */
  readonly complete: boolean
  /** Why part of the folder was not looked through. */
  readonly notes: readonly string[]
  /** For pictures that have gone, those that were there beside them and must not be taken for them. */
  readonly lookalikes?: Readonly<Record<string, readonly string[]>>
}

export const EMPTY_CATALOG: Catalog = { files: [], complete: false, notes: [] }

type Source = Pick<Image, 'path' | 'layer'>

/** The same for an image and the picture that it shows, and for no two pictures. */
export function keyOf({ path, layer }: Source): string {
  return layer ? `${path}\0${layer.path}` : path
}

export const showsPicture = (image: Image, picture: Picture): boolean => keyOf(image) === keyOf(picture)

/** `arm.png`, or `hero.psd › body/arm`. */
export function labelOf({ path, layer }: Source): string {
  return layer ? `${withoutLostMark(path)} › ${withoutLostMark(layer.path)}` : withoutLostMark(path)
}

export function imageFields({ name, ...fields }: Picture): Omit<Picture, 'name'> {
  return fields
}

const indexes = new WeakMap<Catalog, Map<string, Picture>>()

/** The picture at an image's path, or undefined when it is missing. */
export function pictureOf(catalog: Catalog, source: Source): Picture | undefined {
  let index = indexes.get(catalog)
  if (!index) {
    index = new Map(catalog.files.flatMap((file) => file.pictures).map((picture) => [keyOf(picture), picture]))
    indexes.set(catalog, index)
  }
  return index.get(keyOf(source))
}
