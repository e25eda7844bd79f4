import { existsSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../../shared/errors'
import { FORMAT_VERSION } from '../../shared/model/defaults'
import { LIMITS } from '../../shared/model/limits'
import { parseProject, validateProject } from '../../shared/model/parse'
import { PROJECT_FILE } from '../../shared/model/paths'
import { serializeProject } from '../../shared/model/serialize'
import type { Project } from '../../shared/model/types'
import { decodeText } from '../../shared/text'
import { atFile } from '../file-errors'
import { replaceFile } from './replace-file'

export const projectFileIn = (folder: string): string => join(folder, PROJECT_FILE)
export const isProjectFolder = (folder: string): boolean => existsSync(projectFileIn(folder))

/** A project may be named by its folder or by its `sinew.json`. */
export function projectFolderOf(path: string): string {
  return resolve(basename(path) === PROJECT_FILE ? dirname(path) : path)
}

export async function checkFolder(folder: string): Promise<void> {
  await atFile(folder, async () => {
    if (!(await stat(folder)).isDirectory()) throw new InputError('it is a file, not a folder')
  })
}

export async function checkProjectFolder(folder: string): Promise<void> {
  await checkFolder(folder)
  if (!isProjectFolder(folder)) {
    throw new InputError(`${folder}: it is not a Sinew project, as it has no ${PROJECT_FILE}`)
  }
}

export async function readProject(folder: string): Promise<Project> {
  await checkProjectFolder(folder)
  const file = projectFileIn(folder)
  return atFile(file, async () => {
    if ((await stat(file)).size > LIMITS.projectFileBytes) throw new InputError('the file is too large to be a project')
    return parseProject(decodeText(await readFile(file)))
  })
}

/** Either the whole new file is there afterwards, or the whole old one. What could not be opened again is refused. Resolves to the text. */
export async function writeProject(folder: string, project: unknown): Promise<string> {
  const file = projectFileIn(folder)
  return atFile(file, async () => {
    const text = serializeProject(validateProject(project))
    await replaceFile(file, text)
    return text
  })
}

/** Whether a later Sinew wrote the project, which is then not damaged, however little of it we can read. */
export async function isNewer(folder: string): Promise<boolean> {
  const text = await readFile(projectFileIn(folder))
    .then(decodeText)
    .catch(() => '')
  return Number(/"format"\s*:\s*(\d+)/.exec(text)?.[1]) > FORMAT_VERSION
}
