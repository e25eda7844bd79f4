import type { Dirent, Stats } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../shared/errors'
import { hasArtExtension } from '../../shared/image/decode'
import { LIMITS } from '../../shared/model/limits'
import { compareNames, isProjectPath } from '../../shared/model/paths'
import { causeOf, codeOf } from '../file-errors'
import { realPathWithin } from './confine'

/** Hidden files, and what systems, tools and paint programs leave lying about. */
export function isLitter(name: string): boolean {
  return /^[.~]|^(node_modules|__MACOSX|@eaDir|\$RECYCLE\.BIN)$|-autosave\.|\.(tmp|bak)\.[^.]+$/i.test(name)
}

export const isArtName = (name: string): boolean => hasArtExtension(name) && !isLitter(name)

export interface Scan {
  /** By path from the folder, in order. */
  readonly files: ReadonlyMap<string, Stats>
  readonly notes: readonly string[]
  /** False if it stopped at a limit. */
  readonly isWhole: boolean
}

const TOO_LARGE = `it is too large to read whole: the limit is ${LIMITS.artFiles} art files among ${LIMITS.folderEntries} entries`

/** For work that would take all of a folder, which at this size was chosen by mistake. */
export function checkWhole(scan: Scan): Scan {
  if (!scan.isWhole) throw new InputError(`${TOO_LARGE}. Choose the folder that the art is in`)
  return scan
}

/** Lists the files below a folder that are named as art. A folder goes by its own path, and no link leads outside. */
export async function scanFolder(root: string): Promise<Scan> {
  const files: [string, Stats][] = []
  const notes: string[] = []
  const folders = ['']
  let entriesLeft: number = LIMITS.folderEntries

  async function list(folder: string): Promise<Dirent[]> {
    try {
      return await readdir(join(root, folder), { withFileTypes: true })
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
    if (!stats || !(stats.isDirectory() || (isArt && stats.isFile()))) return
    // Windows lists the files of cloud drives as links too. Those lead to themselves.
    const real = entry.isSymbolicLink() ? await realPathWithin(root, join(root, path)) : path
    if (real === null) {
      notes.push(`${path} is left out, as it is a link to outside this folder. Move or copy the art into the folder`)
    } else if (stats.isDirectory()) {
      if (real === path) folders.push(`${path}/`)
    } else if (isProjectPath(path)) files.push([path, stats])
    else notes.push(`${path} is left out, as its name would not work on every system`)
  }

  const isWhole = (): boolean => entriesLeft >= 0 && files.length <= LIMITS.artFiles
  for (let i = 0; i < folders.length && isWhole(); i++) {
    const [entries, known] = [await list(folders[i]), folders.length]
    await Promise.all(entries.slice(0, entriesLeft).map((entry) => visit(folders[i] + entry.name, entry)))
    entriesLeft -= entries.length
    // In a fixed order, so that a limit leaves out the same files at every look.
    for (const folder of folders.splice(known).sort()) folders.push(folder)
  }
  if (!isWhole()) notes.push(TOO_LARGE)
  const depthOf = (path: string): number => path.split('/').length
  if (files.length > LIMITS.artFiles) files.sort(([a], [b]) => depthOf(a) - depthOf(b) || compareNames(a, b))
  const kept = files.slice(0, LIMITS.artFiles).sort(([a], [b]) => compareNames(a, b))
  return { files: new Map(kept), notes: notes.sort(), isWhole: isWhole() }
}
