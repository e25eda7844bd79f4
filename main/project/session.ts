import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import type { Catalog } from '../../shared/art/catalog'
import type { AddedArt, FileState, Recovered, TargetStatus } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import { folderOf } from '../../shared/model/paths'
import { groupBy } from '../../shared/model/query'
import type { Project } from '../../shared/model/types'
import { addArt } from '../art/add'
import { ArtLibrary } from '../art/library'
import { ArtWatcher, GRACE_MS } from '../art/watcher'
import { Exporter } from '../export/exporter'
import { TargetKeeper } from '../export/target-keeper'
import { JobThread } from '../jobs/job-thread'
import { Journal } from './journal'
import { usedBy } from './load'
import { findMovedFolder, placeOf, type FolderPlace } from './moved-folder'
import type { Opening } from './open'
import { ProjectFile } from './project-file'
import type { ProjectSettings } from './settings'

/** Whoever has a project open. */
export interface SessionHost {
  artChanged(catalog: Catalog): void
  fileChanged(state: FileState): void
  targetsChanged(statuses: readonly TargetStatus[]): void
  settings(): ProjectSettings
}

/** A project that is open in the studio: its live art, its saves and its exports. */
export class ProjectSession {
  readonly library: ArtLibrary
  readonly exporter: Exporter
  readonly targets: TargetKeeper
  readonly file: ProjectFile
  readonly place: FolderPlace
  journal: Journal
  private host: SessionHost | null = null
  private watcher: ArtWatcher | null = null

  constructor(
    readonly folder: string,
    project: Project,
    private readonly decoder: JobThread,
    isStandIn = false,
  ) {
    this.file = new ProjectFile(folder, project, isStandIn)
    this.journal = new Journal(folder, project, this.file)
    this.place = placeOf(folder)
    this.library = new ArtLibrary(folder, { digest: this.decoder.digest, graceMs: GRACE_MS })
    this.exporter = new Exporter(this.library, this.name)
    this.targets = new TargetKeeper({
      library: this.library,
      exporter: this.exporter,
      saved: () => (existsSync(folder) ? this.file.onDisk : null),
      local: () => this.host?.settings() ?? {},
      report: (statuses) => this.host?.targetsChanged(statuses),
    })
  }

  get name(): string {
    return basename(this.folder) || this.folder
  }

  /** Reads the art that has not been read, and then follows the folder. */
  watch(host: SessionHost): void {
    let last = this.library.catalog
    this.host = host
    this.watcher = new ArtWatcher(this.library, {
      changed: (catalog, projectFile) => {
        if (catalog !== last) host.artChanged((last = catalog))
        // A pull changes the art and the file together, and a target should not be made of the one without the other.
        void (projectFile ? this.lookAtFile() : Promise.resolve()).then(() => this.targets.update(), console.error)
      },
      failed: console.error,
    })
    this.watcher.setPolling(host.settings().polling ?? false)
    this.watcher.hint()
    // The project's file may have changed since it was read.
    void this.watcher.ready.then(() => this.lookAgain())
  }

  /** Resolves to the name of the copy that it kept, if another program had changed the file. */
  async save(project: Project): Promise<string | null> {
    if (!existsSync(this.folder)) {
      await this.lookAtFile()
      throw new InputError(`${this.folder}: the project’s folder was moved, renamed or deleted`)
    }
    const kept = await this.file.save(project)
    this.targets.update()
    return kept
  }

  lookAgain(): void {
    this.watcher?.hint(true)
  }

  async reloadArt(): Promise<void> {
    await this.watcher?.refresh(true)
  }

  setPolling(on: boolean): void {
    this.watcher?.setPolling(on)
  }

  /** For a window that starts from the saved project. Resolves to what an earlier one left unsaved. */
  async restartJournal(): Promise<Recovered | null> {
    await this.journal.settled
    this.journal = new Journal(this.folder, this.file.project, this.file)
    return this.file.recover()
  }

  /** Copies go where most of the art is. The catalog that lists them has been reported when this resolves. */
  async addArt(sources: readonly string[]): Promise<AddedArt> {
    const homes = [...groupBy(this.library.catalog.files, ({ path }) => folderOf(path).split('/')[0])]
    const into = homes.sort(([, a], [, b]) => b.length - a.length).at(0)?.[0] ?? ''
    const added = await addArt(this.folder, into, sources, this.decoder.digest)
    await this.watcher?.refresh()
    return added
  }

  private async lookAtFile(): Promise<void> {
    const state = await this.file.look()
    if (!existsSync(this.folder))
      this.host?.fileChanged({ kind: 'moved', isFound: (await findMovedFolder(this.place)) !== null })
    else if (state) this.host?.fileChanged(state)
  }

  /** The last save reaches the game first. */
  async close(): Promise<void> {
    await Promise.all([this.exporter.cancel(), this.file.settled, this.journal.settled, this.watcher?.close()])
    await this.targets.settled
    this.library.close()
    await this.decoder.stop()
  }
}

export interface Reading extends Opening {
  readonly session: ProjectSession
}

/** Resolves once the art that the project uses has been read. It needs no window, so it can go on while one is made. */
export async function readSession(opening: Opening | Promise<Opening>): Promise<Reading> {
  const decoder = new JobThread().warmUp()
  try {
    const opened = await opening
    const session = new ProjectSession(opened.folder, opened.project, decoder, opened.isStandIn)
    await session.library.refresh({ only: usedBy(opened.project) })
    return { ...opened, session }
  } catch (error) {
    await decoder.stop()
    throw error
  }
}
