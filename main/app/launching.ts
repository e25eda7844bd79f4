import { resolve } from 'node:path'
import { isRigFile } from '../project/open'
import type { Reading } from '../project/session'
import { readPath } from './workspace'

interface Asked {
  readonly path: string
  readonly reading?: Promise<Reading>
}

/** What the command line or the system has asked to be opened. It is taken when the window asks for it. */
export class Launching {
  private asked: Asked | null = null

  /** A project that the command line names is read while the window is being made. */
  constructor() {
    // Unless the app is packaged, its own folder is the first argument.
    const named = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))[process.defaultApp ? 1 : 0]
    if (!named) return
    const path = resolve(named)
    this.asked = { path, reading: readPath(path) }
    // Whoever takes it hears of a failure. That of a rig, which is imported instead, goes unheard.
    this.asked.reading?.catch(() => undefined)
  }

  ask(path: string): void {
    this.asked = { path }
  }

  takeProject(): Asked | undefined {
    return this.take(false)
  }

  takeRig(): string | undefined {
    return this.take(true)?.path
  }

  private take(isRig: boolean): Asked | undefined {
    const { asked } = this
    if (!asked || isRigFile(asked.path) !== isRig) return undefined
    this.asked = null
    return asked
  }
}
