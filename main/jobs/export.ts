import { lstat, mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { ExportResult } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import type { ExportInput } from '../../shared/formats/format'
import { formatById } from '../../shared/formats/registry'
import type { ReportEntry } from '../../shared/formats/report'
import { isExport } from '../../shared/image/encode-png'
import { counted } from '../../shared/text'
import { leavesByLink, realPathOf, realPathWithin } from '../art/confine'
import { readArtFile } from '../art/files'
import { isArtName } from '../art/scan'
import { atFile } from '../file-errors'
import { whenUnlocked } from '../project/locks'

export interface ExportJob {
  readonly format: string
  readonly input: ExportInput
  /** The project's folder. */
  readonly folder: string
  readonly out: string
}

export interface JobControl {
  progress?(fraction: number): void
  isCancelled?(): boolean
}

/** A project comes with its `export` folder, which may be a link to anywhere. */
async function checkOut({ folder, out }: ExportJob): Promise<void> {
  if (!(await leavesByLink(folder, out))) return
  throw new InputError(
    `${out}: it is a link that leads out of the project, to ${await realPathOf(out)}. To export there, choose that folder itself`,
  )
}

/** An export may replace an earlier export, but never art in the project's folder. A link is replaced, not followed. */
async function checkTarget({ folder, out }: ExportJob, name: string): Promise<void> {
  if (name !== basename(name)) throw new Error(`"${name}" is not a plain file name`)
  const target = join(out, name)
  const stats = await lstat(target).catch(() => null)
  if (stats?.isDirectory()) throw new InputError(`${target}: a folder of that name is in the way`)
  if (!stats || !isArtName(name) || (await realPathWithin(folder, out)) === null) return
  if (stats.isFile() && isExport(await atFile(target, () => readArtFile(target)))) return
  throw new InputError(`${target}: the export would take the place of the project's art; choose another folder`)
}

/** A game that loads `walk_*.png` would play the frames that a longer export left. They are not ours to delete. */
async function leftoverWarnings(out: string, names: readonly string[]): Promise<string[]> {
  const seriesOf = (name: string): string | undefined => /^(.*)_\d{4}\.png$/.exec(name)?.[1]
  const [written, series] = [new Set(names), new Set(names.flatMap((name) => seriesOf(name) ?? []))]
  const present = await readdir(out).catch(() => [])
  const left = present.filter((name) => !written.has(name) && series.has(seriesOf(name) ?? '')).sort()
  if (left.length === 0) return []
  return [`${out} still holds ${counted(left.length, 'frame')} of an earlier export, from ${left[0]} on.`]
}

/** Files are put in place only once all are made, so a failure or a cancel leaves the last export whole. */
export async function runExport(job: ExportJob, control: JobControl = {}): Promise<ExportResult | null> {
  const { out } = job
  const write = await formatById(job.format).load()
  await checkOut(job)
  const made = await atFile(out, () => mkdir(out, { recursive: true }))
  const staging = await atFile(out, () => mkdtemp(join(out, '.sinew-export-')))
  const names: string[] = []
  const warnings: string[] = []
  const report: ReportEntry[] = []
  let scrap = made ?? staging
  try {
    const events = write(job.input)[Symbol.iterator]()
    for (;;) {
      const { done, value: event } = await atFile(job.folder, () => events.next())
      if (done) break
      // Lets a signal in.
      await setImmediate()
      if (control.isCancelled?.()) return null
      if (event.type === 'progress') control.progress?.(event.fraction)
      if (event.type === 'warning') warnings.push(event.message)
      if (event.type === 'report') report.push(...event.entries)
      if (event.type !== 'file') continue
      await checkTarget(job, event.name)
      await atFile(join(out, event.name), () => writeFile(join(staging, event.name), event.bytes))
      names.push(event.name)
    }
    scrap = staging
    for (const name of names)
      await atFile(join(out, name), () => whenUnlocked(() => rename(join(staging, name), join(out, name))))
    return {
      files: names.map((name) => join(out, name)),
      warnings: [...warnings, ...(await leftoverWarnings(out, names))],
      report,
    }
  } finally {
    await rm(scrap, { recursive: true, force: true, maxRetries: 3 })
  }
}
