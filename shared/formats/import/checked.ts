/** Reading other programs' files so that a fault names the file and the place. */
import { InputError } from '../../errors'
import type { Bitmap } from '../../image/bitmap'
import { decodeArt } from '../../image/decode'

export { checked } from '../../model/faults'

/** For a rig none of whose images was found. `packed` names the files of its atlas. */
export function noImages(example: string, packed: string): InputError {
  return new InputError(
    `none of its images, such as "${example}", was found. Put its ${packed} files beside it, or its folder of images. ` +
      'Sinew reads nothing outside the rig’s own folder, not even through a link, so copy in any that are kept elsewhere',
  )
}

/** For work on a file that the rig's own file needs. */
export async function within<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (cause) {
    if (cause instanceof InputError) throw new InputError(`${name}: ${cause.message}`, { cause })
    throw cause
  }
}

/** `bytes` are null for a file that is not there. */
export function decodeImage(name: string, bytes: Uint8Array | null): Promise<Bitmap> {
  return within(name, async () => {
    if (!bytes)
      throw new InputError(
        'this image is missing; it belongs beside the rig’s file, as a file and not a link to another folder',
      )
    const art = await decodeArt(bytes)
    if (art.kind !== 'flat') throw new InputError('it is not a PNG, JPEG or WebP image')
    return art.bitmap
  })
}

/** Looks up something that a file refers to by name or number. */
export function named<Key, T>(things: ReadonlyMap<Key, T>, kind: string, name: Key): T {
  const thing = things.get(name)
  if (thing === undefined) throw new InputError(`it uses a ${kind} "${String(name)}" that it does not have`)
  return thing
}
