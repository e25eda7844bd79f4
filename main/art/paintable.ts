import { open, realpath, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { InputError } from '../../shared/errors'
import { startsAsArt } from '../../shared/image/decode'
import { isArtName } from './scan'

const START_BYTES = 64

async function startOf(path: string): Promise<Uint8Array> {
  const file = await open(path)
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(START_BYTES), 0, START_BYTES, 0)
    return buffer.subarray(0, bytesRead)
  } finally {
    await file.close()
  }
}

/** Systems choose what opens a file by its name, by that of the file behind a link, or by its content. All must be art. */
export async function checkPaintable(path: string): Promise<void> {
  const real = await realpath(path)
  const isNamed = [path, real].every((each) => isArtName(basename(each)))
  if (isNamed && (await stat(real)).isFile() && startsAsArt(await startOf(real))) return
  throw new InputError('it is not an image, so it was not opened')
}
