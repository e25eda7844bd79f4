import { existsSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../../shared/errors'
import { NewerFormatError } from '../../shared/model/migrate'
import { parseProject, validateProject } from '../../shared/model/parse'
import { PROJECT_FILE } from '../../shared/model/paths'
import { serializeProject } from '../../shared/model/serialize'
import type { Project } from '../../shared/model/types'
import { decodeText } from '../../shared/text'
import { readRigFile } from '../art/files'
import { atFile } from '../file-errors'
import { replaceFile } from './replace-file'
import { migrationContextOf } from './view'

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

const sources = new WeakMap<Project, Uint8Array>()

/** The bytes that `readProject` made this document of, if it did. */
export const sourceOf = (project: Project): Uint8Array | null => sources.get(project) ?? null

export async function readProject(folder: string): Promise<Project> {
  await checkProjectFolder(folder)
  const file = projectFileIn(folder)
  return atFile(file, async () => {
    const bytes = await readRigFile(file, folder)
    const project = parseProject(decodeText(bytes), migrationContextOf(folder))
    sources.set(project, bytes)
    return project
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

/** Whether reading failed because a later Sinew wrote the project, which is then not damaged. */
export const isNewer = (error: Error): boolean => error.cause instanceof NewerFormatError
