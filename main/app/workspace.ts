import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { app } from 'electron'
import type { OpenedProject, OpenRequest, Snapshot } from '../../shared/bridge'
import { NO_CHANGE } from '../../shared/edit/history/changes'
import { InputError, messageOf } from '../../shared/errors'
import type { Project } from '../../shared/model/types'
import { freePath } from '../art/files'
import { atFile } from '../file-errors'
import { newestGoodBackup } from '../project/backups'
import { readChoices } from '../project/choices'
import { Claim } from '../project/claim'
import { findMovedFolder } from '../project/moved-folder'
import { copySample, NotJustArt, openPath, startProject, type Opening } from '../project/open'
import { saveAs } from '../project/save-as'
import { readSession, type ProjectSession, type Reading } from '../project/session'
import type { Settings } from '../project/settings'
import { checkProjectFolder, isNewer, isProjectFolder, projectFolderOf, readProject } from '../project/store'
import { readView, viewsWritten } from '../project/view'
import { Dialogs } from './dialogs'
import { Importing } from './importing'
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
  readonly dialogs: Dialogs
  readonly importing: Importing
  /** The folder that could not simply be opened, with the backup that was offered in its place. */
  private offered: { readonly folder: string; readonly backup?: Project } | null = null

  constructor(
    private readonly window: StudioWindow,
    private readonly settings: Settings,
  ) {
    this.dialogs = new Dialogs(window.native, settings)
    this.importing = new Importing(this.dialogs)
  }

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
    if (request.kind !== 'backup' && request.kind !== 'art') {
      const path = await this.pathFor(request)
      return path === null ? null : this.openPath(path)
    }
    const { folder, backup } = this.offered ?? {}
    if (folder === undefined) return null
    if (request.kind === 'art') return this.enter(await readSession(startProject(folder)))
    if (!backup) return null
    return this.enter(await readSession({ folder, project: backup, layOut: [], notices: [], isStandIn: true }))
  }

  /**
   * The project that was open stays so until this one is ready, and if it cannot be opened. Null if another studio has it
   * open, or if a backup or an import has been offered in its place.
   */
  async openPath(path: string, reading = readPath(path)): Promise<OpenedProject | null> {
    try {
      return await this.enter(await reading)
    } catch (error) {
      if (error instanceof NotJustArt) {
        const { folder, holds } = error
        if ('backup' in holds) return this.offerBackup(folder, holds.backup, error)
        this.offered = { folder }
        this.window.send('rigFound', await this.importing.offer(holds.rig, true))
        return null
      }
      const folder = projectFolderOf(path)
      const isDamaged = error instanceof InputError && isProjectFolder(folder) && !isNewer(error)
      const backup =
        isDamaged &&
        (await readProject(folder).then(
          () => null,
          () => newestGoodBackup(folder),
        ))
      if (!backup) throw error
      return this.offerBackup(folder, backup, error)
    }
  }

  async saveAs(session: ProjectSession, project: Project): Promise<OpenedProject | null> {
    const beside = existsSync(dirname(session.folder)) ? dirname(session.folder) : app.getPath('documents')
    const folder = await this.dialogs.nameNewProject(freePath(join(beside, `${session.name} copy`)))
    if (folder === null) return null
    const notices = await saveAs(session.library, project, folder)
    await session.journal.record(NO_CHANGE, false).catch(() => undefined)
    const opened = await this.openPath(folder)
    return opened && { ...opened, notices: [...opened.notices, ...notices] }
  }

  async followFolder(session: ProjectSession, choose: boolean): Promise<OpenedProject | null> {
    const folder = choose
      ? await this.dialogs.chooseFolder(`Find the folder of “${session.name}”`, dirname(session.folder))
      : await findMovedFolder(session.place)
    if (folder === null || (!choose && folder === session.folder)) return null
    await checkProjectFolder(folder)
    await this.settings.moveProject(session.folder, folder)
    // It goes on from what it last saved, so that a file that differs from that is asked about as any other change is.
    const opened = await this.enter(
      await readSession({ folder, project: session.file.project, layOut: [], notices: [] }),
    )
    return opened && { ...opened, recovered: null }
  }

  async describe(
    session: ProjectSession,
    { layOut = [], notices = [] }: Partial<Opening> = {},
  ): Promise<OpenedProject> {
    const { name, folder, file, library } = session
    const recovered = await session.restartJournal()
    const { polling = false, exports = { setups: [], last: null } } = this.settings.forProject(folder)
    await viewsWritten()
    const choices = await readChoices(folder)
    const remembered = { polling, view: readView(folder), choices, exports, targets: session.targets.all }
    return { name, folder, project: file.project, catalog: library.catalog, layOut, notices, recovered, ...remembered }
  }

  async close(): Promise<void> {
    const { session } = this
    this.session = null
    this.window.setProjectName(null)
    await session?.close()
    await this.claim.release()
  }

  private offerBackup(folder: string, { project, time }: Snapshot, error: unknown): null {
    this.offered = { folder, backup: project }
    this.window.send('damaged', { message: messageOf(error), backupTime: time, isMissing: error instanceof NotJustArt })
    return null
  }

  private async enter({ session, ...opening }: Reading): Promise<OpenedProject | null> {
    const { folder } = opening
    if (await this.claim.isTaken(folder)) {
      await session.close()
      this.onTaken()
      return null
    }
    // The project that is left may be this same one, whose targets must not be written by both.
    await this.close()
    session.watch({
      artChanged: (catalog) => this.window.send('art', { folder, catalog }),
      fileChanged: (state) => this.window.send('changedOutside', { folder, state }),
      targetsChanged: (statuses) => this.window.send('targets', { folder, statuses }),
      settings: () => this.settings.forProject(folder),
    })
    this.session = session
    await this.settings.addRecent(folder)
    this.offered = null
    await this.claim.take(folder)
    this.window.setProjectName(session.name)
    return { ...(await this.describe(session, opening)), isUnsaved: opening.isStandIn }
  }

  private async pathFor(request: Exclude<OpenRequest, { kind: 'backup' | 'art' }>): Promise<string | null> {
    switch (request.kind) {
      case 'folder':
        return this.dialogs.chooseProject()
      case 'file':
        return this.dialogs.chooseLayeredFile()
      case 'sample':
        return copySample(join(app.getPath('documents'), 'Sinew'))
      case 'recent':
        return this.settings.values.recents.includes(request.folder) ? request.folder : null
      case 'new': {
        const folder = await this.dialogs.nameNewProject()
        if (folder !== null) await atFile(folder, () => mkdir(folder, { recursive: true }))
        return folder
      }
    }
  }
}
