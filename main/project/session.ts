import { basename } from 'node:path'
import type { Catalog } from '../../shared/art/catalog'
import type { AddedArt } from '../../shared/bridge'
import { folderOf } from '../../shared/model/paths'
import { groupBy } from '../../shared/model/query'
import type { Project } from '../../shared/model/types'
import { addArt } from '../art/add'
import { ArtLibrary } from '../art/library'
import { ArtWatcher, GRACE_MS } from '../art/watcher'
import { JobThread } from '../jobs/job-thread'
import { Exporter } from './exporter'
import { usedBy } from './load'
import { keepIfChanged, writeProject } from './store'

/** A project that is open in the studio: its live art, its saves and its exports. */
export class ProjectSession {
  readonly library: ArtLibrary
  readonly exporter: Exporter
  private readonly decoder = new JobThread()
  private watcher: ArtWatcher | null = null
  private saving: Promise<string | null> = Promise.resolve(null)

  constructor(
    readonly folder: string,
    /** As last saved. */
    public project: Project,
  ) {
    this.library = new ArtLibrary(folder, { digest: this.decoder.digest, graceMs: GRACE_MS })
    this.exporter = new Exporter(this.library, this.name)
  }

  get name(): string {
    return basename(this.folder) || this.folder
  }

  /** Resolves once the art that the project uses has been read. The rest follows through `changed`. */
  async start(changed: (catalog: Catalog) => void, polling: boolean): Promise<void> {
    await this.library.refresh({ only: usedBy(this.project) })
    let last = this.library.catalog
    this.watcher = new ArtWatcher(this.library, {
      changed: (catalog) => catalog !== last && changed((last = catalog)),
      failed: console.error,
    })
    this.watcher.setPolling(polling)
    this.watcher.hint()
  }

  lookAgain(): void {
    this.watcher?.hint()
  }

  async reloadArt(): Promise<void> {
    await this.watcher?.refresh(true)
  }

  setPolling(on: boolean): void {
    this.watcher?.setPolling(on)
  }

  /** Resolves to the name of the copy that it kept, if another program had changed the file. */
  save(project: Project): Promise<string | null> {
    const write = async (): Promise<string | null> => {
      const kept = await keepIfChanged(this.folder, this.project)
      await writeProject(this.folder, project)
      this.project = project
      return kept
    }
    // One at a time, or a save could take the one before it for another program's work, or land after it.
    return (this.saving = this.saving.then(write, write))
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
    await this.exporter.cancel()
    await this.watcher?.close()
    this.library.close()
    await this.decoder.stop()
  }
}
