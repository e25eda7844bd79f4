import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { app } from 'electron'
import type { OpenedProject, OpenRequest } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import { atFile } from '../file-errors'
import { copySample, openPath, type Opening } from '../project/open'
import { ProjectSession } from '../project/session'
import { readView } from '../project/view'
import { chooseFolder, chooseLayeredFile, nameNewProject } from './dialogs'
import type { Settings } from './settings'
import type { StudioWindow } from './window'

function commonFolders(): string[] {
  return (['home', 'desktop', 'documents', 'downloads', 'pictures', 'temp'] as const).flatMap((name) => {
    try {
      return app.getPath(name)
    } catch {
      // Windows cannot name one that was moved to a drive that is away.
      return []
    }
  })
}

/** Which project the window has open. */
export class Workspace {
  session: ProjectSession | null = null

  constructor(
    private readonly window: StudioWindow,
    private readonly settings: Settings,
  ) {}

  get current(): ProjectSession {
    if (!this.session) throw new InputError('No project is open.')
    return this.session
  }

  /** For requests that carry a document, which must never reach another project's folder. */
  sessionOf(folder: string): ProjectSession {
    if (this.current.folder !== folder) throw new InputError(`${folder} is no longer open.`)
    return this.current
  }

  async open(request: OpenRequest): Promise<OpenedProject | null> {
    const path = await this.pathFor(request)
    return path === null ? null : this.openPath(path)
  }

  /** The project that was open stays so until this one is ready, and if it cannot be opened. */
  async openPath(path: string): Promise<OpenedProject> {
    const opening = await openPath(path, commonFolders())
    const session = new ProjectSession(opening.folder, opening.project)
    try {
      await session.start(
        (catalog) => this.window.send('art', { folder: session.folder, catalog }),
        this.isPolling(session),
      )
    } catch (error) {
      await session.close()
      throw error
    }
    await this.settings.addRecent(session.folder)
    await this.close()
    this.session = session
    this.window.setProjectName(session.name)
    return this.describe(session, opening)
  }

  describe(session: ProjectSession, { layOut = [], notices = [] }: Partial<Opening> = {}): OpenedProject {
    const { name, folder, project, library } = session
    const [polling, view] = [this.isPolling(session), readView(folder)]
    return {
      name,
      folder,
      project,
      catalog: library.catalog,
      layOut,
      notices,
      polling,
      view,
      exportOnSave: this.settings.forProject(folder).exportOnSave ?? false,
    }
  }

  async close(): Promise<void> {
    const { session } = this
    this.session = null
    this.window.setProjectName(null)
    await session?.close()
  }

  private isPolling({ folder }: ProjectSession): boolean {
    return this.settings.forProject(folder).polling ?? false
  }

  private async pathFor(request: OpenRequest): Promise<string | null> {
    const { native } = this.window
    switch (request.kind) {
      case 'folder':
        return chooseFolder(native, 'Open a project or a folder of art')
      case 'file':
        return chooseLayeredFile(native)
      case 'sample':
        return copySample(join(app.getPath('documents'), 'Sinew'))
      case 'recent':
        return this.settings.values.recents.includes(request.folder) ? request.folder : null
      case 'new': {
        const folder = await nameNewProject(native)
        if (folder !== null) await atFile(folder, () => mkdir(folder, { recursive: true }))
        return folder
      }
    }
  }
}
