/** Finds the picture that each image stands for, after files and layers were repainted, renamed or moved. */
import { groupBy } from '../model/query'
import type { Image, LayerSource } from '../model/types'
import { keyOf, type ArtFile, type Catalog, type Picture } from './catalog'
import { wereTogether } from './lookalikes'
import { isLostLayer } from './lost'
import { matchFiles } from './match-files'
import { matchLayers, type LayerMatches } from './match-layers'

export interface Matches extends LayerMatches<Image> {
  /** By the paths that the images have. */
  readonly files: ReadonlyMap<string, ArtFile>
}

const isLayer = <T extends Image | Picture>(source: T): source is T & { layer: LayerSource } => source.layer !== null

/** For images of one path. Several may show the same picture. */
export function matchWithin(images: readonly Image[], file: ArtFile, catalog: Catalog): LayerMatches<Image> {
  const copies = [...groupBy(images.filter(isLayer), (image) => (isLostLayer(image) ? image : keyOf(image))).values()]
  const layers = matchLayers(
    copies.map(([first]) => first),
    file,
    (old, picture) => wereTogether(catalog, old, picture),
  )
  const forAll = (firsts: ReadonlyMap<Image, Picture>): [Image, Picture][] =>
    copies.flatMap((same) => {
      const picture = firsts.get(same[0])
      return picture ? same.map((image): [Image, Picture] => [image, picture]) : []
    })
  const flat = copies.length === 0 && file.pictures.length === 1 ? images : []
  return {
    found: new Map([...forAll(layers.found), ...flat.map((image) => [image, file.pictures[0]] as const)]),
    guessed: layers.guessed,
    hints: new Map(forAll(layers.hints)),
  }
}

export function matchImages(images: readonly Image[], catalog: Catalog): Matches {
  const imagesByPath = groupBy(images, (image) => image.path)
  const files = matchFiles(imagesByPath, catalog)
  const each = [...files].map(([path, file]) => matchWithin(imagesByPath.get(path) ?? [], file, catalog))
  return {
    files,
    found: new Map(each.flatMap(({ found }) => [...found])),
    guessed: new Set(each.flatMap(({ guessed }) => [...guessed])),
    hints: new Map(each.flatMap(({ hints }) => [...hints])),
  }
}
