import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { app } from 'electron'
import type { OpenedProject, OpenRequest } from '../../shared/bridge'
import { NO_CHANGE } from '../../shared/edit/changes'
import { InputError, messageOf } from '../../shared/errors'
import type { Project } from '../../shared/model/types'
import { freePath } from '../art/files'
import { atFile } from '../file-errors'
import { newestGoodBackup } from '../project/backups'
import { Claim } from '../project/claim'
import { copySample, openPath, type Opening } from '../project/open'
import { saveAs } from '../project/save-as'
import { readSession, type ProjectSession, type Reading } from '../project/session'
import { isNewer, isProjectFolder, projectFolderOf, readProject } from '../project/store'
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

export const readPath = (path: string): Promise<Reading> => readSession(openPath(path, commonFolders()))

/** Which project the window has open. */
export class Workspace {
  session: ProjectSession | null = null
  /** Called when a project is not opened because another studio has it, which has come to the front. */
  onTaken = (): void => this.window.send('openElsewhere', null)
  private readonly claim = new Claim(() => this.window.bringToFront())
  /** The backup that was offered last. */
  private damaged: Opening | null = null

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
    if (request.kind === 'backup') return this.damaged && this.enter(await readSession(this.damaged), true)
    const path = await this.pathFor(request)
    return path === null ? null : this.openPath(path)
  }

  /**
   * The project that was open stays so until this one is ready, and if it cannot be opened. Null if another studio has it
   * open, or if it is damaged and a backup has been offered.
   */
  async openPath(path: string, reading = readPath(path)): Promise<OpenedProject | null> {
    try {
      return await this.enter(await reading)
    } catch (error) {
      const folder = projectFolderOf(path)
      const isDamaged = error instanceof InputError && isProjectFolder(folder) && !isNewer(error)
      const backup =
        isDamaged &&
        (await readProject(folder).then(
          () => null,
          () => newestGoodBackup(folder),
        ))
      if (!backup) throw error
      this.damaged = { folder, project: backup.project, layOut: [], notices: [] }
      this.window.send('damaged', { message: messageOf(error), backupTime: backup.time })
      return null
    }
  }

  async saveAs(session: ProjectSession, project: Project): Promise<OpenedProject | null> {
    const folder = await nameNewProject(
      this.window.native,
      freePath(join(app.getPath('documents'), `${session.name} copy`)),
    )
    if (folder === null) return null
    await saveAs(session.library, project, folder)
    await session.journal.record(NO_CHANGE, false).catch(() => undefined)
    return this.openPath(folder)
  }

  async describe(
    session: ProjectSession,
    { layOut = [], notices = [] }: Partial<Opening> = {},
  ): Promise<OpenedProject> {
    const { name, folder, file, library } = session
    const recovered = await session.restartJournal()
    const { exportOnSave = false } = this.settings.forProject(folder)
    const remembered = { polling: this.isPolling(session), view: readView(folder), exportOnSave }
    return { name, folder, project: file.project, catalog: library.catalog, layOut, notices, recovered, ...remembered }
  }

  async close(): Promise<void> {
    const { session } = this
    this.session = null
    this.window.setProjectName(null)
    await session?.close()
    await this.claim.release()
  }

  private async enter({ session, ...opening }: Reading, isUnsaved = false): Promise<OpenedProject | null> {
    const { folder } = opening
    if (await this.claim.isTaken(folder)) {
      await session.close()
      this.onTaken()
      return null
    }
    const look = (): void =>
      void session.file.look().then(
        (project) => project && this.window.send('changedOutside', { folder, project }),
        (error) => this.window.send('changedOutside', { folder, error: messageOf(error) }),
      )
    session.watch((catalog) => this.window.send('art', { folder, catalog }), this.isPolling(session), look)
    await this.settings.addRecent(folder)
    await this.close()
    this.session = session
    this.damaged = null
    await this.claim.take(folder)
    this.window.setProjectName(session.name)
    return { ...(await this.describe(session, opening)), isUnsaved }
  }

  private isPolling({ folder }: ProjectSession): boolean {
    return this.settings.forProject(folder).polling ?? false
  }

  private async pathFor(request: Exclude<OpenRequest, { kind: 'backup' }>): Promise<string | null> {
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
