/** Finds the file that each of a project's paths stands for. Where there is doubt it finds none, and the artist relinks. */
import { fileNameOf, foldPath, folderOf } from '../model/paths'
import { groupBy } from '../model/query'
import type { Image } from '../model/types'
import type { ArtFile, Catalog, Picture } from './catalog'
import { wereTogether } from './lookalikes'
import { withoutLostMark } from './lost'

/** Above 0 if the file may be the one that was at this path; the higher, the likelier. */
type Score = (path: string, file: ArtFile) => number

/** How many steps, from the file's name upwards, two paths have in common. */
export function sharedSteps(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => foldPath(withoutLostMark(path)).split('/').reverse())
  const differing = first.findIndex((step, i) => step !== second[i])
  return differing < 0 ? first.length : differing
}

/** Whether most of the images are in this file. One that has no fingerprint goes by its file's name and its shape. */
export function holdsPaintOf(images: readonly Image[], { path, pictures, layout }: ArtFile): boolean {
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

/**
 * Names may pass along, as when `left` becomes `near` and `right` becomes `left`, or go round. Each such file then has
 * the old paint of another path. A row of them must start at a path that is gone: if that has new paint, all were
 * simply exported again, as the frames of a flip-book are when one is put in.
 */
function followPassedNames(
  found: Map<string, ArtFile>,
  imagesByPath: ReadonlyMap<string, readonly Image[]>,
  files: readonly ArtFile[],
): void {
  const holds = (path: string, file: ArtFile): boolean => holdsPaintOf(imagesByPath.get(path) ?? [], file)
  const repainted = [...found].filter(([path, file]) => !holds(path, file)).map(([, file]) => file)
  if (repainted.length === 0) return
  const used = new Set(found.values())
  const [changedByHash, unusedByHash] = [repainted, files.filter((file) => !used.has(file))].map((some) =>
    groupBy(
      some.flatMap((file) => file.pictures.map(({ hash }) => ({ hash: hash as string | null, file }))),
      ({ hash }) => hash,
    ),
  )
  const holders = (path: string, byHash: typeof changedByHash): ArtFile[] => {
    const some = (imagesByPath.get(path) ?? []).flatMap(({ hash }) => byHash.get(hash) ?? [])
    return [...new Set(some.map(({ file }) => file))].filter((file) => holds(path, file))
  }
  const gone = [...imagesByPath.keys()].filter((path) => !found.has(path))
  const claims = [...gone, ...repainted.map(({ path }) => path)].flatMap((path) => {
    const [file, other] = holders(path, changedByHash)
    return file && !other && holders(path, unusedByHash).length === 0 ? { path, file } : []
  })
  const heirs = new Map(
    [...groupBy(claims, ({ file }) => file)].flatMap(([file, [{ path }, rival]]) => (rival ? [] : [[path, file]])),
  )
  for (const start of [...heirs.keys()]) {
    const row = [start]
    for (let file = heirs.get(start); file && file.path !== start; file = heirs.get(file.path)) row.push(file.path)
    const last = row[row.length - 1]
    const isRound = heirs.has(last)
    if (!isRound && !gone.includes(start)) continue
    if (!isRound) found.delete(last)
    for (const path of row) {
      const file = heirs.get(path)
      if (file) found.set(path, file)
      heirs.delete(path)
    }
  }
}

export function matchFiles(
  imagesByPath: ReadonlyMap<string, readonly Image[]>,
  catalog: Catalog,
): Map<string, ArtFile> {
  const { files, complete } = catalog
  const found = new Map(files.filter(({ path }) => imagesByPath.has(path)).map((file) => [file.path, file]))
  if (!complete) return found
  const paths = [...imagesByPath.keys()]
  pairUp(found, paths, files, (path, file) => Number(foldPath(path) === foldPath(file.path)))
  followPassedNames(found, imagesByPath, files)
  if (found.size === paths.length) return found
  const wasBeside = (path: string, { pictures }: ArtFile): boolean =>
    (imagesByPath.get(path) ?? []).some((image) => pictures.some((picture) => wereTogether(catalog, image, picture)))
  pairUp(found, paths, files, (path, file) =>
    holdsPaintOf(imagesByPath.get(path) ?? [], file) && !wasBeside(path, file) ? 1 + sharedSteps(path, file.path) : 0,
  )
  // A file that was repainted as well has gone where its neighbours went, if none of them stayed.
  const neighbours = groupBy(found, ([path]) => folderOf(path))
  pairUp(found, paths, files, (path, file) => {
    const moves = neighbours.get(folderOf(path))
    const isNamesake = fileNameOf(withoutLostMark(path)) === fileNameOf(file.path)
    return Number(isNamesake && !!moves?.every(([, moved]) => folderOf(moved.path) === folderOf(file.path)))
  })
  return found
}
