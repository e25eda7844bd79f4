/** What missing art has most likely become, where Sinew was not sure enough to follow it. */
import { groupBy } from '../model/query'
import type { Image, Project } from '../model/types'
import { keyOf, pictureOf, type ArtFile, type Catalog } from './catalog'
import { matchImages, matchWithin } from './match'
import { holdsPaintOf, sharedSteps } from './match-files'
import { missingImages } from './reconcile'
import type { Pair } from './resize'

/** A missing layer, or a missing file with all its images. */
export interface Missing {
  readonly images: readonly Image[]
  readonly isWholeFile: boolean
  /** Empty if nothing is likely. */
  readonly suggested: readonly Pair[]
}

function pairsIn(images: readonly Image[], file: ArtFile, catalog: Catalog): Pair[] {
  return [...matchWithin(images, file, catalog).found].map(([image, picture]) => ({ image, picture }))
}

/** 0 if the file has nothing in common with the images. */
function likenessOf(images: readonly Image[], file: ArtFile, catalog: Catalog): number {
  const [{ path, layer, width, height }] = images
  if (!layer !== !file.layout || file.pictures.length === 0) return 0
  const share = layer ? pairsIn(images, file, catalog).length / images.length : 0
  const hasItsSize = !layer && file.pictures[0].width === width && file.pictures[0].height === height
  const paint = Number(holdsPaintOf(images, file))
  return paint * 8 + (share > 0.5 ? share * 4 : 0) + Math.min(sharedSteps(path, file.path), 2) * 2 + Number(hasItsSize)
}

function likeliestFile(images: readonly Image[], files: readonly ArtFile[], catalog: Catalog): ArtFile | undefined {
  const [best, next] = files
    .map((file) => ({ file, score: likenessOf(images, file, catalog) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
  // Of equal copies any will do, but a size alone says little if several files have it.
  return best && (best.score > 1 || !next) ? best.file : undefined
}

/** The document must have been reconciled with this catalog. */
export function findMissing(project: Project, catalog: Catalog): Missing[] {
  const missing = missingImages(project, catalog)
  if (missing.length === 0) return []
  const { files, hints } = matchImages(project.images, catalog)
  const usedFiles = new Set(files.values())
  const unused = catalog.files.filter((file) => !usedFiles.has(file))
  const used = new Set(project.images.filter((image) => pictureOf(catalog, image)).map(keyOf))
  return [...groupBy(missing, ({ path }) => path)].flatMap(([path, images]): Missing[] => {
    if (files.get(path)?.layout)
      return images.map((image) => {
        const picture = hints.get(image)
        const suggested = picture && !used.has(keyOf(picture)) ? [{ image, picture }] : []
        return { images: [image], isWholeFile: false, suggested }
      })
    const file = files.has(path) ? undefined : likeliestFile(images, unused, catalog)
    return [{ images, isWholeFile: true, suggested: file ? pairsIn(images, file, catalog) : [] }]
  })
}
