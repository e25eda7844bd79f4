/** What it takes to run one of a project's export targets, in the studio or on the command line. */
import { existsSync } from 'node:fs'
import { basename, dirname, relative, resolve, sep } from 'node:path'
import { version } from '../../package.json'
import { pictureOf, type Catalog } from '../../shared/art/catalog'
import { InputError } from '../../shared/errors'
import { exportOf } from '../../shared/formats/setups'
import { migratedFolder, migratedTargetId } from '../../shared/model/format-2'
import type { ExportTarget, Project } from '../../shared/model/types'
import { pathWithin } from '../art/confine'
import { fingerprint } from '../art/digest'
import type { ArtLibrary } from '../art/library'
import { isLitter } from '../art/scan'
import type { ExportJob } from '../jobs/export'
import { loadBitmaps } from '../project/load'
import type { ProjectSettings } from '../project/settings'
import type { Ownership } from './place'
import { readRecord, targetRecordIn } from './record'

export interface TargetFolder {
  readonly path: string
  /** A project may be a download, so a folder outside it is written to only once it has been chosen on this computer. */
  readonly isTrusted: boolean
}

/** A choice holds for the folder that the target names, so that one which has not been saved changes nothing. */
export const choiceKey = ({ id, folder }: Pick<ExportTarget, 'id' | 'folder'>): string => `${id} ${folder}`

function chosenFolder(
  target: ExportTarget,
  { targetFolders = {}, exportFolders = {} }: ProjectSettings,
): string | undefined {
  const isAsMigrated = target.id === migratedTargetId(target.format) && target.folder === migratedFolder(target.format)
  const released = isAsMigrated ? new Map(Object.entries(exportFolders)).get(target.format) : undefined
  return new Map(Object.entries(targetFolders)).get(choiceKey(target)) ?? released
}

export function folderOfTarget(project: string, target: ExportTarget, local: ProjectSettings): TargetFolder {
  const chosen = chosenFolder(target, local)
  const path = chosen ?? resolve(project, target.folder)
  const steps = pathWithin(project, path)
  const isInside = steps !== null && !steps.split('/').some(isLitter)
  // A game that was moved is not made anew in its old place, where nobody would look.
  return { path, isTrusted: isInside || (chosen !== undefined && existsSync(dirname(path))) }
}

/** As a target holds it, so that it means the same to a teammate whose game lies in the same place. */
export const storedFolder = (project: string, folder: string): string =>
  relative(project, folder).replaceAll(sep, '/') || '.'

export const isKeptUpToDate = ({ keepUpToDate }: ExportTarget, local: ProjectSettings): boolean =>
  keepUpToDate ?? local.exportOnSave ?? false

export function untrustedFolder({ path }: TargetFolder): InputError {
  if (!existsSync(dirname(path))) return new InputError(`its folder, ${path}, is not there`)
  return new InputError(`its folder, ${path}, is outside the project, and has not been chosen on this computer`)
}

export interface TargetPlan {
  readonly ownership: Ownership
  /** It fails if art is missing. */
  job(): Promise<ExportJob>
}

function sourceOf(catalog: Catalog, made: ReturnType<typeof exportOf>, ...more: unknown[]): string {
  const missing = made.project.images.filter((image) => !pictureOf(catalog, image)).map(({ id }) => id)
  return fingerprint(JSON.stringify([version, made, missing, more]))
}

/** `project` must have been reconciled with the library's catalog. It refuses a target that asks for what is gone. */
export function planTarget(
  library: ArtLibrary,
  project: Project,
  target: ExportTarget,
  out: string,
  replace: Ownership['replace'] = [],
): TargetPlan {
  const { folder, catalog } = library
  const { format } = target
  const made = exportOf(project, target)
  const name = target.fileName ?? basename(folder)
  const source = sourceOf(catalog, made, format, name)
  const ownership = {
    ...targetRecordIn(out, target.id, name),
    source,
    hasAnimations: !made.settings.rest,
    isTarget: true,
    replace,
  }
  async function job(): Promise<ExportJob> {
    // A rig with no animations yet gives its rest pose, but that must not take the place of a game's animations.
    if (target.animations === null && made.settings.rest && (await readRecord(ownership))?.hasAnimations)
      throw new InputError('all of its animations were deleted. To export the rest pose, choose that')
    const bitmaps = await loadBitmaps(library, made.project)
    return { format, input: { ...made, name, identity: `${target.id} ${name}`, bitmaps }, folder, out, ownership }
  }
  return { ownership, job }
}
