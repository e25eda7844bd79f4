import { mkdir, rmdir } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'

/** Makes a folder and those above it. Gives the ones that were not there, the deepest first. */
export async function makeFolders(path: string): Promise<string[]> {
  const topmost = await mkdir(path, { recursive: true })
  if (topmost === undefined) return []
  const made = [resolve(path)]
  // Windows gives the topmost with a prefix, so it is known by its end.
  while (!topmost.endsWith(made[made.length - 1]) && dirname(made[made.length - 1]) !== made[made.length - 1])
    made.push(dirname(made[made.length - 1]))
  return made
}

/** Whatever another program has put into one meanwhile stays, and so does the folder. */
export async function removeIfEmpty(folders: readonly string[]): Promise<void> {
  for (const folder of folders) await rmdir(folder).catch(() => undefined)
}
