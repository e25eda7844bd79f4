import { lstat, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { ExportResult } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import type { ExportInput } from '../../shared/formats/format'
import { formatById } from '../../shared/formats/registry'
import { isExport } from '../../shared/image/encode-png'
import type { ReportEntry } from '../../shared/report'
import { leavesByLink, realPathOf, realPathWithin } from '../art/confine'
import { fingerprint } from '../art/digest'
import { readArtFile } from '../art/files'
import { isArtName } from '../art/scan'
import { leftoverWarnings, replacementWarnings } from '../export/leftovers'
import { placeAll, placeOwn, type Ownership, type Placed, type Staged, type StagedFile } from '../export/place'
import { makeStaging, removeStaging } from '../export/staging'
import { atFile } from '../file-errors'
import { makeFolders, removeIfEmpty } from '../new-folders'

export interface ExportJob {
  readonly format: string
  readonly input: ExportInput
  /** The project's folder. */
  readonly folder: string
  readonly out: string
  /** Without it, whatever has the name of one of its files is replaced, with a warning. */
  readonly ownership?: Ownership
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
async function checkFile({ folder, out }: ExportJob, name: string): Promise<void> {
  if (name !== basename(name)) throw new Error(`"${name}" is not a plain file name`)
  const target = join(out, name)
  const stats = await lstat(target).catch(() => null)
  if (stats?.isDirectory()) throw new InputError(`${target}: a folder of that name is in the way`)
  if (!stats || !isArtName(name) || (await realPathWithin(folder, out)) === null) return
  if (stats.isFile() && isExport(await atFile(target, () => readArtFile(target)))) return
  throw new InputError(`${target}: the export would take the place of the project's art; choose another folder`)
}

async function place(job: ExportJob, staged: Staged): Promise<Placed> {
  const { ownership, input, out } = job
  const replaced = ownership ? [] : await atFile(out, () => replacementWarnings(staged))
  const placed = ownership ? await placeOwn(staged, ownership) : await placeAll(staged)
  const isDone = placed.inTheWay.length === 0
  const leftovers = isDone && !ownership?.isTarget ? await leftoverWarnings(staged, input) : []
  return { ...placed, warnings: [...staged.warnings, ...replaced, ...placed.warnings, ...leftovers] }
}

/** Files are put in place only once all are made, so a failure or a cancel leaves the last export whole. */
export async function runExport(job: ExportJob, control: JobControl = {}): Promise<ExportResult | null> {
  const { out } = job
  const write = await formatById(job.format).load()
  await checkOut(job)
  const made = await atFile(out, () => makeFolders(out))
  const files: StagedFile[] = []
  const warnings: string[] = []
  const report: ReportEntry[] = []
  let staging: string | undefined
  try {
    const home = (staging = await atFile(out, () => makeStaging(out)))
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
      await checkFile(job, event.name)
      await atFile(join(out, event.name), () => writeFile(join(home, event.name), event.bytes))
      files.push({ name: event.name, hash: fingerprint(event.bytes) })
    }
    const placed = await place(job, { staging, out, files, warnings })
    const written = placed.inTheWay.length > 0 ? [] : files.map(({ name }) => join(out, name))
    return { ...placed, folder: out, files: written, report }
  } finally {
    if (staging !== undefined) await removeStaging(staging)
    await removeIfEmpty(made)
  }
}
