import { showsPicture, type Picture } from '../../art/catalog'
import { centreOf } from '../../art/resize'
import { InputError } from '../../errors'
import { apply, compose } from '../../math/affine'
import { ORIGIN, type Point } from '../../math/point'
import { isArt } from '../../model/parts'
import { get, partsOf } from '../../model/query'
import type { Id, Image, Project, Sprite } from '../../model/types'
import { addSprite } from '../art/place-art'
import type { Created } from '../edited'
import { borrowMesh } from '../mesh/borrow'
import { makeSprite, replacePart } from '../mesh/generate'
import { append, newIdentity, patch } from '../records'
import { remove } from '../remove'
import { matchByName, type Art } from './matching'

export function addSkin(project: Project, name = 'skin'): Created {
  const identity = newIdentity(project, 'skins', name)
  return { project: append(project, 'skins', identity), id: identity.id }
}

/** The skin of this name, made if there is none. No name stands for no skin. */
export function ensureSkin(project: Project, name: string | null): { project: Project; id: Id | null } {
  if (name === null) return { project, id: null }
  const skin = project.skins.find((known) => known.name === name)
  return skin ? { project, id: skin.id } : addSkin(project, name)
}

export function setPartSkin(project: Project, id: Id, skin: Id | null): Project {
  const { slot, name } = get(project.parts, id)
  if (partsOf(project, slot).some((other) => other.id !== id && other.skin === skin && other.name === name)) {
    const place = skin === null ? 'outside the skins' : `in the skin “${get(project.skins, skin).name}”`
    throw new InputError(`The slot already has a part named “${name}” ${place}.`)
  }
  return patch(project, 'parts', id, { skin })
}

/** How many of a layer's pixels make one of a picture's, if both lie on canvases of one shape. */
function canvasRatio({ layer: from }: Image, { layer: to }: Picture): number | undefined {
  if (!from || !to || Math.abs(from.canvasHeight * to.canvasWidth - from.canvasWidth * to.canvasHeight) > 0)
    return undefined
  return from.canvasWidth / to.canvasWidth
}

/**
 * The size of a picture's pixels beside the image that it replaces. If that was redrawn at another resolution, the
 * picture may be at the old one or the new: the one is meant at which their paint is nearer in size.
 */
function pixelSize(image: Image, picture: Picture): number {
  const ratio = canvasRatio(image, picture)
  if (ratio !== undefined) return image.scale * ratio
  const sizeOf = ({ opaque }: Image | Picture): number => Math.sqrt(Math.max(opaque[2] * opaque[3], 1))
  const misfit = (scale: number): number =>
    Math.abs(Math.log((sizeOf(picture) * scale) / (sizeOf(image) * image.scale)))
  return misfit(1) < misfit(image.scale) ? 1 : image.scale
}

/** From an image's centre to that of a picture that takes its place, in its pixels. Layers line up by their canvas. */
function offsetBetween(image: Image, picture: Picture): Point {
  const ratio = canvasRatio(image, picture)
  if (ratio === undefined) return ORIGIN
  return { x: centreOf(picture).x * ratio - centreOf(image).x, y: centreOf(image).y - centreOf(picture).y * ratio }
}

/** Gives a skin a picture to show in place of a part, lying and bending as that does. It replaces what the skin had there. */
export function standIn(project: Project, skin: Id, model: Art, picture: Picture): Project {
  const image = get(project.images, model.image)
  const offset = offsetBetween(image, picture)
  const centre = apply(compose(model), { x: image.x + offset.x * image.scale, y: image.y + offset.y * image.scale })
  const { name, slot, rotation, shearX, shearY } = model
  // A picture that is in use already has a scale of its own.
  const scale = pixelSize(image, picture) / (project.images.find((known) => showsPicture(known, picture))?.scale ?? 1)
  const size = { scaleX: model.scaleX * scale, scaleY: model.scaleY * scale }
  const added = addSprite(project, slot, picture, { ...centre, ...size, rotation, shearX, shearY, name, skin })
  const old = partsOf(project, slot).find((part) => part.skin === skin && part.name === name)
  // The old part keeps its id, which keys and the slot may name.
  const sprite = { ...get(added.project.parts, added.id), id: old?.id ?? added.id, name } as Sprite
  const cleared = old?.type === 'mesh' && old !== model ? makeSprite(added.project, old.id) : added.project
  const changed = model.type === 'mesh' ? borrowMesh(cleared, sprite, model) : replacePart(cleared, sprite)
  return old ? remove(changed, [added.id]) : changed
}

/** Fills a skin with pictures, each in place of the art that has its name. Those that it shows there already stay as they are. */
export function dressSkin(project: Project, skin: Id, pictures: readonly Picture[]): Project {
  let changed = project
  for (const [picture, models] of matchByName(project, pictures)) {
    for (const { id, slot, name } of models) {
      const old = partsOf(changed, slot).find((part) => part.skin === skin && part.name === name)
      if (old && isArt(old) && showsPicture(get(changed.images, old.image), picture)) continue
      // A model that is the skin's own part may have been replaced by now.
      changed = standIn(changed, skin, get(changed.parts, id) as Art, picture)
    }
  }
  return changed
}
