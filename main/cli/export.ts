import { basename, resolve } from 'node:path'
import { missingImages } from '../../shared/art/reconcile'
import type { ExportResult } from '../../shared/bridge'
import { targetsOf } from '../../shared/edit/targets'
import { InputError, messageOf } from '../../shared/errors'
import { DEFAULT_SETTINGS, type ExportSettings } from '../../shared/formats/format'
import { formatById } from '../../shared/formats/registry'
import { describeInTheWay } from '../../shared/formats/setups'
import { PADDING_OF_LAYOUT } from '../../shared/model/export-defaults'
import { byName } from '../../shared/model/query'
import type { Project } from '../../shared/model/types'
import { reportLines } from '../../shared/report'
import { counted } from '../../shared/text'
import { ArtLibrary } from '../art/library'
import { ArtWatcher, GRACE_MS } from '../art/watcher'
import { folderOfTarget, planTarget, untrustedFolder } from '../export/targets'
import { atFile } from '../file-errors'
import { runExport, type ExportJob } from '../jobs/export'
import { loadBitmaps, loadProject } from '../project/load'
import { Settings, usualSettingsFile } from '../project/settings'
import { checkProjectFolder } from '../project/store'
import { adviceOn } from './advice'
import type { ExportFlags, TargetFlags } from './options'
import { note, print, warn } from './output'

/** Makes the job of one export of a project as it is now. */
type JobMaker = (library: ArtLibrary, project: Project) => Promise<ExportJob>

function settingsOf(flags: ExportFlags): ExportSettings {
  const { format, out, watch, animation = [], skin = [], startSkin = [], ...given } = flags
  const padding = PADDING_OF_LAYOUT[format === 'sheet' && given.layout ? given.layout : 'packed']
  return { ...DEFAULT_SETTINGS, padding, ...given, animations: animation, skins: skin, startSkins: startSkin }
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** Ctrl+C ends the process as usual, but only after the export has cleared away its half-made files. */
async function runInterruptibly(job: ExportJob): Promise<ExportResult | null> {
  const caught: NodeJS.Signals[] = []
  const interrupt = (signal: NodeJS.Signals): void => void caught.push(signal)
  const progress = (fraction: number): void => {
    if (process.stderr.isTTY) process.stderr.write(`${Math.round(fraction * 100)} %\r`)
  }
  for (const signal of SIGNALS) process.once(signal, interrupt)
  try {
    return await runExport(job, { progress, isCancelled: () => caught.length > 0 })
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt)
    if (caught.length > 0) process.kill(process.pid, caught[0])
  }
}

async function write(job: ExportJob): Promise<void> {
  const result = await runInterruptibly(job)
  if (!result) return
  if (result.inTheWay.length > 0)
    throw new InputError(`${job.out}: ${describeInTheWay(result.inTheWay)}. Add --replace, or choose another folder`)
  warn(result.warnings)
  for (const line of reportLines(result.report)) note(line)
  print(result.files.join('\n'))
  if (result.removed.length > 0) note(`Removed ${counted(result.removed.length, 'file')} that it no longer has.`)
  note(`Exported ${counted(result.files.length, 'file')}.`)
}

/** Runs until it is interrupted. A failed export is reported, and tried again on the next change. */
async function exportOnChange(folder: string, jobFor: JobMaker): Promise<void> {
  await checkProjectFolder(folder)
  const library = new ArtLibrary(folder, { graceMs: GRACE_MS })
  const failed = (error: unknown): void => note(`error: ${messageOf(error)}`)
  let exported = ''
  async function exportIfChanged(): Promise<void> {
    const { project, catalog, notices } = await loadProject(library, true)
    // The document holds a fingerprint of each image, so it differs whenever the result would.
    const state = JSON.stringify([project, missingImages(project, catalog)])
    if (state === exported) return
    exported = ''
    warn(notices)
    await write(await jobFor(library, project))
    exported = state
  }
  let queue = Promise.resolve()
  const changed = (): void => void (queue = queue.then(exportIfChanged).catch(failed))
  await new ArtWatcher(library, { changed, failed }).ready
  note('Watching for changes. Press Ctrl+C to stop.')
  changed()
}

async function run(folder: string, watch: boolean | undefined, jobFor: JobMaker): Promise<void> {
  if (watch) return exportOnChange(folder, jobFor)
  const library = new ArtLibrary(folder)
  const { project, notices } = await loadProject(library)
  warn(notices)
  await write(await jobFor(library, project))
}

export function exportProject(folder: string, flags: ExportFlags): Promise<void> {
  return run(folder, flags.watch, async (library, project) => {
    warn(adviceOn(flags, formatById(flags.format), project))
    const bitmaps = await loadBitmaps(library, project)
    const input = { project, name: basename(folder), settings: settingsOf(flags), bitmaps }
    return { format: flags.format, input, folder, out: resolve(flags.out) }
  })
}

export function exportTarget(folder: string, flags: TargetFlags): Promise<void> {
  return run(folder, flags.watch, async (library, project) => {
    const target = byName(targetsOf(project), 'target', flags.target)
    const plan = await atFile(`the target "${target.name}"`, () => {
      const own = folderOfTarget(folder, target, new Settings(usualSettingsFile()).forProject(folder))
      if (flags.out === undefined && !own.isTrusted)
        throw new InputError(`${untrustedFolder(own).message}. Choose it in the studio, or name it with --out`)
      return planTarget(library, project, target, resolve(flags.out ?? own.path), flags.replace ? 'all' : [])
    })
    return plan.job()
  })
}
