import { basename } from 'node:path'
import { watch, type FSWatcher } from 'chokidar'
import type { Catalog } from '../../shared/art/catalog'
import type { ArtLibrary } from './library'
import { isArtName } from './scan'
import { isProjectFileName, realFolderOf, watchFilter } from './watch-filter'

/** A look waits for this much quiet, so that it starts after a burst of writes and not within it. */
const QUIET_MS = 8
/** However busy the folder is, what has been found is reported this often. */
const PATIENCE_MS = 1500
/** The first wait before looking again at files that are unreadable, gone or very new. It doubles up to the last. */
const RETRY_MS = [100, 2000]
const POLL_MS = 1000
/** A watched library's grace: longer than paint programs take over a save. */
export const GRACE_MS = 2500

export interface WatchListener {
  /** `projectFile` is set when `sinew.json` may have changed too. */
  changed(catalog: Catalog, projectFile: boolean): void
  failed(error: unknown): void
}

/**
 * Keeps a library up to date. File events are lost, doubled and reordered, so they are only a hint to look: what
 * changed is always found by comparing the folder with the library.
 */
export class ArtWatcher {
  /** Resolves once changes are sure to be noticed. */
  readonly ready: Promise<void>
  private readonly events: FSWatcher
  private reported: Catalog
  private timer?: NodeJS.Timeout
  private poller?: NodeJS.Timeout
  private retryMs = RETRY_MS[0]
  /** When the oldest hint that has not been answered came. */
  private hintedAt: number | null = null
  private projectFileHinted = false
  private eventsFailed = false
  private looking = false
  private closed = false

  constructor(
    private readonly library: ArtLibrary,
    private readonly listener: WatchListener,
  ) {
    this.reported = library.catalog
    const root = realFolderOf(library.folder)
    this.events = watch(root, {
      ignoreInitial: true,
      atomic: false,
      followSymlinks: false,
      // The scan reports a folder that cannot be read. As an error here, it would turn polling on.
      ignorePermissionErrors: true,
      ignored: watchFilter(root),
    })
    this.events.on('all', (_event, path) => this.hint(isProjectFileName(basename(path))))
    // chokidar drops changes that follow another within 50 ms; its raw events have them.
    this.events.on('raw', (_event, path) => {
      const name = basename(path ?? '')
      // An event with the folder's own name tells that it was renamed.
      const isProject = isProjectFileName(name) || name === basename(root)
      if (isArtName(name) || isProject) this.hint(isProject)
    })
    // The system may have run out of watches.
    this.events.on('error', () => {
      this.eventsFailed = true
      this.setPolling(true)
    })
    this.ready = new Promise<void>((resolve) => this.events.once('ready', resolve)).then(() => this.hint())
  }

  hint(projectFile = false): void {
    this.projectFileHinted ||= projectFile
    this.retryMs = RETRY_MS[0]
    this.hintedAt ??= Date.now()
    if (Date.now() - this.hintedAt < PATIENCE_MS || !this.timer) this.lookAfter(QUIET_MS)
  }

  /** For network drives, which send no events. */
  setPolling(on: boolean): void {
    clearInterval(this.poller)
    if ((on || this.eventsFailed) && !this.closed)
      this.poller = setInterval(() => this.hint(this.eventsFailed), POLL_MS)
  }

  /** Looks at once, and has reported by the time that it resolves. */
  async refresh(force = false): Promise<void> {
    await this.library.refresh({ force })
    this.report()
    if (this.library.unsettled && !this.timer) this.lookAfter(RETRY_MS[0])
  }

  async close(): Promise<void> {
    this.closed = true
    clearTimeout(this.timer)
    clearInterval(this.poller)
    await this.events.close()
  }

  private lookAfter(delay: number): void {
    clearTimeout(this.timer)
    if (this.closed || this.looking) return
    this.timer = setTimeout(() => void this.look().catch((error) => this.listener.failed(error)), delay)
  }

  private async look(): Promise<void> {
    const start = Date.now()
    this.timer = undefined
    this.looking = true
    try {
      // Files that arrive while others decode belong to the same update.
      let again = true
      while (again) {
        this.hintedAt = null
        const found = await this.library.refresh()
        again = found && this.hintedAt !== null && !this.closed && Date.now() - start < PATIENCE_MS
      }
    } finally {
      this.looking = false
    }
    this.report()
    if (this.hintedAt !== null) this.lookAfter(QUIET_MS)
    else if (this.library.unsettled) this.lookAfter(this.retryMs)
    this.retryMs = Math.min(this.retryMs * 2, RETRY_MS[1])
  }

  private report(): void {
    const { catalog } = this.library
    const projectFile = this.projectFileHinted
    if (this.closed || (catalog === this.reported && !projectFile)) return
    this.reported = catalog
    this.projectFileHinted = false
    this.listener.changed(catalog, projectFile)
  }
}
