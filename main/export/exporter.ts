import { join } from 'node:path'
import { reconcile } from '../../shared/art/reconcile'
import type { ExportResult } from '../../shared/bridge'
import type { ExportInput } from '../../shared/formats/format'
import type { ExportPreview } from '../../shared/formats/preview'
import { exportOf } from '../../shared/formats/setups'
import type { ExportSetup, Project } from '../../shared/model/types'
import type { ArtLibrary } from '../art/library'
import type { ExportJob } from '../jobs/export'
import { JobThread } from '../jobs/job-thread'
import { loadBitmaps } from '../project/load'
import { privateFolderOf } from '../project/private-folder'

export interface ExportRequest {
  readonly project: Project
  readonly setup: ExportSetup
}

type Progress = (fraction: number) => void

/** Runs an open project's exports, one at a time, and their previews on threads of their own, so that art keeps reloading meanwhile. */
export class Exporter {
  private queue: Promise<unknown> = Promise.resolve()
  private oneOff: AbortController | null = null
  private previewer: JobThread | null = null

  constructor(
    private readonly library: ArtLibrary,
    private readonly name: string,
  ) {}

  /** Resolves to null if it is cancelled. */
  run(job: ExportJob, signal: AbortSignal, report: Progress): Promise<ExportResult | null> {
    const work = async (): Promise<ExportResult | null> => {
      const thread = new JobThread()
      return signal.aborted ? null : thread.runExport(job, signal, report).finally(() => thread.stop())
    }
    return (this.queue = this.queue.then(work, work))
  }

  /** An export that is no target. What it writes is noted in the project, so that it can be repeated with no question. */
  async runOnce(
    request: ExportRequest,
    out: string,
    replace: readonly string[],
    report: Progress,
  ): Promise<ExportResult | null> {
    const { signal } = (this.oneOff = new AbortController())
    const { folder } = this.library
    void this.dropPreview()
    // A project that cannot be written to has no record, and is asked each time.
    const file = await privateFolderOf(folder).then(
      (home) => join(home, 'exported.json'),
      () => null,
    )
    const ownership = { file, owner: out, source: '', hasAnimations: false, isTarget: false, replace }
    return this.run(
      { format: request.setup.format, input: await this.inputFor(request), folder, out, ownership },
      signal,
      report,
    )
  }

  /** Resolves to null if another preview, or an export, takes its place. */
  async preview(request: ExportRequest): Promise<ExportPreview | null> {
    void this.dropPreview()
    const thread = (this.previewer = new JobThread())
    try {
      const input = await this.inputFor(request)
      const { format } = request.setup
      return thread === this.previewer ? await thread.call((jobs) => jobs.previewExport(format, input)) : null
    } catch (error) {
      if (thread === this.previewer) throw error
      return null
    } finally {
      await thread.stop()
    }
  }

  /** Of a one-off export and a preview. */
  async cancel(): Promise<void> {
    this.oneOff?.abort()
    await this.dropPreview()
  }

  private async dropPreview(): Promise<void> {
    const thread = this.previewer
    this.previewer = null
    await thread?.stop()
  }

  private async inputFor({ project, setup }: ExportRequest): Promise<ExportInput> {
    const made = exportOf(reconcile(project, this.library.catalog).project, setup)
    return { ...made, name: this.name, bitmaps: await loadBitmaps(this.library, made.project) }
  }
}
