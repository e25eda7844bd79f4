import type { Bridge } from '../../../shared/bridge'
import { changeBetween } from '../../../shared/edit/history/changes'
import { dropUnkeyed } from '../../../shared/edit/pose'
import { messageOf } from '../../../shared/errors'
import type { Project } from '../../../shared/model/types'
import type { Document } from './document.svelte'
import type { Toasts } from './toasts.svelte'

/** The edits of this many milliseconds go to disk together. */
const GATHER_MS = 500
const TOPIC = 'journal'

/** What `Journalling` reads. */
interface Sources {
  readonly folder: string
  readonly bridge: Bridge
  readonly document: Document
  readonly toasts: Toasts
}

/** Sends unsaved work to the main process, which keeps it on disk in case of a crash. */
export class Journalling {
  private timer: ReturnType<typeof setTimeout> | undefined
  private hasFile = false
  private hasFailed = false
  private isPaused = false

  /** `sent` is the document as it was opened. */
  constructor(
    private readonly editor: Sources,
    private sent: Project,
  ) {}

  /** After any change to the document, or to what is saved. */
  touch(): void {
    this.timer ??= setTimeout(() => void this.flush(), GATHER_MS)
  }

  async flush(isUnsaved = this.editor.document.unsaved, always = false): Promise<void> {
    const { document, bridge, folder, toasts } = this.editor
    clearTimeout(this.timer)
    this.timer = undefined
    if (this.isPaused || !(isUnsaved || this.hasFile || always)) return
    const now = dropUnkeyed(document.committed)
    const change = JSON.stringify(changeBetween(this.sent, now))
    ;[this.sent, this.hasFile] = [now, isUnsaved]
    try {
      await bridge.request('journal', folder, change, isUnsaved)
      this.hasFailed = false
    } catch (error) {
      if (isUnsaved && !this.hasFailed && !this.isPaused)
        toasts.show({
          topic: TOPIC,
          tone: 'warning',
          message: `Unsaved work would not outlast a crash. ${messageOf(error)}`,
        })
      this.hasFailed = true
    }
  }

  /** For work that the artist has given up, now or after a crash. */
  discard(): Promise<void> {
    return this.flush(false, true)
  }

  /** While the project is being left, and for good once it has been. */
  pause(): void {
    this.isPaused = true
  }

  resume(): void {
    this.isPaused = false
    this.touch()
  }
}
