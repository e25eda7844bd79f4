import { rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '../../shared/errors'
import type { Project } from '../../shared/model/types'
import { checkWithin } from '../art/confine'
import { readArtFile } from '../art/files'
import { atFile, codeOf } from '../file-errors'
import { makeFolders, removeIfEmpty } from '../new-folders'
import { isProjectFolder, writeProject } from './store'

/** Adds a file to the new project, by its path there. An equal file may be there already. */
export type AddFile = (path: string, bytes: Uint8Array) => Promise<void>

export function checkVacant(folder: string): void {
  if (isProjectFolder(folder)) throw new InputError(`${folder}: there is a project there already`)
}

/** Makes a project with the files that `fill` adds. It overwrites nothing, and a failure leaves nothing. */
export async function createProject(folder: string, fill: (add: AddFile) => Promise<Project>): Promise<Project> {
  const made: string[] = []
  const folders: string[] = []

  async function makeFolder(path: string): Promise<void> {
    folders.unshift(...(await makeFolders(path)))
  }

  async function write(target: string, bytes: Uint8Array): Promise<void> {
    await checkWithin(folder, target)
    await makeFolder(dirname(target))
    try {
      await writeFile(target, bytes, { flag: 'wx' })
      made.push(target)
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') made.push(target)
      else if (Buffer.compare(await readArtFile(target), bytes) === 0) return
      throw error
    }
  }

  try {
    const project = await fill((path, bytes) => atFile(join(folder, path), () => write(join(folder, path), bytes)))
    await atFile(folder, () => makeFolder(folder))
    checkVacant(folder)
    await writeProject(folder, project)
    return project
  } catch (error) {
    for (const path of made) await rm(path, { force: true })
    await removeIfEmpty(folders)
    throw error
  }
}
