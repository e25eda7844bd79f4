import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExportResult } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import type { ExportInput } from '../../shared/formats/format'
import { formatById } from '../../shared/formats/registry'
import { isExport } from '../../shared/image/encode-png'
import { isArtName } from '../art/scan'
import { atFile } from '../file-errors'
import { pathWithin } from '../art/files'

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

/** Within the project, an export may replace an earlier export but never art. */
async function checkTarget({ folder, out }: ExportJob, name: string): Promise<void> {
  const target = join(out, name)
  const path = pathWithin(folder, target)
  const bytes = path !== null && isArtName(name) ? await readFile(target).catch(() => null) : null
  if (bytes && !isExport(bytes)) {
    throw new InputError(`${target}: the export would take the place of the project's art; choose another folder`)
  }
}

/** Files are put in place only once all are made, so a failure or a cancel leaves the last export whole. */
export async function runExport(job: ExportJob, control: JobControl = {}): Promise<ExportResult | null> {
  const { out } = job
  const write = await formatById(job.format).load()
  const made = await atFile(out, () => mkdir(out, { recursive: true }))
  const staging = await atFile(out, () => mkdtemp(join(out, '.sinew-export-')))
  const names: string[] = []
  const warnings: string[] = []
  let scrap = made ?? staging
  try {
    const events = write(job.input)[Symbol.iterator]()
    for (;;) {
      const { done, value: event } = await atFile(job.folder, () => events.next())
      if (done) break
      if (control.isCancelled?.()) return null
      if (event.type === 'progress') control.progress?.(event.fraction)
      if (event.type === 'warning') warnings.push(event.message)
      if (event.type !== 'file') continue
      await checkTarget(job, event.name)
      await atFile(join(out, event.name), () => writeFile(join(staging, event.name), event.bytes))
      names.push(event.name)
    }
    scrap = staging
    for (const name of names) await atFile(join(out, name), () => rename(join(staging, name), join(out, name)))
    return { files: names.map((name) => join(out, name)), warnings }
  } finally {
    await rm(scrap, { recursive: true, force: true })
  }
}
