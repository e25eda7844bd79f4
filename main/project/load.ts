import { join } from 'node:path'
import { labelOf, pictureOf, type Catalog } from '../../shared/art/catalog'
import { findProblems } from '../../shared/art/problems'
import { reconcile } from '../../shared/art/reconcile'
import { describeResize } from '../../shared/art/resize'
import { InputError } from '../../shared/errors'
import type { Bitmap } from '../../shared/image/bitmap'
import { foldPath } from '../../shared/model/paths'
import type { Id, Project } from '../../shared/model/types'
import type { ArtLibrary } from '../art/library'
import { readProject } from './store'

export interface LoadedProject {
  readonly project: Project
  readonly catalog: Catalog
  /** What was done about art that changed since the project was saved. */
  readonly notices: readonly string[]
}

/** Whether a file on disk is one that the project names. */
export function usedBy(project: Project): (path: string) => boolean {
  const used = new Set(project.images.map((image) => foldPath(image.path)))
  return (path) => used.has(foldPath(path))
}

/** A project as the studio would show it. Art that it does not use is read only if `everything` is set, or some is missing. */
export async function loadProject(library: ArtLibrary, everything = false): Promise<LoadedProject> {
  const saved = await readProject(library.folder)
  await library.refresh(everything ? {} : { only: usedBy(saved) })
  if (!everything && saved.images.some((image) => !pictureOf(library.catalog, image))) await library.refresh()
  const { project, resizes, moves } = reconcile(saved, library.catalog)
  const notices = [...moves.map(({ from, to }) => `${from} is now ${to}.`), ...resizes.map(describeResize)]
  return { project, catalog: library.catalog, notices }
}

/** The pixels of every image, or an error that names those that are missing. */
export async function loadBitmaps(library: ArtLibrary, project: Project): Promise<Map<Id, Bitmap>> {
  const { catalog, folder } = library
  const errors = findProblems(project, catalog).filter(({ severity }) => severity === 'error')
  if (errors.length > 0)
    throw new InputError(errors.map(({ subject, message }) => `${join(folder, subject)}: ${message}`).join('\n'))
  const bitmaps = new Map<Id, Bitmap>()
  for (const image of project.images) {
    const picture = pictureOf(catalog, image)
    const bitmap = picture && (image.hash ?? picture.hash) === picture.hash && (await library.pixels(picture.hash))
    if (!bitmap) throw new InputError(`${join(folder, labelOf(image))}: it changed while it was being read; try again`)
    bitmaps.set(image.id, bitmap)
  }
  return bitmaps
}
