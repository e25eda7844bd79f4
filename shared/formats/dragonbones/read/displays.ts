/** Displays as parts. A shared mesh becomes a mesh of its own. */
import { InputError } from '../../../errors'
import { apply, compose } from '../../../math/affine'
import { clamp } from '../../../math/scalar'
import { PART_DEFAULTS } from '../../../model/defaults'
import { LIMITS } from '../../../model/limits'
import type { Id, Image, Part } from '../../../model/types'
import type { Context, Deformable, Instance } from './context'
import { defaultSkinOf, pathOf, skinNameOf } from './file'
import { cornersOf, meshOf } from './meshes'
import type { DragonDisplay } from './schema'
import { transformOf } from './space'

/** A display, and the names of its skin and slot in the file. */
export interface Located {
  readonly display: DragonDisplay
  readonly skin: string
  readonly slot: string
}

/** The slot, skin and name of a part. */
export type Place = Pick<Part, 'slot' | 'skin' | 'name'>

/** The size of a missing image whose display does not give it. */
const UNKNOWN_SIDE = 100

function imageOf({ builder, art, images }: Context, display: DragonDisplay): Image {
  const path = pathOf(display)
  const [width, height] = [display.width, display.height].map((side) =>
    clamp(side || UNKNOWN_SIDE, 1, LIMITS.imageSide),
  )
  const image = images.get(path) ?? builder.addImage(path, art.get(path)?.bitmap ?? { width, height })
  images.set(path, image)
  return image
}

/** The mesh that has the geometry. It is looked for in the same slot first. */
function shapeOf({ armature }: Instance, located: Located): Located {
  const { share, skin: wanted } = located.display
  if (share === '') return located
  const home = wanted === '' ? defaultSkinOf(armature) : armature.skin.find(({ name }) => skinNameOf(name) === wanted)
  const meshes = [...(home ? [home] : []), ...armature.skin].flatMap((skin) =>
    skin.slot.flatMap(({ name: slot, display: displays }) =>
      displays.flatMap((display) =>
        display?.type === 'mesh' && display.name === share && display.share === ''
          ? { display, skin: skinNameOf(skin.name), slot }
          : [],
      ),
    ),
  )
  const shape = meshes.find(({ slot }) => slot === located.slot) ?? meshes.at(0)
  if (!shape) throw new InputError(`it shares a mesh "${share}" that is not there`)
  return shape
}

export function addPart({ builder }: Context, { slot, skin, name }: Place, fields: Partial<Part>): Id {
  const identity = builder.partIdentity(slot, skin, name)
  builder.parts.push({ ...identity, ...PART_DEFAULTS, ...fields, slot, skin } as Part)
  return identity.id
}

function addSprite(context: Context, display: DragonDisplay, place: Place): Id {
  const [image, transform] = [imageOf(context, display), transformOf(display.transform)]
  const scale = context.art.get(pathOf(display))?.scale ?? 1
  const sized = { ...transform, scaleX: transform.scaleX * scale, scaleY: transform.scaleY * scale }
  const centre = { x: (0.5 - display.pivot.x) * image.width, y: (display.pivot.y - 0.5) * image.height }
  return addPart(context, place, { type: 'sprite', image: image.id, ...sized, ...apply(compose(sized), centre) })
}

function addMesh(context: Context, instance: Instance, located: Located, place: Place): Id {
  const { display } = located
  const shape = shapeOf(instance, located)
  const paint = { image: imageOf(context, display), art: context.art.get(pathOf(display)) }
  const { fields, valueFor } = meshOf(instance, display, shape.display, paint)
  const part = addPart(context, place, fields)
  const deformable = { part, size: fields.points.length / 2, valueFor }
  const placeOf = (of: Located): Deformable['keyedAs'] => [of.skin, of.slot, of.display.name]
  // Keys of its own come last, and so win over those of the mesh that it shares.
  if (shape !== located && display.inheritDeform && display.inheritFFD)
    instance.deformables.push({ ...deformable, keyedAs: placeOf(shape) })
  instance.deformables.push({ ...deformable, keyedAs: placeOf(located) })
  if (display.glueWeights) context.builder.note('left out', 'Sinew does not glue meshes together.', place.name)
  return part
}

/** For all but a nested armature. Gives no part for what is left out. */
export function addDisplay(context: Context, instance: Instance, located: Located, place: Place): Id | undefined {
  const { builder } = context
  const { display } = located
  try {
    if (display.type === 'image') return addSprite(context, display, place)
    if (display.type === 'mesh') return addMesh(context, instance, located, place)
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause
    throw new InputError(`the display "${display.name}" of the slot "${located.slot}": ${cause.message}`, { cause })
  }
  const points = display.type === 'boundingbox' ? cornersOf(display) : []
  if (points.length >= 6) {
    if (display.subType === 'ellipse')
      builder.note('approximate', `These ellipses are now hit polygons of ${points.length / 2} corners.`, place.name)
    return addPart(context, place, { type: 'polygon', points, ...transformOf(display.transform) })
  }
  const reason =
    display.type === 'path'
      ? 'Sinew has no paths.'
      : `These displays, of the type “${display.type}”, could not be read.`
  builder.note('left out', reason, place.name)
  return undefined
}
