import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Project } from '../../shared/model/types'
import type { ArtLibrary } from '../art/library'
import { checkVacant, createProject } from './new-files'

/** Makes a new project of a document and a copy of its art. Art that can no longer be read is left behind, so that the rig is saved in any case. */
export async function saveAs({ folder: home, catalog }: ArtLibrary, project: Project, folder: string): Promise<void> {
  checkVacant(folder)
  await createProject(folder, async (add) => {
    for (const { path } of catalog.files) {
      const bytes = await readFile(join(home, path)).catch(() => null)
      if (bytes) await add(path, bytes)
    }
    return project
  })
}
