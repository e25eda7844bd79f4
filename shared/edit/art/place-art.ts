import { imageFields, showsPicture, type Picture } from '../../art/catalog'
import { applyToVector, compose, translation } from '../../math/affine'
import type { Point } from '../../math/point'
import { IMAGE_DEFAULTS, PART_DEFAULTS, SLOT_DEFAULTS } from '../../model/defaults'
import { LIMITS } from '../../model/limits'
import { find, get, partsOf } from '../../model/query'
import { timeOfFrame } from '../../model/time'
import type { Id, Image, Project, Sprite, Transform } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { ensureRoot, restWorldOf } from '../bones'
import type { Created } from '../edited'
import { setPlainKey } from '../keys/set'
import { append, newId, newIdentity, patch, uniqueArtName } from '../records'
import { placeSlots } from '../slots'

function ensureImage(project: Project, picture: Picture): Created {
  const known = project.images.find((image) => showsPicture(image, picture))
  if (known) return { project, id: known.id }
  const id = newId(project, 'images', `${picture.path} ${picture.layer?.path ?? ''}`)
  return { project: append(project, 'images', { id, ...IMAGE_DEFAULTS, ...imageFields(picture) }), id }
}

/** An image that is in use may have drifted from its origin as its file changed. A new sprite of it starts centred. */
function undoImageOffset(sprite: Transform, image: Image): Point {
  const drift = applyToVector(compose(sprite), image)
  return { x: sprite.x - drift.x, y: sprite.y - drift.y }
}

export function addSprite(project: Project, slot: Id, picture: Picture, fields: Partial<Sprite> = {}): Created {
  const withImage = ensureImage(project, picture)
  const image = get(withImage.project.images, withImage.id)
  const wanted = { ...PART_DEFAULTS, ...fields }
  const siblings = partsOf(project, slot).filter((part) => part.skin === wanted.skin)
  const name = uniqueArtName(siblings, wanted.name ?? picture.name)
  const id = newId(withImage.project, 'parts', `${slot} ${name}`)
  const sprite = { ...wanted, id, name, type: 'sprite', slot, image: image.id } as const
  return { project: append(withImage.project, 'parts', { ...sprite, ...undoImageOffset(sprite, image) }), id }
}

export interface Destination {
  /** The world point for the art's centre. */
  readonly centre: Point
  /** The root, if absent. */
  readonly bone?: Id
  readonly name?: string
}

/** Adds an empty slot in front of all others. */
export function addSlot(project: Project, name: string, bone: Id): Created {
  const slot = { ...newIdentity(project, 'slots', uniqueArtName(project.slots, name)), ...SLOT_DEFAULTS, bone }
  return { project: append(project, 'slots', slot), id: slot.id }
}

/** Turns a new slot upright, at its own size, with the origin of its parts on a world point. */
export function standSlot(project: Project, slot: Id, { x, y }: Point): Project {
  const { bone } = get(project.slots, slot)
  return placeSlots(project, [{ slot, bone, world: translation(x, y) }], (id) => restWorldOf(project, id))
}

/** Makes one slot of these pictures, showing the first. */
export function placePictures(project: Project, pictures: readonly Picture[], to: Destination): Created {
  const bone = to.bone === undefined ? ensureRoot(project) : { project, id: to.bone }
  const slot = addSlot(bone.project, to.name ?? pictures[0].name, bone.id)
  const filled = pictures.reduce((changed, picture) => addSprite(changed, slot.id, picture).project, slot.project)
  const shown = patch(filled, 'slots', slot.id, { part: partsOf(filled, slot.id)[0].id })
  return { project: standSlot(shown, slot.id, to.centre), id: slot.id }
}

/** Gives a slot more images to swap between, each lying where the slot's present art does. */
export function addToSlot(project: Project, slot: Id, pictures: readonly Picture[]): Project {
  const model = find(project.parts, get(project.slots, slot).part) ?? partsOf(project, slot).at(0)
  const { x, y, rotation, scaleX, scaleY, shearX, shearY } = model ?? PART_DEFAULTS
  return pictures.reduce(
    (changed, picture) => addSprite(changed, slot, picture, { x, y, rotation, scaleX, scaleY, shearX, shearY }).project,
    project,
  )
}

/**
 * Keys a slot's images one after another from a moment on, each for `hold` frames. The animation grows to hold them, and
 * one that has no other keys ends with them.
 */
export function keyFlipBook(project: Project, { animation, time }: Moment, slot: Id, hold = 1): Project {
  const { fps, duration, tracks } = get(project.animations, animation)
  const frames = partsOf(project, slot).filter((part) => part.skin === null)
  const timeOf = (i: number): number => Math.min(timeOfFrame(Math.round(time * fps) + i * hold, fps), LIMITS.duration)
  const keyed = frames.reduce(
    (changed, part, i) =>
      setPlainKey(changed, { animation, time: timeOf(i) }, { target: slot, property: 'part' }, part.id),
    project,
  )
  const least = tracks.length === 0 && frames.length > 0 ? 0 : duration
  return patch(keyed, 'animations', animation, { duration: Math.max(least, timeOf(frames.length)) })
}
