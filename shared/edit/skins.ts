import { showsPicture, type Picture } from '../art/catalog'
import { centreOf } from '../art/resize'
import { InputError } from '../errors'
import { apply, compose } from '../math/affine'
import { ORIGIN, type Point } from '../math/point'
import { fileNameOf, foldPath, stemOf } from '../model/paths'
import { get, groupBy, partsOf } from '../model/query'
import type { Id, Image, Mesh, Project, Sprite } from '../model/types'
import { borrowMesh } from './mesh/borrow'
import { makeSprite, replacePart } from './mesh/generate'
import { addSprite } from './place-art'
import { append, newIdentity, patch, type Created } from './records'
import { remove } from './remove'

type Art = Sprite | Mesh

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

/** From an image's centre to that of a picture that takes its place, in its pixels. Layers line up by their canvas. */
function offsetBetween(image: Image, picture: Picture): Point {
  const [from, to] = [image.layer, picture.layer]
  if (!from || from.canvasWidth !== to?.canvasWidth || from.canvasHeight !== to.canvasHeight) return ORIGIN
  return { x: centreOf(picture).x - centreOf(image).x, y: centreOf(image).y - centreOf(picture).y }
}

/** Gives a skin a picture to show in place of a part, lying and bending as that does. It replaces what the skin had there. */
export function standIn(project: Project, skin: Id, model: Art, picture: Picture): Project {
  const image = get(project.images, model.image)
  const offset = offsetBetween(image, picture)
  const centre = apply(compose(model), { x: image.x + offset.x * image.scale, y: image.y + offset.y * image.scale })
  const { name, slot, rotation, shearX, shearY } = model
  const size = { scaleX: model.scaleX * image.scale, scaleY: model.scaleY * image.scale }
  const added = addSprite(project, slot, picture, { ...centre, ...size, rotation, shearX, shearY, name, skin })
  const old = partsOf(project, slot).find((part) => part.skin === skin && part.name === name)
  // The old part keeps its id, which keys and the slot may name.
  const sprite = { ...get(added.project.parts, added.id), id: old?.id ?? added.id, name } as Sprite
  const cleared = old?.type === 'mesh' && old !== model ? makeSprite(added.project, old.id) : added.project
  const dressed = model.type === 'mesh' ? borrowMesh(cleared, sprite, model) : replacePart(cleared, sprite)
  return old ? remove(dressed, [added.id]) : dressed
}

const plain = (name: string): string => foldPath(name).replace(/[-_.\s]+/g, '')
const nameOfImage = ({ path, layer }: Image): string => (layer ? fileNameOf(layer.path) : stemOf(path))

/** For each picture, the art whose image or part has its name: one for each part that a skin can replace. */
export function matchByName(project: Project, pictures: readonly Picture[]): Map<Picture, Art[]> {
  const art = project.parts.filter((part) => 'image' in part)
  const models = [...groupBy(art, ({ slot, name }) => `${slot} ${name}`).values()].map(
    (twins) => twins.find(({ skin }) => skin === null) ?? twins[0],
  )
  const byImage = groupBy(models, (model) => plain(nameOfImage(get(project.images, model.image))))
  const byPart = groupBy(models, (model) => plain(model.name))
  // Layers often have names such as "Layer 1", so of several the ones in the most alike groups are meant.
  function nearest(found: readonly Art[], { layer }: Picture): readonly Art[] {
    const groups = new Set(layer?.path.split('/'))
    const likeness = ({ image }: Art): number =>
      get(project.images, image)
        .layer?.path.split('/')
        .filter((group) => groups.has(group)).length ?? 0
    const most = Math.max(...found.map(likeness))
    return found.filter((model) => likeness(model) === most)
  }
  return new Map(
    pictures.map((picture) => {
      const found = byImage.get(plain(picture.name)) ?? byPart.get(plain(picture.name)) ?? []
      return [
        picture,
        nearest(found, picture).filter((model) => !showsPicture(get(project.images, model.image), picture)),
      ]
    }),
  )
}

/** Fills a skin with pictures, each in place of the art that has its name. */
export function dressSkin(project: Project, skin: Id, pictures: readonly Picture[]): Project {
  let dressed = project
  for (const [picture, models] of matchByName(project, pictures)) {
    // A model that is the skin's own part may have been replaced by now.
    for (const { id } of models) dressed = standIn(dressed, skin, get(dressed.parts, id) as Art, picture)
  }
  return dressed
}
