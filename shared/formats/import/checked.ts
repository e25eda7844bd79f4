/** Reading other programs' files so that a fault names the file and the place. */
import type { z } from 'zod'
import { InputError } from '../../errors'
import type { Bitmap } from '../../image/bitmap'
import { decodeArt } from '../../image/decode'
import { refuseIssues } from '../../model/parse'

export function checked<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const result = schema.safeParse(data)
  return result.success ? result.data : refuseIssues(result.error.issues)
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
    if (!bytes) throw new InputError('this image is missing; it belongs beside the rig’s file')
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
