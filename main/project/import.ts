import { stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { ArtFile } from '../../shared/art/catalog'
import { findProblems } from '../../shared/art/problems'
import { layOutFiles } from '../../shared/edit/art/lay-out'
import { newProject } from '../../shared/edit/bones'
import { InputError } from '../../shared/errors'
import { withoutExportMark } from '../../shared/image/encode-png'
import type { Project } from '../../shared/model/types'
import { artFileOf, digestArt } from '../art/digest'
import { checkArtName, listedPath, readArtFile } from '../art/files'
import { ArtLibrary } from '../art/library'
import { checkWhole, scanFolder } from '../art/scan'
import { atFile } from '../file-errors'
import { checkVacant, createProject } from './new-files'

/** Art, and the folder that its paths start from. */
interface Source {
  readonly root: string
  readonly files: readonly ArtFile[]
  readonly notes: readonly string[]
}

/** A file whose layers cannot be drawn still comes, with warnings that say why, and shows once they are mended. */
const isArt = ({ pictures, warnings }: ArtFile): boolean => pictures.length + warnings.length > 0

async function readSource(source: string): Promise<Source> {
  if ((await stat(source)).isDirectory()) {
    checkWhole(await scanFolder(source))
    const library = new ArtLibrary(source)
    await library.refresh()
    const { files, notes } = library.catalog
    if (files.some(isArt)) return { root: source, files, notes }
    const causes = files.map(({ path, error }) => `\n  ${path}: ${error ?? 'nothing is painted in it'}`)
    throw new InputError(
      `it holds no PNG, JPEG, WebP, Photoshop or OpenRaster art that can be read${[...causes, ...notes.map((note) => `\n  ${note}`)].join('')}`,
    )
  }
  const file = artFileOf(basename(source), await digestArt(await readArtFile(source)))
  if (!isArt(file)) throw new InputError('nothing is painted in it')
  checkArtName(file.path)
  return { root: dirname(source), files: [file], notes: [] }
}

/** Makes a project from a folder of art or from one art file. */
export async function importArt(source: string, folder: string): Promise<{ project: Project; warnings: string[] }> {
  checkVacant(folder)
  const { root, files, notes } = await atFile(source, () => readSource(source))
  const project = await createProject(folder, async (add) => {
    const placed: ArtFile[] = []
    for (const file of files.filter(isArt)) {
      const from = join(root, file.path)
      const bytes = await atFile(from, () => readArtFile(from))
      const inPlace = await listedPath(folder, from, bytes)
      const path = inPlace ?? file.path
      if (inPlace === null) await add(path, withoutExportMark(bytes))
      placed.push({ ...file, path, pictures: file.pictures.map((picture) => ({ ...picture, path })) })
    }
    return layOutFiles(newProject(), placed)
  })
  const problems = findProblems(newProject(), { files, notes, complete: true })
  return { project, warnings: problems.map(({ subject, message }) => `${subject}: ${message}`) }
}
