/** Copies of `sinew.json` as it was saved, named by their times. */
import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { Backup, Snapshot } from '../../shared/bridge'
import { InputError } from '../../shared/errors'
import { parseProject } from '../../shared/model/parse'
import { decodeText } from '../../shared/text'
import { atFile } from '../file-errors'
import { findPrivateFolder, privateFolderOf, readPrivateFile, writePrivateFile } from './private-folder'

const FOLDER = 'backups'
const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)( unsaved)?\.json$/
/** So many of the latest are kept, and the last of each of so many days. */
const LATEST = 20
const DAYS = 30

/** The newest first. */
export async function listBackups(folder: string): Promise<Backup[]> {
  const home = await findPrivateFolder(folder, FOLDER)
  const names = home === null ? [] : await readdir(home).catch(() => [])
  return names
    .sort()
    .reverse()
    .flatMap((name) => {
      const [, hour, minute, second, unsaved] = NAME.exec(name) ?? []
      const time = Date.parse(`${hour}:${minute}:${second}`)
      return Number.isNaN(time) ? [] : { name, time, isUnsaved: unsaved !== undefined }
    })
}

/** It is not kept again if it is the same as the newest of its kind. */
export async function backUp(
  folder: string,
  bytes: Uint8Array,
  { time = Date.now(), isUnsaved = false } = {},
): Promise<void> {
  const home = await privateFolderOf(folder, FOLDER)
  const earlier = await listBackups(folder)
  const newest = earlier.find((backup) => backup.isUnsaved === isUnsaved)
  if (newest && (await readPrivateFile(join(home, newest.name)))?.bytes.equals(bytes)) return
  const stamp = new Date(Math.max(time, (newest?.time ?? 0) + 1)).toISOString().replaceAll(':', '-')
  await writePrivateFile(join(home, `${stamp}${isUnsaved ? ' unsaved' : ''}.json`), bytes)
  const lastOfDays = [...new Map(earlier.toReversed().map(({ name }) => [name.slice(0, 10), name])).values()].slice(
    -DAYS,
  )
  for (const { name } of earlier.slice(LATEST - 1))
    if (!lastOfDays.includes(name)) await rm(join(home, name), { force: true })
}

export async function readBackup(folder: string, name: string): Promise<Snapshot> {
  const backup = (await listBackups(folder)).find((known) => known.name === name)
  const path = join(folder, '.sinew', FOLDER, backup?.name ?? '')
  return atFile(path, async () => {
    const file = backup && (await readPrivateFile(path))
    if (!file) throw new InputError('the backup is no longer there')
    return { project: parseProject(decodeText(file.bytes)), time: backup.time }
  })
}

export async function newestGoodBackup(folder: string): Promise<Snapshot | null> {
  for (const { name } of (await listBackups(folder)).filter(({ isUnsaved }) => !isUnsaved)) {
    const snapshot = await readBackup(folder, name).catch(() => null)
    if (snapshot) return snapshot
  }
  return null
}
