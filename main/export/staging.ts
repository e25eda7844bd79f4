/** The hidden folder where an export makes its files. Its name tells which process it is of, in case that is killed. */
import { lstat, mkdtemp, readdir, rm } from 'node:fs/promises'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { fingerprint } from '../art/digest'
import { codeOf } from '../file-errors'

const PREFIX = '.sinew-export-'
const NAME = /^\.sinew-export-(?:([\da-f]{8})-(\d+)-)?[A-Za-z\d]{6}$/
/** One of another computer, or of the first release, is taken for left behind after this long without a new file. */
const ABANDONED_MS = 10 * 60_000

const host = (): string => fingerprint(hostname()).slice(0, 8)

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

async function isLeftBehind(out: string, name: string): Promise<boolean> {
  const match = NAME.exec(name)
  const stats = match && (await lstat(join(out, name)).catch(() => null))
  if (!match || !stats?.isDirectory()) return false
  if (match[1] !== host()) return Date.now() - stats.mtimeMs > ABANDONED_MS
  // A process runs one export at a time, so one of our own is of a thread that died.
  return Number(match[2]) === process.pid || !isRunning(Number(match[2]))
}

export const removeStaging = (path: string): Promise<void> => rm(path, { recursive: true, force: true, maxRetries: 3 })

/** It first clears away those that killed exports left. */
export async function makeStaging(out: string): Promise<string> {
  for (const name of await readdir(out))
    if (await isLeftBehind(out, name)) await removeStaging(join(out, name)).catch(() => undefined)
  return mkdtemp(join(out, `${PREFIX}${host()}-${process.pid}-`))
}
