/** What is hidden, locked, folded and worn in a project. None of it is work, so a file that fails is no error. */
import { readFileSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { DEFAULT_VIEW, type ProjectView } from '../../shared/preferences'
import { replaceFile } from './replace-file'

const ids = z.array(z.string())
export const viewSchema = z.object({
  hidden: ids,
  locked: ids,
  collapsed: ids,
  skins: ids.nullable(),
  animation: z.string().nullable(),
})

const privateFolderIn = (folder: string): string => join(folder, '.sinew')
const viewFileIn = (folder: string): string => join(privateFolderIn(folder), 'view.json')

export function readView(folder: string): ProjectView {
  try {
    return viewSchema.parse(JSON.parse(readFileSync(viewFileIn(folder), 'utf8')))
  } catch {
    return DEFAULT_VIEW
  }
}

let writing: Promise<void> = Promise.resolve()

export const viewsWritten = (): Promise<void> => writing

/** Writes land in the order that they were asked for. */
export function writeView(folder: string, view: ProjectView): Promise<void> {
  async function write(): Promise<void> {
    // Not recursive, so that a project folder that was moved away is not made again.
    await mkdir(privateFolderIn(folder)).catch(() => undefined)
    await writeFile(join(privateFolderIn(folder), '.gitignore'), '*\n')
    await replaceFile(viewFileIn(folder), JSON.stringify(view))
  }
  return (writing = writing.then(write).catch(() => undefined))
}
