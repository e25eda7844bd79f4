/** Pointing images at other art, when the artist says which. */
import { keyOf, pictureOf, type Catalog, type Picture } from '../../art/catalog'
import { followLayers } from '../../art/follow-layers'
import { withoutLostMark } from '../../art/lost'
import { matchWithin } from '../../art/match'
import { replaceImages } from '../../art/reconcile'
import { liesOn, rectOf } from '../../art/rects'
import { canvasChanged, guessKeep, refit, type Pair } from '../../art/resize'
import { compose, concat, decompose, IDENTITY, invert, type Matrix } from '../../math/affine'
import { tidy } from '../../math/scalar'
import { imageIdOf } from '../../model/parts'
import { fileNameOf, folderOf } from '../../model/paths'
import { groupBy } from '../../model/query'
import type { Id, Image, Part, Project } from '../../model/types'
import { rebaseMeshes } from '../mesh/borrow'
import { append, newId, patchEach } from '../records'

export const partsShowing = ({ parts }: Project, image: Id): Part[] => parts.filter((part) => imageIdOf(part) === image)

/** Two files share no canvas, so the pictures are compared by themselves. */
function fittedAlone({ image, picture }: Pair): Image {
  const pairs = [{ image: { ...image, layer: null }, picture: { ...picture, layer: null } }]
  return { ...refit(pairs, canvasChanged(pairs[0]) ? guessKeep(pairs) : 'centre')[0], layer: picture.layer }
}

/** A layer on a canvas of the same size lies where it was painted. Meshes go with it if that is another place. */
function fitted(pair: Pair): Image {
  const { image, picture } = pair
  if (!image.layer || !picture.layer || canvasChanged(pair)) return fittedAlone(pair)
  const [next] = refit([pair], 'centre')
  if (liesOn(rectOf(image), rectOf(picture))) return next
  return { ...next, movedX: tidy(image.movedX + next.x - image.x), movedY: tidy(image.movedY + next.y - image.y) }
}

const placeOf = ({ x, y, scale }: Image): Matrix => [scale, 0, 0, scale, x, y]

/** Hands an image's parts to another that shows the same picture. They stay where they are on stage. */
function merge(project: Project, from: Image, to: Image): Project {
  const change = concat(placeOf(from), invert(placeOf(to)) ?? IDENTITY)
  const changes = partsShowing(project, from.id).map((part) => {
    const place = part.type === 'sprite' && decompose(concat(compose(part), change), part)
    return [part.id, { ...place, image: to.id }] as const
  })
  const changed = patchEach(rebaseMeshes(project, from, to), 'parts', changes)
  return { ...changed, images: changed.images.filter(({ id }) => id !== from.id) }
}

/** Where another image shows one of the pictures already, the parts go over to that one. */
function withImages(start: Project, images: readonly Image[]): Project {
  const changed = new Set(images.map(({ id }) => id))
  const shown = new Map(start.images.filter(({ id }) => !changed.has(id)).map((image) => [keyOf(image), image]))
  return images.reduce(
    (project, image) => {
      const twin = shown.get(keyOf(image))
      shown.set(keyOf(image), twin ?? image)
      return twin ? merge(project, image, twin) : project
    },
    replaceImages(start, images),
  )
}

/** Points an image at another picture. Given some of the parts that show it, the others keep what they have. */
export function relink(project: Project, image: Image, picture: Picture, parts?: readonly Id[]): Project {
  const users = partsShowing(project, image.id).map(({ id }) => id)
  if (!parts || users.every((id) => parts.includes(id))) return withImages(project, [fitted({ image, picture })])
  const own = { ...image, id: newId(project, 'images', keyOf(picture)) }
  const changes = parts.map((id) => [id, { image: own.id }] as const)
  // A mirrored or duplicated part is not where its layer was painted, so the new art goes where the part is.
  const fit = parts.includes(users[0]) ? fitted : fittedAlone
  return withImages(patchEach(append(project, 'images', own), 'parts', changes), [fit({ image: own, picture })])
}

/** Relinks many images at once. The layers of a file are treated as if it had been saved again. */
export function relinkAll(project: Project, pairs: readonly Pair[]): Project {
  const groups = groupBy(pairs, ({ image, picture }) =>
    JSON.stringify([image.path, picture.path, image.layer?.canvasWidth]),
  )
  const images = [...groups.values()].flatMap((group) =>
    group.length > 1 && group.every(({ image, picture }) => image.layer && picture.layer)
      ? refit(group, canvasChanged(group[0]) ? guessKeep(group) : 'centre')
      : group.map(fitted),
  )
  return followLayers(withImages(project, images), project.images)
}

/**
 * What else can be relinked if this image goes to this picture: the other layers of its file, to theirs in the picture's
 * file; or the missing files of its folder, to their namesakes in the picture's folder.
 */
export function othersToRelink(project: Project, { image, picture }: Pair, catalog: Catalog): Pair[] {
  const others = project.images.filter(({ id }) => id !== image.id)
  const file = catalog.files.find(({ path }) => path === picture.path)
  if (!file || picture.path === image.path) return []
  if (image.layer) {
    const layers = others.filter(({ path }) => path === image.path)
    const { found } = matchWithin([image, ...layers], file, catalog)
    return layers.flatMap((other) => {
      const match = found.get(other)
      return match && keyOf(match) !== keyOf(picture) ? { image: other, picture: match } : []
    })
  }
  return others.flatMap((other) => {
    if (other.layer || pictureOf(catalog, other) || folderOf(other.path) !== folderOf(image.path)) return []
    const path = [folderOf(picture.path), fileNameOf(withoutLostMark(other.path))].filter(Boolean).join('/')
    const match = path === picture.path ? undefined : pictureOf(catalog, { path, layer: null })
    return match ? { image: other, picture: match } : []
  })
}
