/** Finds the picture that each image stands for, after files and layers were repainted, renamed or moved. */
import { fileNameOf, foldPath } from '../model/paths'
import { groupBy } from '../model/query'
import type { Image } from '../model/types'
import type { ArtFile, Catalog, Picture } from './catalog'

type Rule = (image: Image, picture: Picture) => boolean

const lastStep = (source: Image | Picture): string => fileNameOf(source.layer?.path ?? '')

/** In order of trust. A layer is known by its id, then by its path; failing those, by its pixels, then by its name. */
const LAYER_RULES: readonly Rule[] = [
  (image, { layer }) => typeof layer?.id === 'string' && layer.id === image.layer?.id,
  (image, { layer }) => layer?.path.normalize() === image.layer?.path.normalize(),
  (image, picture) => image.hash === picture.hash && lastStep(image) === lastStep(picture),
  (image, picture) => image.hash === picture.hash,
  (image, picture) => lastStep(image) === lastStep(picture),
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
    const taken = new Set<Picture>()
    for (const image of images.filter((candidate) => !matches.has(candidate))) {
      const found = [...free].filter((picture) => rule(image, picture))
      if (found.length !== 1) continue
      matches.set(image, found[0])
      taken.add(found[0])
    }
    for (const picture of taken) free.delete(picture)
  }
}

/** Among files that nothing uses: one with the same pixels, else the only one of the same name. */
function findMoved(images: readonly Image[], unused: readonly ArtFile[]): ArtFile | undefined {
  const name = foldPath(fileNameOf(images[0].path))
  const namesakes = unused.filter((file) => foldPath(fileNameOf(file.path)) === name)
  const hasSamePixels = ({ pictures, layout }: ArtFile): boolean =>
    !layout === !images[0].layer &&
    images.filter(({ hash }) => pictures.some((picture) => picture.hash === hash)).length * 2 > images.length
  return (
    namesakes.find(hasSamePixels) ?? unused.find(hasSamePixels) ?? (namesakes.length === 1 ? namesakes[0] : undefined)
  )
}

/** Images that are missing are left out. */
export function matchImages(images: readonly Image[], { files, complete }: Catalog): Map<Image, Picture> {
  const byFoldedPath = groupBy(files, (file) => foldPath(file.path))
  const sources = [...groupBy(images, (image) => image.path)].map(([path, group]) => {
    const alike = byFoldedPath.get(foldPath(path)) ?? []
    return { group, file: alike.find((file) => file.path === path) ?? (complete ? alike.at(0) : undefined) }
  })
  const used = new Set(sources.map(({ file }) => file))
  const matches = new Map<Image, Picture>()
  for (const { group, file } of sources) {
    const source =
      file ??
      (complete
        ? findMoved(
            group,
            files.filter((other) => !used.has(other)),
          )
        : undefined)
    if (!source) continue
    used.add(source)
    matchWithin(group, source, matches)
  }
  return matches
}
