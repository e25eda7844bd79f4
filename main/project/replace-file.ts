import { randomBytes } from 'node:crypto'
import { lstat, open, rename, rm } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { realPathWithin } from '../art/confine'
import { whenUnlocked } from './locks'

/** The latest write to each file, so that writes land in the order that they were asked for. */
const latest = new Map<string, Promise<unknown>>()

async function writeAndSwap(path: string, text: string): Promise<void> {
  // A link that leads out of its folder is replaced, and what it points at is left alone.
  const target = join(dirname(path), (await realPathWithin(dirname(path), path)) ?? basename(path))
  const earlier = await lstat(target).catch(() => null)
  const draft = join(dirname(target), `.${basename(target)}.${randomBytes(6).toString('hex')}`)
  const file = await open(draft, 'wx')
  try {
    try {
      await file.writeFile(text)
      // Some drives have no modes.
      if (earlier?.isFile()) await file.chmod(earlier.mode).catch(() => undefined)
      await file.sync()
    } finally {
      await file.close()
    }
    await whenUnlocked(() => rename(draft, target))
  } catch (error) {
    await rm(draft, { force: true })
    throw error
  }
}

/**
 * Writes a whole new file or leaves the old one. `write-file-atomic` will not do: when a disk fills up, the system
 * writes what fits and reports no error, and that library puts the stump in the old file's place.
 */
export function replaceFile(path: string, text: string): Promise<void> {
  const key = resolve(path)
  const write = (): Promise<void> => writeAndSwap(path, text)
  const written = (latest.get(key) ?? Promise.resolve()).then(write, write)
  latest.set(key, written)
  return written
}
