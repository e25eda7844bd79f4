import { readFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { pictureOf } from '../../shared/art/catalog'
import { newTargetId, targetsOf, withTargets } from '../../shared/edit/targets'
import { InputError } from '../../shared/errors'
import { encodePng, withoutExportMark } from '../../shared/image/encode-png'
import { safeFileNames } from '../../shared/model/file-names'
import type { Image, Project } from '../../shared/model/types'
import { counted } from '../../shared/text'
import { realPathWithin } from '../art/confine'
import type { ArtLibrary } from '../art/library'
import { readChoices, writeChoices } from './choices'
import { checkVacant, createProject, type AddFile } from './new-files'
import { readView, viewsWritten, writeView } from './view'

const RESCUED_FOLDER = 'rescued art'

/** Writes what the stage shows of images whose files cannot be read, and gives the images that show those new files. */
async function rescue(library: ArtLibrary, images: readonly Image[], add: AddFile): Promise<Map<Image, Image>> {
  const rescued = new Map<Image, Image>()
  const names = safeFileNames(images.map((image) => pictureOf(library.catalog, image)?.name ?? ''))
  for (const [i, image] of images.entries()) {
    const picture = pictureOf(library.catalog, image)
    const bitmap = picture && (await library.pixels(picture.hash))
    if (!bitmap) continue
    const path = `${RESCUED_FOLDER}/${names[i]}.png`
    await add(path, withoutExportMark(encodePng(bitmap)))
    rescued.set(image, { ...image, path, layer: null })
  }
  return rescued
}

/** Makes a new project of a document, a copy of its art and what the studio remembers of it. Resolves to what the artist should know. */
export async function saveAs(library: ArtLibrary, project: Project, folder: string): Promise<string[]> {
  const { folder: home, catalog } = library
  checkVacant(folder)
  if ((await realPathWithin(home, folder)) !== null)
    throw new InputError(
      `${folder}: it is inside this project, which would take the copy for more art. Choose a place outside it`,
    )
  let rescued = new Map<Image, Image>()
  await createProject(folder, async (add) => {
    const unread = new Set<string>()
    for (const { path } of catalog.files) {
      const bytes = await readFile(join(home, path)).catch(() => null)
      if (bytes) await add(path, bytes)
      else unread.add(path)
    }
    rescued = await rescue(
      library,
      project.images.filter(({ path }) => unread.has(path)),
      add,
    )
    // The copy is another character, whose exports must not pass for the original's.
    const targets = targetsOf(project).map((target) => ({
      ...target,
      id: newTargetId(),
      fileName: basename(folder),
      keepUpToDate: target.keepUpToDate ?? false,
    }))
    return { ...withTargets(project, targets), images: project.images.map((image) => rescued.get(image) ?? image) }
  })
  await viewsWritten()
  await Promise.all([writeView(folder, readView(home)), writeChoices(folder, await readChoices(home))])
  if (rescued.size === 0) return []
  return [
    `The files of ${counted(rescued.size, 'image')} could not be read. What the stage showed of them is saved in “${RESCUED_FOLDER}”.`,
  ]
}
