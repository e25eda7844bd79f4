import { rebaseMeshes } from '../edit/mesh/borrow'
import { find, groupBy, imageIdOf } from '../model/query'
import type { Id, Image, Project } from '../model/types'
import { imageFields, pictureOf, showsPicture, type Catalog, type Picture } from './catalog'
import { followLayers } from './follow-layers'
import { matchImages } from './match'
import { canvasChanged, canvasOf, guessKeep, refit, type Keep, type Pair, type Resize } from './resize'

export interface Reconciled {
  readonly project: Project
  readonly resizes: readonly Resize[]
  readonly moves: readonly { readonly from: string; readonly to: string }[]
}

type ImageChanges = Omit<Reconciled, 'project'> & Pick<Project, 'images'>

function isCurrent({ image, picture }: Pair): boolean {
  const covers = (known: unknown, seen: unknown): boolean =>
    typeof seen === 'object' && seen !== null && typeof known === 'object' && known !== null
      ? Object.entries(seen).every(([key, value]) => covers(Reflect.get(known, key), value))
      : known === seen
  return covers(image, imageFields(picture))
}

function reconcileImages(images: readonly Image[], catalog: Catalog): ImageChanges {
  const matches = matchImages(images, catalog)
  const pairs = [...matches].map(([image, picture]) => ({ image, picture }))
  const updated = new Map<Id, Image>()
  // A deleted layer whose path has passed to another must not show that one's pixels. Its id still finds it again.
  for (const image of images) {
    if (!image.layer || matches.has(image) || !pictureOf(catalog, image)) continue
    updated.set(image.id, { ...image, layer: { ...image.layer, path: `${image.layer.path} (deleted)` } })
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
  return {
    images: updated.size > 0 ? images.map((image) => updated.get(image.id) ?? image) : images,
    resizes,
    moves: [...moves].map(([from, to]) => ({ from, to })),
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
  const { images, resizes, moves } = changes
  return {
    project: images === project.images ? project : followLayers({ ...project, images }, project.images),
    resizes,
    moves,
  }
}

function replaceImages(project: Project, images: readonly Image[]): Project {
  return { ...project, images: project.images.map((image) => find(images, image.id) ?? image) }
}

/** Settles a change of canvas in another way than was guessed. */
export function resizeAgain(project: Project, { pairs }: Resize, keep: Keep, catalog: Catalog): Project {
  return reconcile(replaceImages(project, refit(pairs, keep)), catalog).project
}

/** Points an image at another picture. Where another image shows that picture already, its parts go over to that one. */
export function relink(project: Project, image: Image, picture: Picture): Project {
  // Two files share no canvas, so the pictures are compared by themselves.
  const pairs = [{ image: { ...image, layer: null }, picture: { ...picture, layer: null } }]
  const [fitted] = refit(pairs, canvasChanged(pairs[0]) ? guessKeep(pairs) : 'centre')
  const twin = project.images.find((other) => other.id !== image.id && showsPicture(other, picture))
  if (!twin) return replaceImages(project, [{ ...fitted, layer: picture.layer }])
  const rebased = rebaseMeshes(project, fitted, twin)
  const parts = rebased.parts.map((part) => (imageIdOf(part) === image.id ? { ...part, image: twin.id } : part))
  return { ...rebased, parts, images: project.images.filter((other) => other.id !== image.id) }
}

export function missingImages(project: Pick<Project, 'images'>, catalog: Catalog): Image[] {
  return catalog.complete ? project.images.filter((image) => !pictureOf(catalog, image)) : []
}

/** Whether two documents differ in more than the paint within their images, which is nothing to save. */
export function differsBeyondPaint(a: Project, b: Project): boolean {
  const gist = ({ images }: Project): string => JSON.stringify(images.map(({ hash, opaque, ...rest }) => rest))
  return a.slots !== b.slots || (a.images !== b.images && gist(a) !== gist(b))
}
