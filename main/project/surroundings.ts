import { readdir, stat } from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import type { Surroundings } from '../../shared/formats/import/reader'
import { foldPath, withSlashes } from '../../shared/model/paths'
import { realPathWithin } from '../art/confine'
import { readArtFile } from '../art/files'
import { atFile } from '../file-errors'

/**
 * The files in and below the folder of a rig's own, found as they would be on a system that ignores letter case. What
 * lies outside that folder, by `..` or behind a link, counts as missing.
 */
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

  const isWithin = async (path: string): Promise<boolean> => (await realPathWithin(dirname(file), path)) !== null

  async function read(path: string): Promise<Uint8Array | null> {
    let found = dirname(file)
    // No folder lists a name such as `..` or `C:`.
    for (const step of posix.normalize(withSlashes(path)).split('/').filter(Boolean)) {
      const [names, folded] = [await namesIn(found), foldPath(step)]
      const name = names.includes(step) ? step : names.find((other) => foldPath(other) === folded)
      if (name === undefined) return null
      found = join(found, name)
      if (!(await isWithin(found))) return null
    }
    const stats = await stat(found).catch(() => null)
    return stats?.isFile() ? atFile(path, () => readArtFile(found)) : null
  }

  return { names: await namesIn(dirname(file)), read }
}
