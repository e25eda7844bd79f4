import { mkdir, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { ArtFile } from '../../shared/art/catalog'
import { findProblems } from '../../shared/art/problems'
import { newProject } from '../../shared/edit/bones'
import { layOutFiles } from '../../shared/edit/lay-out'
import { InputError } from '../../shared/errors'
import { withoutExportMark } from '../../shared/image/encode-png'
import type { Project } from '../../shared/model/types'
import { artFileOf, digestArt } from '../art/digest'
import { checkArtName, listedPath, readArtFile } from '../art/files'
import { ArtLibrary } from '../art/library'
import { atFile, codeOf } from '../file-errors'
import { isProjectFolder, writeProject } from './store'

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
    const library = new ArtLibrary(source)
    await library.refresh()
    const { files, notes } = library.catalog
    if (files.some(isArt)) return { root: source, files, notes }
    const causes = files.map(({ path, error }) => `\n  ${path}: ${error ?? 'nothing is painted in it'}`)
    throw new InputError(`it holds no PNG, JPEG, WebP, Photoshop or OpenRaster art that can be read${causes.join('')}`)
  }
  const file = artFileOf(basename(source), await digestArt(await readArtFile(source)))
  if (!isArt(file)) throw new InputError('nothing is painted in it')
  checkArtName(file.path)
  return { root: dirname(source), files: [file], notes: [] }
}

/** Returns what it made, for taking back: the file, or the topmost new folder. An equal file may be there already. */
async function copyNew(bytes: Uint8Array, target: string): Promise<string | null> {
  const folder = await mkdir(dirname(target), { recursive: true })
  try {
    await writeFile(target, bytes, { flag: 'wx' })
    return folder ?? target
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && (await readFile(target)).equals(bytes)) return null
    if (codeOf(error) !== 'EEXIST') await rm(folder ?? target, { recursive: true, force: true })
    throw error
  }
}

/** Makes a project from a folder of art or from one art file. It overwrites nothing, and a failure leaves nothing. */
export async function importProject(source: string, folder: string): Promise<{ project: Project; warnings: string[] }> {
  if (isProjectFolder(folder)) throw new InputError(`${folder}: there is a project there already`)
  const { root, files, notes } = await atFile(source, () => readSource(source))
  const made: (string | null)[] = []
  try {
    const placed: ArtFile[] = []
    for (const file of files.filter(isArt)) {
      const from = join(root, file.path)
      const bytes = await atFile(from, () => readArtFile(from))
      const inPlace = listedPath(folder, from, bytes)
      const path = inPlace ?? file.path
      if (inPlace === null) {
        made.push(await atFile(join(folder, path), () => copyNew(withoutExportMark(bytes), join(folder, path))))
      }
      placed.push({ ...file, path, pictures: file.pictures.map((picture) => ({ ...picture, path })) })
    }
    const project = layOutFiles(newProject(), placed)
    await writeProject(folder, project)
    const problems = findProblems(newProject(), { files, notes, complete: true })
    return { project, warnings: problems.map(({ subject, message }) => `${subject}: ${message}`) }
  } catch (error) {
    for (const path of made) if (path !== null) await rm(path, { recursive: true, force: true })
    throw error
  }
}
