/** Keeps reads and writes inside a folder. Its links may have come with a download, so they are not trusted. */
import { realpath } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { InputError } from '../../shared/errors'

/** A path as a project names it, or null when it lies outside the folder. It goes by the names, and sees no links. */
export function pathWithin(folder: string, path: string): string | null {
  const steps = relative(folder, path)
  return isAbsolute(steps) || steps.split(sep)[0] === '..' ? null : steps.replaceAll(sep, '/')
}

/** Where a path leads, with every link followed. Its last steps need not exist yet. */
export async function realPathOf(given: string): Promise<string> {
  const path = resolve(given)
  return realpath(path).catch(async () =>
    dirname(path) === path ? path : join(await realPathOf(dirname(path)), basename(path)),
  )
}

/** As `pathWithin`, for where the two really are. */
export async function realPathWithin(folder: string, path: string): Promise<string | null> {
  return pathWithin(await realPathOf(folder), await realPathOf(path))
}

/** Whether a path goes into the folder, and a link there takes it out again. */
export async function leavesByLink(folder: string, path: string): Promise<boolean> {
  if ((await realPathWithin(folder, path)) !== null) return false
  for (let step = resolve(path); step !== dirname(step); step = dirname(step)) {
    if ((await realPathWithin(folder, dirname(step))) !== null) return true
  }
  return false
}

export async function checkWithin(folder: string, path: string): Promise<void> {
  if ((await realPathWithin(folder, path)) !== null) return
  throw new InputError('a link leads out of the project folder, and Sinew does not follow it')
}
