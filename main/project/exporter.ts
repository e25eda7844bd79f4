import type { ExportResult } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import type { ExportInput, ExportSettings } from '../../shared/formats/format'
import type { ExportPreview } from '../../shared/formats/preview'
import type { Project } from '../../shared/model/types'
import type { ArtLibrary } from '../art/library'
import { JobThread } from '../jobs/job-thread'
import { loadBitmaps } from './load'

export interface ExportRequest {
  readonly project: Project
  readonly format: string
  readonly settings: ExportSettings
}

/** Runs an open project's exports and their previews on threads of their own, so that art keeps reloading meanwhile. */
export class Exporter {
  private running: AbortController | null = null
  private previewer: JobThread | null = null

  constructor(
    private readonly library: ArtLibrary,
    private readonly name: string,
  ) {}

  /** Resolves to null if it is cancelled. */
  async run(request: ExportRequest, out: string, report: (fraction: number) => void): Promise<ExportResult | null> {
    if (this.running) throw new InputError('An export is already running.')
    const { signal } = (this.running = new AbortController())
    const thread = new JobThread().warmUp()
    void this.dropPreview()
    try {
      const job = { format: request.format, input: await this.inputFor(request), folder: this.library.folder, out }
      return await thread.runExport(job, signal, report)
    } finally {
      this.running = null
      await thread.stop()
    }
  }

  /** Resolves to null if another preview, or an export, takes its place. */
  async preview(request: ExportRequest): Promise<ExportPreview | null> {
    void this.dropPreview()
    const thread = (this.previewer = new JobThread())
    try {
      const input = await this.inputFor(request)
      return thread === this.previewer ? await thread.call((jobs) => jobs.previewExport(request.format, input)) : null
    } catch (error) {
      if (thread === this.previewer) throw error
      return null
    } finally {
      await thread.stop()
    }
  }

  async cancel(): Promise<void> {
    this.running?.abort()
    await this.dropPreview()
  }

  private async dropPreview(): Promise<void> {
    const thread = this.previewer
    this.previewer = null
    await thread?.stop()
  }

  private async inputFor({ project, settings }: ExportRequest): Promise<ExportInput> {
    return { project, name: this.name, settings, bitmaps: await loadBitmaps(this.library, project) }
  }
}
