/** What is hidden, locked, folded and worn in a project. None of it is work, so a file that fails is no error. */
import { lstatSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { z } from 'zod'
import { checked } from '../../shared/model/faults'
import type { MigrationContext } from '../../shared/model/format-2'
import { DEFAULT_VIEW, type ProjectView } from '../../shared/preferences'
import { checkTextSize, decodeText, parseJson } from '../../shared/text'
import { privateFolderOf, writePrivateFile } from './private-folder'

const ids = z.array(z.string())
export const viewSchema = z.object({
  hidden: ids,
  locked: ids,
  collapsed: ids,
  declined: ids.default([]),
  skins: ids.nullable(),
  animation: z.string().nullable(),
})

const VIEW_FILE = 'view.json'

export function readView(folder: string): ProjectView {
  const home = join(folder, '.sinew')
  const file = join(home, VIEW_FILE)
  try {
    // Neither may be a link.
    const stats = lstatSync(file)
    if (!lstatSync(home).isDirectory() || !stats.isFile()) return DEFAULT_VIEW
    checkTextSize(stats.size)
    return checked(viewSchema, parseJson(decodeText(readFileSync(file))))
  } catch {
    return DEFAULT_VIEW
  }
}

/** Exports in format 1 took their skins from the stage, and their names from the folder. */
export const migrationContextOf = (folder: string): MigrationContext => ({
  wornSkins: readView(folder).skins ?? undefined,
  folderName: basename(folder),
})

let writing: Promise<void> = Promise.resolve()

export const viewsWritten = (): Promise<void> => writing

/** Writes land in the order that they were asked for. */
export function writeRemembered(folder: string, name: string, data: unknown): Promise<void> {
  async function write(): Promise<void> {
    await writePrivateFile(join(await privateFolderOf(folder), name), JSON.stringify(data))
  }
  return (writing = writing.then(write).catch(() => undefined))
}

export const writeView = (folder: string, view: ProjectView): Promise<void> => writeRemembered(folder, VIEW_FILE, view)
