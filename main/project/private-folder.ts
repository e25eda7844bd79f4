/** `.sinew`, where a project has what is no part of the work itself. A downloaded project may bring its own, with links in it. */
import { randomBytes } from 'node:crypto'
import { lstat, mkdir, open, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../shared/errors'
import { LIMITS } from '../../shared/model/limits'
import { whenUnlocked } from './locks'

const isFolder = (path: string): Promise<boolean> =>
  lstat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  )

/** Makes it, or a folder within it, if need be. A project's folder that was moved away is not made again. */
export async function privateFolderOf(folder: string, inner?: string): Promise<string> {
  const path = inner === undefined ? join(folder, '.sinew') : join(await privateFolderOf(folder), inner)
  await mkdir(path).catch(() => undefined)
  if (!(await isFolder(path))) throw new InputError(`${path}: it cannot be made, or it is a link`)
  if (inner === undefined) await writeFile(join(path, '.gitignore'), '*\n', { flag: 'wx' }).catch(() => undefined)
  return path
}

/** Null unless it is there, as a real folder. */
export async function findPrivateFolder(folder: string, inner = ''): Promise<string | null> {
  const path = join(folder, '.sinew', inner)
  return (await isFolder(join(folder, '.sinew'))) && (await isFolder(path)) ? path : null
}

/** Null unless it is a plain file of a size that a project may have. */
export async function readPrivateFile(path: string): Promise<{ bytes: Buffer; time: number } | null> {
  const stats = await lstat(path).catch(() => null)
  if (!stats?.isFile() || stats.size > LIMITS.projectFileBytes) return null
  return readFile(path).then(
    (bytes) => ({ bytes, time: stats.mtimeMs }),
    () => null,
  )
}

/** Puts a whole file in place, also in that of a link. */
export async function writePrivateFile(path: string, content: string | Uint8Array): Promise<void> {
  const draft = `${path}.${randomBytes(6).toString('hex')}.tmp`
  try {
    const file = await open(draft, 'wx')
    await file
      .writeFile(content)
      .then(() => file.sync())
      .finally(() => file.close())
    await whenUnlocked(() => rename(draft, path))
  } catch (error) {
    await rm(draft, { force: true })
    throw error
  }
}
