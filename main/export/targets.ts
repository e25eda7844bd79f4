/** What it takes to run one of a project's export targets, in the studio or on the command line. */
import { basename, relative, resolve, sep } from 'node:path'
import { version } from '../../package.json'
import { pictureOf, type Catalog } from '../../shared/art/catalog'
import { InputError } from '../../shared/errors'
import { exportOf } from '../../shared/formats/setups'
import { migratedTargetId } from '../../shared/model/format-2'
import type { ExportTarget, Project } from '../../shared/model/types'
import { pathWithin } from '../art/confine'
import { fingerprint } from '../art/digest'
import type { ArtLibrary } from '../art/library'
import { isLitter } from '../art/scan'
import type { ExportJob } from '../jobs/export'
import { loadBitmaps } from '../project/load'
import type { ProjectSettings } from '../project/settings'
import type { Ownership } from './place'
import { targetRecordIn } from './record'

export interface TargetFolder {
  readonly path: string
  /** A project may be a download, so a folder outside it is written to only once it has been chosen on this computer. */
  readonly isTrusted: boolean
}

export function folderOfTarget(project: string, target: ExportTarget, local: ProjectSettings): TargetFolder {
  const isMigrated = target.id === migratedTargetId(target.format)
  const chosen = new Map(Object.entries(local.targetFolders ?? {})).get(target.id)
  const trusted =
    chosen ?? (isMigrated ? new Map(Object.entries(local.exportFolders ?? {})).get(target.format) : undefined)
  if (trusted !== undefined) return { path: trusted, isTrusted: true }
  const path = resolve(project, target.folder)
  const steps = pathWithin(project, path)
  return { path, isTrusted: steps !== null && !steps.split('/').some(isLitter) }
}

/** As a target holds it, so that it means the same to a teammate whose game lies in the same place. */
export const storedFolder = (project: string, folder: string): string =>
  relative(project, folder).replaceAll(sep, '/') || '.'

export const isKeptUpToDate = ({ keepUpToDate }: ExportTarget, local: ProjectSettings): boolean =>
  keepUpToDate ?? local.exportOnSave ?? false

export function untrustedFolder({ path }: TargetFolder): InputError {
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
  const ownership = { ...targetRecordIn(out, target.id, basename(folder)), source, isTarget: true, replace }
  async function job(): Promise<ExportJob> {
    const bitmaps = await loadBitmaps(library, made.project)
    return { format, input: { ...made, name, identity: `${target.id} ${name}`, bitmaps }, folder, out, ownership }
  }
  return { ownership, job }
}
