import type { Dirent, Stats } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { LIMITS } from '../../shared/model/limits'
import { compareNames, isProjectPath } from '../../shared/model/paths'
import { causeOf, codeOf } from '../file-errors'

export const ART_EXTENSIONS = ['png', 'jpg', 'jpeg', 'webp', 'psd', 'psb', 'ora']
const ART_NAME = new RegExp(`\\.(${ART_EXTENSIONS.join('|')})$`, 'i')

/** Hidden files, and what systems, tools and paint programs leave lying about. */
export function isLitter(name: string): boolean {
  return /^[.~]|^(node_modules|__MACOSX|@eaDir|\$RECYCLE\.BIN)$|-autosave\.|\.(tmp|bak)\.[^.]+$/i.test(name)
}

export const isArtName = (name: string): boolean => ART_NAME.test(name) && !isLitter(name)

export interface Scan {
  /** By path from the folder, in order. */
  readonly files: ReadonlyMap<string, Stats>
  readonly notes: readonly string[]
}

/** Lists the files below a folder that are named as art. Links are followed, each folder once. */
export async function scanFolder(root: string): Promise<Scan> {
  const files: [string, Stats][] = []
  const notes: string[] = []
  const visited = new Set<string>()
  // A folder goes by its own path if it has one, and else by its first link, so that paths never change between looks.
  const folders = ['']
  const links: string[] = []
  let entriesLeft: number = LIMITS.folderEntries

  async function list(folder: string): Promise<Dirent[]> {
    try {
      const real = await realpath(join(root, folder))
      if (visited.has(real)) return []
      visited.add(real)
      return await readdir(real, { withFileTypes: true })
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') notes.push(`${folder || '.'} cannot be read: ${causeOf(error)}`)
      return []
    }
  }

  async function visit(path: string, entry: Dirent): Promise<void> {
    const isArt = isArtName(entry.name)
    if (isLitter(entry.name) || !(isArt || entry.isDirectory() || entry.isSymbolicLink())) return
    // A file may be gone again by now, and a link may lead nowhere.
    const stats = await stat(join(root, path)).catch(() => null)
    if (stats?.isDirectory()) (entry.isSymbolicLink() ? links : folders).push(`${path}/`)
    else if (!isArt || !stats?.isFile()) return
    else if (isProjectPath(path)) files.push([path, stats])
    else notes.push(`${path} is left out, as its name would not work on every system`)
  }

  const next = (): string | undefined => folders.shift() ?? links.sort().shift()
  for (let folder = next(); folder !== undefined; folder = next()) {
    const entries = await list(folder)
    await Promise.all(entries.slice(0, entriesLeft).map((entry) => visit(folder + entry.name, entry)))
    entriesLeft -= entries.length
    if (entriesLeft >= 0 && files.length <= LIMITS.artFiles) continue
    notes.push(
      `it is too large to read whole: the limit is ${LIMITS.artFiles} art files among ${LIMITS.folderEntries} entries`,
    )
    break
  }
  return { files: new Map(files.slice(0, LIMITS.artFiles).sort(([a], [b]) => compareNames(a, b))), notes: notes.sort() }
}
