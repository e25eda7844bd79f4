/** Which images a rig's attachments show. */
import type { Bitmap } from '../../../image/bitmap'
import { clearOutside } from '../../../mesh/uncovered'
import type { Image } from '../../../model/types'
import { tinted } from '../../import/unpack'
import type { FoundArt } from './art'
import { colourOf, type Context } from './context'
import type { SpineAttachment, SpineData } from './schema'

/** An attachment, and where it is. `name` is what slots and keys call it, in any skin. */
export interface Placed {
  readonly skin: string
  readonly slot: string
  readonly name: string
  readonly attachment: SpineAttachment
}

export const placeOf = (skin: string, slot: string, name: string): string => JSON.stringify([skin, slot, name])

export function attachmentsOf({ skins }: SpineData): Placed[] {
  return skins.flatMap(({ name: skin, attachments }) =>
    Object.entries(attachments).flatMap(([slot, own]) =>
      Object.entries(own).map(([name, attachment]) => ({ skin, slot, name, attachment })),
    ),
  )
}

/** A sequence's frames are told apart by these. Any other attachment has one, which is empty. */
export function suffixesOf({ sequence }: SpineAttachment): string[] {
  return sequence
    ? Array.from({ length: sequence.count }, (_, i) => String(sequence.start + i).padStart(sequence.digits, '0'))
    : ['']
}

/** One for each frame; none if it is not drawn. */
export function pathsOf({ name, attachment }: Placed): string[] {
  const isDrawn = ['region', 'mesh', 'linkedmesh'].includes(attachment.type)
  return isDrawn ? suffixesOf(attachment).map((suffix) => `${attachment.path ?? attachment.name ?? name}${suffix}`) : []
}

/** The size of a missing image whose attachment does not give it. */
const UNKNOWN_SIDE = 100

/** `shapesOf` gives the attachments whose geometry shows a path. */
export function imageMaker(
  { builder }: Context,
  art: ReadonlyMap<string, FoundArt>,
  shapesOf: (path: string) => readonly SpineAttachment[],
): (path: string, placed: Placed) => Image {
  const made = new Map<string, Image>()

  function bitmapOf(path: string): Bitmap | undefined {
    const found = art.get(path)
    const shapes = found?.isCrowded ? shapesOf(path) : []
    if (!found || shapes.length === 0 || shapes.some(({ type }) => type !== 'mesh')) return found?.bitmap
    const { width, height } = found.bitmap
    return clearOutside(
      found.bitmap,
      shapes.map(({ uvs, triangles }) => ({
        points: uvs.map((uv, i) => uv * (i % 2 === 0 ? width : height)),
        triangles,
      })),
    )
  }

  return (path, { name, attachment: { color = 'ffffffff', width = UNKNOWN_SIDE, height = UNKNOWN_SIDE } }) => {
    const isTinted = colourOf(color).some((channel) => channel < 1)
    const file = isTinted ? `${path} ${color}` : path
    if (isTinted)
      builder.note('changed', 'These parts had a tint of their own, which is now painted into their images.', name)
    let image = made.get(file)
    if (!image) {
      const bitmap = bitmapOf(path)
      image = builder.addImage(
        file,
        (isTinted && bitmap ? tinted(bitmap, colourOf(color)) : bitmap) ?? { width, height },
      )
      made.set(file, image)
    }
    return image
  }
}
