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

/** Whether to ignore a path. chokidar would walk a whole home folder, so it gets as many entries as a scan does. */
export function watchFilter(
  root: string,
  most: number = LIMITS.folderEntries,
): (path: string, stats?: Stats) => boolean {
  const seen = new Set<string>()
  return (path, stats) => {
    // Not by its text, which on Windows may have either separator.
    const steps = pathWithin(root, path)
    if (!steps) return false
    const name = basename(path)
    if (isLitter(name) || (seen.size >= most && !seen.has(steps) && !isProjectFileName(steps))) return true
    seen.add(steps)
    return stats?.isFile() === true && !isArtName(name) && !isProjectFileName(name)
  }
}
