/** Finds a folder again after it, or a folder above it, was renamed. A rename keeps a folder's number on its drive. */
import { existsSync, statSync } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { isProjectFolder } from './store'

/** Each folder from the top of the drive down, with its number. */
export type FolderPlace = readonly { readonly path: string; readonly inode: bigint | null }[]

function inodeOf(path: string): bigint | null {
  try {
    // Some drives have no such numbers, and give 0.
    return statSync(path, { bigint: true }).ino || null
  } catch {
    return null
  }
}

export function placeOf(folder: string): FolderPlace {
  const own = { path: folder, inode: inodeOf(folder) }
  return dirname(folder) === folder ? [own] : [...placeOf(dirname(folder)), own]
}

async function childWith(parent: string, inode: bigint | null): Promise<string | null> {
  const entries = inode === null ? [] : await readdir(parent, { withFileTypes: true }).catch(() => [])
  for (const { name } of entries.filter((entry) => entry.isDirectory())) {
    const stats = await stat(join(parent, name), { bigint: true }).catch(() => null)
    if (stats?.ino === inode) return join(parent, name)
  }
  return null
}

/** Null if it was deleted, or moved into another folder. */
export async function findMovedFolder([top, ...steps]: FolderPlace): Promise<string | null> {
  let found: string | null = top.path
  for (const { path, inode } of steps) {
    const unchanged: string = join(found, basename(path))
    found = existsSync(unchanged) ? unchanged : await childWith(found, inode)
    if (found === null) return null
  }
  return isProjectFolder(found) ? found : null
}
