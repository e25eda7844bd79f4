import { basename, join } from 'node:path'
import { app } from 'electron'
import type { RigOffer } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import type { ImportReport } from '../../shared/formats/import/report'
import { freePath } from '../art/files'
import { JobThread } from '../jobs/job-thread'
import { isRigFile } from '../project/open'
import type { Dialogs } from './dialogs'

/** Of files that were dropped together, such as a whole export, the one that is most like the rig's own. */
export function rigAmong(paths: readonly string[]): string | undefined {
  const rigs = paths.filter(isRigFile)
  return rigs.find((path) => /\.(json(\.txt)?|skf)$/i.test(path) && !/_tex(_\d+)?\.json$/i.test(path)) ?? rigs.at(0)
}

const inWorker: JobThread['call'] = (work) => {
  const thread = new JobThread()
  return thread.call(work).finally(() => thread.stop())
}

/** The import that the window is asking about. The window sees its paths, but never names one. */
export class Importing {
  private pending: { readonly source: string; readonly offer: RigOffer } | null = null

  constructor(private readonly dialogs: Dialogs) {}

  async offer(source: string, isInFolder = false): Promise<RigOffer> {
    const summary = await inWorker((jobs) => jobs.summariseRig(source))
    const name = basename(source).replace(/(_ske)?\.(json(\.txt)?|skf)$/i, '') || 'rig'
    const folder = freePath(join(app.getPath('documents'), 'Sinew', name))
    this.pending = { source, offer: { ...summary, name: basename(source), folder, isInFolder } }
    return this.pending.offer
  }

  async chooseFolder(): Promise<RigOffer> {
    const { source, offer } = this.current
    const folder = (await this.dialogs.nameNewProject(offer.folder)) ?? offer.folder
    this.pending = { source, offer: { ...offer, folder } }
    return this.pending.offer
  }

  async run(armature: string | null): Promise<{ folder: string; report: ImportReport }> {
    const {
      source,
      offer: { folder },
    } = this.current
    const report = await inWorker((jobs) => jobs.importRig(source, folder, armature ?? undefined))
    this.pending = null
    return { folder, report }
  }

  private get current(): NonNullable<Importing['pending']> {
    if (!this.pending) throw new InputError('No rig has been chosen to import.')
    return this.pending
  }
}
