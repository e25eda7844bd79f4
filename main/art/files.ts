import { lstatSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { extname } from 'node:path'
import { InputError } from '../../shared/errors'
import { isExport } from '../../shared/image/encode-png'
import { LIMITS } from '../../shared/model/limits'
import { isProjectPath } from '../../shared/model/paths'
import { checkTextSize } from '../../shared/text'
import { checkWithin, realPathWithin } from './confine'
import { isArtName, isLitter } from './scan'

export { pathWithin } from './confine'

/** A pipe or a device has no size to check, and reading one may never end. */
async function sizeOf(path: string): Promise<number> {
  const stats = await stat(path)
  if (stats.isFile()) return stats.size
  throw new InputError(stats.isDirectory() ? 'it is a folder, not a file' : 'it is not an ordinary file')
}

export async function readArtFile(path: string): Promise<Uint8Array> {
  if ((await sizeOf(path)) > LIMITS.artFileBytes) {
    throw new InputError(`the file is too large: the limit is ${LIMITS.artFileBytes / 1024 ** 3} GB`)
  }
  return readFile(path)
}

/** Reads a rig's own file. Given its project's folder, it refuses a link that leads out of that. */
export async function readRigFile(path: string, folder?: string): Promise<Uint8Array> {
  if (folder !== undefined) await checkWithin(folder, path)
  checkTextSize(await sizeOf(path))
  return readFile(path)
}

/** For a file that decodes, but that a scan of the folder would pass over. */
export function checkArtName(name: string): void {
  if (!isArtName(name)) throw new InputError('its name is not that of an art file; give it its usual extension')
}

/** The path under which a project's catalog lists this file; null if it does not, and a copy is needed. */
export async function listedPath(folder: string, file: string, bytes: Uint8Array): Promise<string | null> {
  const path = await realPathWithin(folder, file)
  return path === null || path.split('/').some(isLitter) || !isProjectPath(path) || isExport(bytes) ? null : path
}

/** A link that leads nowhere counts, as a write to its name would make the file that it points at. */
function isTaken(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined
  } catch {
    return false
  }
}

/** `arm.png`, `arm 2.png`, `arm 3.png` and so on, up to and including the first that does not exist. */
export function* numberedPaths(path: string, extension = extname(path)): Generator<string> {
  const stem = path.slice(0, path.length - extension.length)
  for (let n = 1; ; n++) {
    const candidate = n === 1 ? path : `${stem} ${n}${extension}`
    const taken = isTaken(candidate)
    yield candidate
    if (!taken) return
  }
}

/** The first such path that is free. A folder has no extension. */
export function freePath(path: string, extension = ''): string {
  return [...numberedPaths(path, extension)].at(-1) ?? path
}
