import { find, groupBy } from '../model/query'
import type { Id, Image, Project } from '../model/types'
import { imageFields, keyOf, pictureOf, type Catalog } from './catalog'
import { followLayers } from './follow-layers'
import { withLostFile, withLostLayer } from './lost'
import { matchImages, type Matches } from './match'
import { canvasChanged, canvasOf, guessKeep, refit, type Keep, type Pair, type Resize } from './resize'

export interface Reconciled {
  readonly project: Project
  readonly resizes: readonly Resize[]
  readonly moves: readonly { readonly from: string; readonly to: string }[]
  /** Layers that were known again by their place alone, with the images as they were. */
  readonly guesses: readonly Pair[]
  /** Art that was followed to a new name, while its old name passed to other art. */
  readonly passedNames: readonly Pair[]
}

type ImageChanges = Omit<Reconciled, 'project'> & Pick<Project, 'images'>

function isCurrent({ image, picture }: Pair): boolean {
  const covers = (known: unknown, seen: unknown): boolean =>
    typeof seen === 'object' && seen !== null && typeof known === 'object' && known !== null
      ? Object.entries(seen).every(([key, value]) => covers(Reflect.get(known, key), value))
      : known === seen
  return covers(image, imageFields(picture))
}

/** For an image that was not found. */
function markedAsLost(image: Image, { files }: Matches, catalog: Catalog): Image {
  const file = files.get(image.path)
  if (!file) return pictureOf(catalog, image) ? withLostFile(image) : image
  // A file that cannot be read says nothing about its layers.
  if (!file.layout) return image
  const marked = withLostLayer(image)
  return file.path === image.path ? marked : { ...marked, path: file.path }
}

/** The numbers that tell repeated names apart change with their neighbours, which is no change of name. */
const plainKeyOf = (source: Pair['image' | 'picture']): string => keyOf(source).replace(/ \(\d+\)(?=\/|$)/g, '')

function reconcileImages(images: readonly Image[], catalog: Catalog): ImageChanges {
  const matches = matchImages(images, catalog)
  const pairs = [...matches.found].map(([image, picture]) => ({ image, picture }))
  const updated = new Map<Id, Image>()
  for (const image of images) {
    const marked = matches.found.has(image) ? image : markedAsLost(image, matches, catalog)
    if (marked !== image) updated.set(image.id, marked)
  }
  const resizes: Resize[] = []
  const moves = new Map<string, string>()
  // A layer that was missing for a while last saw another canvas than its neighbours did.
  const stale = pairs.filter((pair) => !isCurrent(pair))
  for (const group of groupBy(stale, ({ image }) => JSON.stringify([image.path, canvasOf(image)])).values()) {
    const [{ image, picture }] = group
    const keep = canvasChanged(group[0]) ? guessKeep(group) : null
    if (keep) resizes.push({ path: picture.path, keep, pairs: group })
    if (image.path !== picture.path) moves.set(image.path, picture.path)
    for (const next of refit(group, keep ?? 'centre')) updated.set(next.id, next)
  }
  let namesakes: Map<string, Image[]> | undefined
  const hasLeftItsName = (image: Image): boolean =>
    pictureOf(catalog, image) !== undefined &&
    (namesakes ??= groupBy(images, plainKeyOf)).get(plainKeyOf(image))?.length === 1
  return {
    images: updated.size > 0 ? images.map((image) => updated.get(image.id) ?? image) : images,
    resizes,
    moves: [...moves].map(([from, to]) => ({ from, to })),
    guesses: stale.filter(({ image }) => matches.guessed.has(image)),
    passedNames: stale.filter(({ image, picture }) => {
      const hasItsId = typeof image.layer?.id === 'string' && image.layer.id === picture.layer?.id
      return !hasItsId && plainKeyOf(image) !== plainKeyOf(picture) && hasLeftItsName(image)
    }),
  }
}

const memos = new WeakMap<Catalog, WeakMap<readonly Image[], ImageChanges>>()

/**
 * Brings a document up to date with the art on disk, so that everything stays where the artist put it. No bone, part
 * or key changes, and an image that is missing is kept.
 */
export function reconcile(project: Project, catalog: Catalog): Reconciled {
  // The snapshots of an undo history mostly share one list of images.
  const memo = memos.get(catalog) ?? new WeakMap<readonly Image[], ImageChanges>()
  const changes = memo.get(project.images) ?? reconcileImages(project.images, catalog)
  memos.set(catalog, memo.set(project.images, changes))
  const { images, ...rest } = changes
  return {
    ...rest,
    project: images === project.images ? project : followLayers({ ...project, images }, project.images),
  }
}

export function replaceImages(project: Project, images: readonly Image[]): Project {
  return { ...project, images: project.images.map((image) => find(images, image.id) ?? image) }
}

/** Settles a change of canvas in another way than was guessed. `before` holds one file's images as they were until then. */
export function resizeAgain(project: Project, before: readonly Image[], keep: Keep, catalog: Catalog): Project {
  const pairs = before.flatMap((image) => {
    const now = find(project.images, image.id)
    const picture = now && pictureOf(catalog, now)
    return picture ? { image, picture } : []
  })
  return pairs.length > 0 ? replaceImages(project, refit(pairs, keep)) : project
}

/**
 * The images that were followed to another file, and whose own file is back as it was. `written` is the document as its
 * file has it, and `followed` is the same after following the art. Gives each image's own path by its id.
 */
export function returnedFiles(
  written: Project,
  followed: Project,
  catalog: Catalog,
): Map<Id, { from: string; to: string }> {
  const returned = followed.images.flatMap(({ id, path, hash }) => {
    const own = find(written.images, id)
    const isBack = own && own.path !== path && own.hash === hash && pictureOf(catalog, own)?.hash === hash
    return isBack ? [[id, { from: path, to: own.path }] as const] : []
  })
  return new Map(returned)
}

export function missingImages(project: Pick<Project, 'images'>, catalog: Catalog): Image[] {
  return catalog.complete ? project.images.filter((image) => !pictureOf(catalog, image)) : []
}
