import { parentPort } from 'node:worker_threads'
import { expose, transfer } from 'comlink'
import type { ExportResult } from '../../shared/bridge'
import type { ExportInput } from '../../shared/formats/format'
import { previewExport } from '../../shared/formats/preview'
import { formatById } from '../../shared/formats/registry'
import { digestArt, type Digest } from '../art/digest'
import { importRig, summariseRig } from '../project/import-rig'
import { endpointOf } from './endpoint'
import { runExport, type ExportJob } from './export'

/** Memory that both threads see, since a busy worker reads no messages. */
export interface JobDials {
  readonly progress: Float32Array
  readonly cancelled: Uint8Array
}

const jobs = {
  summariseRig,
  importRig,
  async digest(bytes: Uint8Array): Promise<Digest> {
    const digest = await digestArt(bytes)
    return transfer(digest, [...new Set(digest.pictures.map(({ bitmap }) => bitmap.data.buffer as ArrayBuffer))])
  },
  previewExport: (format: string, input: ExportInput) => previewExport(formatById(format), input),
  runExport(job: ExportJob, { progress, cancelled }: JobDials): Promise<ExportResult | null> {
    return runExport(job, { progress: (fraction) => (progress[0] = fraction), isCancelled: () => cancelled[0] === 1 })
  },
}

export type Jobs = typeof jobs

if (parentPort) expose(jobs, endpointOf(parentPort))
