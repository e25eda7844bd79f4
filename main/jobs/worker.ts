import { parentPort } from 'node:worker_threads'
import { expose, transfer } from 'comlink'
import type { ExportResult } from '../../shared/bridge'
import type { ExportInput } from '../../shared/formats/format'
import type { ImportReport } from '../../shared/formats/import/report'
import type { ExportPreview } from '../../shared/formats/preview'
import { formatById } from '../../shared/formats/registry'
import { digestArt, type Digest } from '../art/digest'
import type { RigSummary } from '../project/import-rig'
import { endpointOf } from './endpoint'
import type { ExportJob } from './export'

/** Memory that both threads see, since a busy worker reads no messages. */
export interface JobDials {
  readonly progress: Float32Array
  readonly cancelled: Uint8Array
}

/** A thread is started for one kind of job, and loads the code of that alone. */
const jobs = {
  async digest(bytes: Uint8Array): Promise<Digest> {
    const digest = await digestArt(bytes)
    return transfer(digest, [...new Set(digest.pictures.map(({ bitmap }) => bitmap.data.buffer as ArrayBuffer))])
  },
  async summariseRig(source: string): Promise<RigSummary> {
    return (await import('../project/import-rig')).summariseRig(source)
  },
  async importRig(source: string, folder: string, armature?: string): Promise<ImportReport> {
    return (await import('../project/import-rig')).importRig(source, folder, armature)
  },
  async previewExport(format: string, input: ExportInput): Promise<ExportPreview> {
    return (await import('../../shared/formats/preview')).previewExport(formatById(format), input)
  },
  async runExport(job: ExportJob, { progress, cancelled }: JobDials): Promise<ExportResult | null> {
    const { runExport } = await import('./export')
    return runExport(job, { progress: (fraction) => (progress[0] = fraction), isCancelled: () => cancelled[0] === 1 })
  },
}

export type Jobs = typeof jobs

if (parentPort) expose(jobs, endpointOf(parentPort))
