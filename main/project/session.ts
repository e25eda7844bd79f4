import { basename } from 'node:path'
import type { Catalog } from '../../shared/art/catalog'
import type { AddedArt, Recovered } from '../../shared/bridge'
import { folderOf } from '../../shared/model/paths'
import { groupBy } from '../../shared/model/query'
import type { Project } from '../../shared/model/types'
import { addArt } from '../art/add'
import { ArtLibrary } from '../art/library'
import { ArtWatcher, GRACE_MS } from '../art/watcher'
import { JobThread } from '../jobs/job-thread'
import { Exporter } from './exporter'
import { Journal } from './journal'
import { usedBy } from './load'
import { placeOf, type FolderPlace } from './moved-folder'
import type { Opening } from './open'
import { ProjectFile } from './project-file'

/** A project that is open in the studio: its live art, its saves and its exports. */
export class ProjectSession {
  readonly library: ArtLibrary
  readonly exporter: Exporter
  readonly file: ProjectFile
  readonly place: FolderPlace
  journal: Journal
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
  }

  get name(): string {
    return basename(this.folder) || this.folder
  }

  /** Reads the art that has not been read, and then follows the folder. */
  watch(changed: (catalog: Catalog) => void, polling: boolean, fileTouched?: () => void): void {
    let last = this.library.catalog
    this.watcher = new ArtWatcher(this.library, {
      changed(catalog, projectFile) {
        if (catalog !== last) changed((last = catalog))
        if (projectFile) fileTouched?.()
      },
      failed: console.error,
    })
    this.watcher.setPolling(polling)
    this.watcher.hint()
    // The project's file may have changed since it was read.
    void this.watcher.ready.then(() => this.lookAgain())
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

  async close(): Promise<void> {
    await Promise.all([this.exporter.cancel(), this.file.settled, this.journal.settled])
    await this.watcher?.close()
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
