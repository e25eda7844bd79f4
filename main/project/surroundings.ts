import { readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Surroundings } from '../../shared/formats/import/reader'
import { foldPath } from '../../shared/model/paths'
import { readArtFile } from '../art/files'
import { atFile, codeOf } from '../file-errors'

/** The files round a rig's own, found as they would be on a system that ignores letter case. */
export async function surroundingsOf(file: string): Promise<Surroundings> {
  const listings = new Map<string, Promise<string[]>>()
  function namesIn(folder: string): Promise<string[]> {
    const names =
      listings.get(folder) ??
      readdir(folder).then(
        (found) => found.sort(),
        () => [],
      )
    listings.set(folder, names)
    return names
  }

  async function read(path: string): Promise<Uint8Array | null> {
    let found = dirname(file)
    for (const step of path.split(/[/\\]/).filter((name) => name !== '' && name !== '.')) {
      const names = step === '..' ? [step] : await namesIn(found)
      const name = names.includes(step) ? step : names.find((other) => foldPath(other) === foldPath(step))
      if (name === undefined) return null
      found = join(found, name)
    }
    return atFile(path, () =>
      readArtFile(found).catch((error) => (codeOf(error) === 'EISDIR' ? null : Promise.reject(error))),
    )
  }

  return { names: await namesIn(dirname(file)), read }
}
