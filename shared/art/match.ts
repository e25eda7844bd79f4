/** Finds the picture that each image stands for, after files and layers were repainted, renamed or moved. */
import { fileNameOf } from '../model/paths'
import { groupBy } from '../model/query'
import type { Image } from '../model/types'
import { keyOf, type ArtFile, type Catalog, type Picture } from './catalog'
import { matchFiles } from './match-files'

type Rule = (image: Image, picture: Picture) => boolean

const lastStep = (source: Image | Picture): string => fileNameOf(source.layer?.path ?? '')

/** Whether a layer lies where another did, more or less: each has the other's centre within it. */
function liesOn(image: Image, picture: Picture): boolean {
  const [before, after] = [image.layer, picture.layer]
  if (!before || !after) return false
  const isNear = (moved: number, size: number, newSize: number): boolean =>
    Math.abs(moved * 2 + newSize - size) <= Math.min(size, newSize)
  return (
    isNear(after.left - before.left, image.width, picture.width) &&
    isNear(after.top - before.top, image.height, picture.height)
  )
}

/** In order of trust. A layer is known by its id, then by its path; failing those, by two of pixels, name and place. */
const LAYER_RULES: readonly Rule[] = [
  (image, { layer }) => typeof layer?.id === 'string' && layer.id === image.layer?.id,
  (image, { layer }) => layer?.path.normalize() === image.layer?.path.normalize(),
  (image, picture) => image.hash === picture.hash && liesOn(image, picture),
  (image, picture) => image.hash === picture.hash && lastStep(image) === lastStep(picture),
  (image, picture) => lastStep(image) === lastStep(picture) && liesOn(image, picture),
]

/** Some programs number their layers afresh on each save. Then an id has passed to another layer that we know. */
function idsWereReused(images: readonly Image[], file: ArtFile): boolean {
  return images.some((image) => {
    const heir = file.pictures.find((picture) => LAYER_RULES[0](image, picture))
    if (!heir || heir.hash === image.hash || heir.layer?.path === image.layer?.path) return false
    return file.pictures.some((picture) => picture.hash === image.hash && picture.layer?.path === image.layer?.path)
  })
}

function matchWithin(images: readonly Image[], file: ArtFile, matches: Map<Image, Picture>): void {
  const free = new Set(file.pictures)
  if (free.size === 1 && images.every((image) => !image.layer)) {
    for (const image of images) matches.set(image, file.pictures[0])
    return
  }
  for (const rule of LAYER_RULES.slice(Number(idsWereReused(images, file)))) {
    const claims = images
      .filter((image) => !matches.has(image))
      .map((image) => ({ image, found: [...free].filter((picture) => rule(image, picture)) }))
      .filter(({ found }) => found.length === 1)
    for (const [picture, rivals] of groupBy(claims, ({ found }) => found[0])) {
      if (groupBy(rivals, ({ image }) => keyOf(image)).size > 1) continue
      for (const { image } of rivals) matches.set(image, picture)
      free.delete(picture)
    }
  }
}

/** Images that are missing are left out. */
export function matchImages(images: readonly Image[], catalog: Catalog): Map<Image, Picture> {
  const imagesByPath = groupBy(images, (image) => image.path)
  const matches = new Map<Image, Picture>()
  for (const [path, file] of matchFiles(imagesByPath, catalog)) matchWithin(imagesByPath.get(path) ?? [], file, matches)
  return matches
}
