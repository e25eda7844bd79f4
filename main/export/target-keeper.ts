import { join } from 'node:path'
import { reconcile } from '../../shared/art/reconcile'
import type { ExportResult, TargetStatus } from '../../shared/bridge'
import { targetsOf } from '../../shared/edit/targets'
import { InputError, messageOf } from '../../shared/errors'
import { describeInTheWay } from '../../shared/formats/setups'
import { find } from '../../shared/model/query'
import type { ExportTarget, Id, Project } from '../../shared/model/types'
import type { ArtLibrary } from '../art/library'
import type { ProjectSettings } from '../project/settings'
import type { Exporter } from './exporter'
import { hashesOf, isIntact, readRecord } from './record'
import { folderOfTarget, isKeptUpToDate, planTarget, untrustedFolder, type TargetPlan } from './targets'

export interface KeeperSources {
  readonly library: ArtLibrary
  readonly exporter: Pick<Exporter, 'run'>
  /** The project as its file has it now. Null while that is gone or unreadable. */
  saved(): Project | null
  local(): ProjectSettings
  report(statuses: readonly TargetStatus[]): void
}

type Outcome = Omit<TargetStatus, 'id' | 'folder' | 'isKept'>

async function stateOfFiles(out: string, names: readonly string[] = []): Promise<string> {
  return JSON.stringify(await Promise.all(names.slice(0, 100).map((name) => hashesOf(join(out, name)))))
}

/** A locked file, a full disk or a file in the way can be mended with no change to the project. */
async function mayHavePassed({ outcome, files }: { outcome: Outcome; files: string }, out: string): Promise<boolean> {
  return outcome.inTheWay
    ? files !== (await stateOfFiles(out, outcome.inTheWay))
    : (outcome.message?.startsWith(out) ?? false)
}

/**
 * Keeps a project's export targets equal to a fresh export of its file and its art. It is told only that something may
 * have changed. What to do is always worked out from what is on disk, so no order of events can leave a target behind.
 */
export class TargetKeeper {
  private statuses = new Map<Id, TargetStatus>()
  /** What came of a try that would come out the same again, with what that try was of. */
  private readonly setbacks = new Map<Id, { readonly key: string; readonly outcome: Outcome; readonly files: string }>()
  private readonly results = new Map<Id, { readonly key: string; readonly result: ExportResult | null }>()
  private queue: Promise<unknown> = Promise.resolve()
  private isWaiting = false
  private running: AbortController | null = null

  constructor(private readonly sources: KeeperSources) {}

  get all(): TargetStatus[] {
    return [...this.statuses.values()]
  }

  /** Resolves once every update that was asked for is done. */
  get settled(): Promise<unknown> {
    return this.queue.catch(() => undefined)
  }

  update(): void {
    if (this.isWaiting) return
    this.isWaiting = true
    this.inTurn(async () => {
      this.isWaiting = false
      const saved = this.sources.saved()
      const ids = saved ? targetsOf(saved).map(({ id }) => id) : [...this.statuses.keys()]
      this.statuses = new Map([...this.statuses].filter(([id]) => ids.includes(id)))
      for (const id of ids) await this.visit(id, null)
      this.sources.report(this.all)
    }).catch(console.error)
  }

  /** Exports one now, whether or not it is kept up to date. Null if it was cancelled. It rejects if it fails. */
  run(id: Id, replace: readonly string[]): Promise<ExportResult | null> {
    // A save has just started this same export, if it is kept up to date. That one then serves.
    this.results.delete(id)
    return this.inTurn(async () => {
      const result = await this.visit(id, replace)
      const status = this.statuses.get(id)
      if (!result && status?.state !== 'out of date')
        throw new InputError(status?.message ?? 'the target has not been saved')
      return result
    })
  }

  cancel(): void {
    this.running?.abort()
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    return (this.queue = this.queue.then(work, work))
  }

  private set(status: TargetStatus): void {
    this.statuses.set(status.id, status)
    this.sources.report(this.all)
  }

  /** `replace` is given when the artist has asked for this export. */
  private async visit(id: Id, replace: readonly string[] | null): Promise<ExportResult | null> {
    const { library } = this.sources
    const [saved, before] = [this.sources.saved(), this.statuses.get(id)]
    const target = saved && find(targetsOf(saved), id)
    if (!saved && before)
      this.set({ ...before, state: 'failed', message: 'the project’s file is missing or unreadable' })
    if (!saved || !target) return null
    // The files that were not read yet may hold art that was moved.
    if (!library.catalog.complete) await library.refresh()
    const local = this.sources.local()
    const folder = folderOfTarget(library.folder, target, local)
    const isKept = isKeptUpToDate(target, local)
    const show = (outcome: Outcome): void => this.set({ id, folder: folder.path, isKept, ...outcome })
    const isWanted = isKept || replace !== null
    if (!folder.isTrusted) {
      show({ state: isWanted ? 'failed' : 'out of date', message: untrustedFolder(folder).message, needsFolder: true })
      return null
    }
    try {
      const { project } = reconcile(saved, library.catalog)
      const planFor = (agreed: readonly string[] | 'all'): TargetPlan =>
        planTarget(library, project, target, folder.path, agreed)
      const plan = planFor(replace ?? [])
      const key = `${plan.ownership.source} ${folder.path}`
      const done = this.results.get(id)
      if (replace?.length === 0 && done?.key === key) return done.result
      if (replace !== null) return await this.export(target, plan, key, show)
      const [record, setback] = [await readRecord(plan.ownership), this.setbacks.get(id)]
      if (record?.source === plan.ownership.source && (await isIntact(folder.path, record)))
        show({ state: 'current', warnings: record.warnings })
      else if (setback?.key === key && !(await mayHavePassed(setback, folder.path))) show(setback.outcome)
      else if (isKept) {
        // The first release kept no record, and replaced these same files on every save.
        const isTakingOver = target.keepUpToDate === null && !record
        await this.export(target, isTakingOver ? planFor('all') : plan, key, show)
      } else show({ state: 'out of date' })
    } catch (error) {
      if (!(error instanceof InputError)) console.error(error)
      show({ state: isWanted ? 'failed' : 'out of date', message: messageOf(error) })
    }
    return null
  }

  private async export(
    { id }: ExportTarget,
    plan: TargetPlan,
    key: string,
    show: (outcome: Outcome) => void,
  ): Promise<ExportResult | null> {
    this.setbacks.delete(id)
    const job = await plan.job()
    const setBack = async (outcome: Outcome): Promise<void> => {
      this.setbacks.set(id, { key, outcome, files: await stateOfFiles(job.out, outcome.inTheWay) })
      show(outcome)
    }
    const { signal } = (this.running = new AbortController())
    show({ state: 'working', progress: 0 })
    try {
      const result = await this.sources.exporter.run(job, signal, (progress) => show({ state: 'working', progress }))
      this.results.set(id, { key, result })
      if (!result) await setBack({ state: 'out of date', message: 'it was cancelled' })
      else if (result.inTheWay.length > 0)
        await setBack({ state: 'failed', message: describeInTheWay(result.inTheWay), inTheWay: result.inTheWay })
      else show({ state: 'current', warnings: result.warnings })
      return result
    } catch (error) {
      this.results.set(id, { key, result: null })
      await setBack({ state: 'failed', message: messageOf(error) })
      return null
    } finally {
      this.running = null
    }
  }
}
