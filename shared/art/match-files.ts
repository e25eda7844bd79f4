/** Finds the file that each of a project's paths stands for. Where there is doubt it finds none, and the artist relinks. */
import { fileNameOf, foldPath, folderOf } from '../model/paths'
import { groupBy } from '../model/query'
import type { Image } from '../model/types'
import type { ArtFile, Catalog, Picture } from './catalog'

/** Above 0 if the file may be the one that was at this path; the higher, the likelier. */
type Score = (path: string, file: ArtFile) => number

/** How many steps, from the file's name upwards, two paths have in common. */
function sharedSteps(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => foldPath(path).split('/').reverse())
  const differing = first.findIndex((step, i) => step !== second[i])
  return differing < 0 ? first.length : differing
}

/** Whether most of the images are in this file. One that has no fingerprint goes by its file's name and its shape. */
function holdsPaintOf(images: readonly Image[], { path, pictures, layout }: ArtFile): boolean {
  const shapeOf = ({ width, height, opaque }: Image | Picture): string => [width, height, opaque].join()
  const isHeld = (image: Image): boolean =>
    image.hash === null
      ? sharedSteps(image.path, path) > 0 && pictures.some((picture) => shapeOf(picture) === shapeOf(image))
      : pictures.some((picture) => picture.hash === image.hash)
  return !layout === !images[0].layer && images.filter(isHeld).length * 2 > images.length
}

/** Adds to `found` each lost path and unused file that are one another's only best choice. */
function pairUp(
  found: Map<string, ArtFile>,
  paths: readonly string[],
  files: readonly ArtFile[],
  scoreOf: Score,
): void {
  const used = new Set(found.values())
  const unused = files.filter((file) => !used.has(file))
  const pairs = paths
    .filter((path) => !found.has(path))
    .flatMap((path) =>
      unused.map((file) => ({ path, file, score: scoreOf(path, file) })).filter(({ score }) => score > 0),
    )
  const settled = new Set<string | ArtFile>()
  for (const [, equals] of [...groupBy(pairs, ({ score }) => score)].sort(([a], [b]) => b - a)) {
    const open = equals.filter(({ path, file }) => !settled.has(path) && !settled.has(file))
    const [byPath, byFile] = [groupBy(open, ({ path }) => path), groupBy(open, ({ file }) => file)]
    for (const { path, file } of open) {
      if (byPath.get(path)?.length === 1 && byFile.get(file)?.length === 1) found.set(path, file)
      settled.add(path).add(file)
    }
  }
}

export function matchFiles(
  imagesByPath: ReadonlyMap<string, readonly Image[]>,
  { files, complete }: Catalog,
): Map<string, ArtFile> {
  const found = new Map(files.filter(({ path }) => imagesByPath.has(path)).map((file) => [file.path, file]))
  if (!complete || found.size === imagesByPath.size) return found
  const paths = [...imagesByPath.keys()]
  pairUp(found, paths, files, (path, file) => Number(foldPath(path) === foldPath(file.path)))
  pairUp(found, paths, files, (path, file) =>
    holdsPaintOf(imagesByPath.get(path) ?? [], file) ? 1 + sharedSteps(path, file.path) : 0,
  )
  // A file that was repainted as well has gone where its neighbours went, if none of them stayed.
  const neighbours = groupBy(found, ([path]) => folderOf(path))
  pairUp(found, paths, files, (path, file) => {
    const moves = neighbours.get(folderOf(path))
    const isNamesake = fileNameOf(path) === fileNameOf(file.path)
    return Number(isNamesake && !!moves?.every(([, moved]) => folderOf(moved.path) === folderOf(file.path)))
  })
  return found
}
