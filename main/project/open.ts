import { existsSync, statSync } from 'node:fs'
import { cp, mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { Snapshot } from '../../shared/bridge'
import { newProject } from '../../shared/edit/bones'
import { InputError, messageOf } from '../../shared/errors'
import { isRigName, rigFormatOf } from '../../shared/formats/import/readers'
import { hasLayeredExtension } from '../../shared/image/decode'
import { PROJECT_FILE, stemOf } from '../../shared/model/paths'
import type { Project } from '../../shared/model/types'
import { freePath, numberedPaths, pathWithin, readRigFile } from '../art/files'
import { checkWhole, isArtName, scanFolder } from '../art/scan'
import { atFile } from '../file-errors'
import { ASSETS } from '../locations'
import { newestGoodBackup } from './backups'
import { usedBy } from './load'
import { checkVacant } from './new-files'
import { isProjectFolder, projectFileIn, projectFolderOf, readProject, writeProject } from './store'

export interface Opening {
  readonly folder: string
  readonly project: Project
  /** Layered files to lay out. */
  readonly layOut: readonly string[]
  readonly notices: readonly string[]
  /** The project's file does not hold it: it is a backup, or it could not be written. */
  readonly isStandIn?: boolean
}

/** A folder with no project, where the artist most likely wants something other than a new one. */
export class NotJustArt extends InputError {
  constructor(
    readonly folder: string,
    readonly holds: { readonly backup: Snapshot } | { readonly rig: string },
  ) {
    super(`${projectFileIn(folder)}: the file is missing`)
  }
}

/** So many of a folder's files are looked into. */
const RIG_CANDIDATES = 20

async function rigIn(folder: string): Promise<string | null> {
  const paths = (await readdir(folder).catch(() => [])).sort().map((name) => join(folder, name))
  for (const path of paths.filter(isRigFile).slice(0, RIG_CANDIDATES)) {
    const format = await readRigFile(path)
      .then((bytes) => rigFormatOf({ name: basename(path), bytes }))
      .catch(() => null)
    if (format) return path
  }
  return null
}

/** Whether a path is that of another program's rig, which is imported and not opened. */
export function isRigFile(path: string): boolean {
  return (
    isRigName(path) && basename(path) !== PROJECT_FILE && statSync(path, { throwIfNoEntry: false })?.isFile() === true
  )
}

async function openFolder(folder: string, wanted: string | null): Promise<Opening> {
  const layOut = wanted === null ? [] : [wanted]
  if (isProjectFolder(folder)) {
    const project = await readProject(folder)
    const isUsed = usedBy(project)
    return { folder, project, layOut: layOut.filter((path) => !isUsed(path)), notices: [] }
  }
  const backup = await newestGoodBackup(folder)
  if (backup) throw new NotJustArt(folder, { backup })
  const rig = wanted === null ? await rigIn(folder) : null
  if (rig !== null) throw new NotJustArt(folder, { rig })
  return startProject(folder, layOut)
}

/** In a folder of art that has no project. */
export async function startProject(folder: string, layOut: readonly string[] = []): Promise<Opening> {
  checkVacant(folder)
  const project = newProject()
  const art = [...(await atFile(folder, async () => checkWhole(await scanFolder(folder)))).files.keys()]
  const notices = await writeProject(folder, project).then(
    () => [],
    (error) => [`This project cannot be saved here. ${messageOf(error)}`],
  )
  return {
    folder,
    project,
    layOut: art.length === 1 ? art.filter(hasLayeredExtension) : layOut,
    notices,
    ...(notices.length > 0 && { isStandIn: true }),
  }
}

/** The project that a file lies in, if any. */
function projectAround(path: string): string | null {
  const folder = dirname(path)
  if (folder === path) return null
  return isProjectFolder(folder) ? folder : projectAround(folder)
}

/**
 * Opens a project, a folder of art or an art file, starting a project if there is none. A file stays where it is, so
 * that it stays live, unless that is one of `commonFolders`, such as the desktop: then it is copied to a new folder,
 * which is what opens from then on.
 */
export async function openPath(given: string, commonFolders: readonly string[]): Promise<Opening> {
  const path = projectFolderOf(given)
  if ((await atFile(path, () => stat(path))).isDirectory()) return openFolder(path, null)
  const name = basename(path)
  if (!isArtName(name))
    throw new InputError(`${path}: it is not a Sinew project or a PNG, JPEG, WebP, Photoshop or OpenRaster file`)
  const home = projectAround(path) ?? dirname(path)
  if (isProjectFolder(home) || !commonFolders.includes(home))
    return openFolder(home, hasLayeredExtension(name) ? pathWithin(home, path) : null)
  const earlier = [...numberedPaths(join(home, stemOf(name)), '')].find(
    (other) => isProjectFolder(other) && existsSync(join(other, name)),
  )
  if (earlier !== undefined) {
    const notice = `This is the project that was made from ${name}. It shows its own copy, in ${earlier}.`
    return { ...(await openFolder(earlier, name)), notices: [notice] }
  }
  const folder = freePath(join(home, stemOf(name)))
  await atFile(folder, () => cp(path, join(folder, name)))
  const opening = await openFolder(folder, null)
  return {
    ...opening,
    notices: [...opening.notices, `${name} was copied into ${folder}. Paint that copy to see it change here.`],
  }
}

/** Unlike `cp`, this reads from a packaged app's archive, and leaves copies that are writable whatever the originals are. */
async function copyFolder(from: string, to: string, leftOut: readonly string[] = []): Promise<void> {
  await mkdir(to, { recursive: true })
  for (const entry of await readdir(from, { withFileTypes: true })) {
    if (leftOut.includes(entry.name)) continue
    const [source, copy] = [join(from, entry.name), join(to, entry.name)]
    if (entry.isDirectory()) await copyFolder(source, copy)
    else await writeFile(copy, await readFile(source))
  }
}

/** Returns the folder of a new copy of the sample. */
export async function copySample(parent: string): Promise<string> {
  const folder = freePath(join(parent, 'Fox courier'))
  await atFile(folder, () => copyFolder(join(ASSETS, 'sample'), folder, ['source', '.sinew']))
  return folder
}
