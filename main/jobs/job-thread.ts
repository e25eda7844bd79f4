import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { transfer, wrap, type Remote } from 'comlink'
import type { ExportResult } from '../../shared/bridge'
import { InputError, messageOf } from '../../shared/errors'
import type { Digester } from '../art/digest'
import { BUILD } from '../locations'
import { endpointOf } from './endpoint'
import type { ExportJob } from './export'
import type { Jobs } from './worker'

const PROGRESS_MS = 100

/** A worker thread that starts when it is first needed, and again after it has died. */
export class JobThread {
  private running: { worker: Worker; jobs: Remote<Jobs> } | null = null
  private readonly waiting = new Set<(error: Error) => void>()

  readonly digest: Digester = (bytes) => {
    // A small Buffer shares its memory with others.
    const owned = bytes.length === bytes.buffer.byteLength ? [bytes.buffer as ArrayBuffer] : []
    return this.call((jobs) => jobs.digest(transfer(bytes, owned)))
  }

  async runExport(
    job: ExportJob,
    signal: AbortSignal,
    report: (fraction: number) => void,
  ): Promise<ExportResult | null> {
    const dials = {
      progress: new Float32Array(new SharedArrayBuffer(4)),
      cancelled: new Uint8Array(new SharedArrayBuffer(1)),
    }
    dials.cancelled[0] = Number(signal.aborted)
    signal.addEventListener('abort', () => (dials.cancelled[0] = 1))
    const timer = setInterval(() => report(dials.progress[0]), PROGRESS_MS)
    try {
      return await this.call((jobs) => jobs.runExport(job, dials))
    } finally {
      clearInterval(timer)
    }
  }

  /** For work that is sure to come, as a thread takes a while to start. */
  warmUp(): this {
    this.running ??= this.start()
    return this
  }

  async stop(): Promise<void> {
    await this.running?.worker.terminate()
  }

  call<T>(work: (jobs: Remote<Jobs>) => Promise<T>): Promise<T> {
    const { jobs } = (this.running ??= this.start())
    return new Promise<T>((resolve, reject) => {
      this.waiting.add(reject)
      void work(jobs)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject))
    })
  }

  private start(): { worker: Worker; jobs: Remote<Jobs> } {
    const worker = new Worker(join(BUILD, 'main', 'worker.js'))
    let cause = 'it was stopped'
    worker.on('error', (error) => (cause = messageOf(error)))
    worker.on('exit', () => {
      this.running = null
      for (const reject of this.waiting) reject(new InputError(`the work could not be finished: ${cause}`))
      this.waiting.clear()
    })
    worker.unref()
    return { worker, jobs: wrap<Jobs>(endpointOf(worker)) }
  }
}
