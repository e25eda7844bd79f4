import { existsSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { extname, isAbsolute, relative, sep } from 'node:path'
import { InputError } from '../../shared/errors'
import { isExport } from '../../shared/image/encode-png'
import { LIMITS } from '../../shared/model/limits'
import { isProjectPath } from '../../shared/model/paths'
import { isArtName, isLitter } from './scan'

export async function readArtFile(path: string): Promise<Uint8Array> {
  if ((await stat(path)).size > LIMITS.artFileBytes) {
    throw new InputError(`the file is too large: the limit is ${LIMITS.artFileBytes / 1024 ** 3} GB`)
  }
  return readFile(path)
}

/** For a file that decodes, but that a scan of the folder would pass over. */
export function checkArtName(name: string): void {
  if (!isArtName(name)) throw new InputError('its name is not that of an art file; give it its usual extension')
}

/** A path as a project names it, or null when it lies outside the folder. */
export function pathWithin(folder: string, path: string): string | null {
  const steps = relative(folder, path)
  return isAbsolute(steps) || steps.split(sep)[0] === '..' ? null : steps.replaceAll(sep, '/')
}

/** The path under which a project's catalog lists this file; null if it does not, and a copy is needed. */
export function listedPath(folder: string, file: string, bytes: Uint8Array): string | null {
  const path = pathWithin(folder, file)
  return path === null || path.split('/').some(isLitter) || !isProjectPath(path) || isExport(bytes) ? null : path
}

/** `arm.png`, `arm 2.png`, `arm 3.png` and so on, up to and including the first that does not exist. */
export function* numberedPaths(path: string, extension = extname(path)): Generator<string> {
  const stem = path.slice(0, path.length - extension.length)
  for (let n = 1; ; n++) {
    const candidate = n === 1 ? path : `${stem} ${n}${extension}`
    const taken = existsSync(candidate)
    yield candidate
    if (!taken) return
  }
}

/** The first such path that is free. A folder has no extension. */
export function freePath(path: string, extension = ''): string {
  return [...numberedPaths(path, extension)].at(-1) ?? path
}
