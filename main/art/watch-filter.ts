/** What chokidar is given to watch. */
import { realpathSync, type Stats } from 'node:fs'
import { basename } from 'node:path'
import { LIMITS } from '../../shared/model/limits'
import { foldPath, PROJECT_FILE } from '../../shared/model/paths'
import { pathWithin } from './confine'
import { isArtName, isLitter } from './scan'

export const isProjectFileName = (name: string): boolean => foldPath(name) === PROJECT_FILE

/** chokidar is told to follow no links, and the way to the project may be one. */
export function realFolderOf(folder: string): string {
  try {
    return realpathSync.native(folder)
  } catch {
    return folder
  }
}

/**
 * Whether to ignore a path. chokidar would walk a whole home folder, and tens of thousands of watched folders stall the
 * process for seconds, so it gets a share. What lies beyond that is still found by each scan.
 */
export function watchFilter(
  root: string,
  mostFolders: number = LIMITS.watchedFolders,
): (path: string, stats?: Stats) => boolean {
  const [entries, folders] = [new Set<string>(), new Set<string>()]
  const admits = (known: Set<string>, most: number, path: string): boolean =>
    known.has(path) || (known.size < most && Boolean(known.add(path)))
  return (path, stats) => {
    // Not by its text, which on Windows may have either separator.
    const steps = pathWithin(root, path)
    if (!steps || isProjectFileName(steps)) return false
    const name = basename(path)
    if (isLitter(name) || !admits(entries, LIMITS.watchedEntries, steps)) return true
    if (stats?.isDirectory()) return !admits(folders, mostFolders, steps)
    return stats?.isFile() === true && !isArtName(name)
  }
}
