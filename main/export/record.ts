/** What an export wrote, so that the next one replaces and removes those files alone. */
import { lstat, readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { z } from 'zod'
import { foldPath } from '../../shared/model/paths'
import { decodeText, parseJson } from '../../shared/text'
import { fingerprint } from '../art/digest'
import { readArtFile } from '../art/files'
import { readPrivateFile, writePrivateFile } from '../project/private-folder'

/** Where a record is kept. A file holds one for each owner. */
interface RecordPlace {
  readonly file: string | null
  readonly owner: string
}

/** A record may have come with a download, so it can name nothing but plain files beside the export. */
const fileName = z.string().refine((name) => name === basename(name) && !/^\.|[\\/:\0]|^$/.test(name))

const recordSchema = z.object({
  owner: z.string(),
  /** A fingerprint of all that it was made from. Empty while its files are being put in place. */
  source: z.string(),
  /** A file has two hashes while it is being replaced. */
  files: z.array(z.object({ name: fileName, hashes: z.array(z.string()) })),
  hasAnimations: z.boolean().default(false),
  warnings: z.array(z.string()).default([]),
})

export type ExportRecord = z.infer<typeof recordSchema>

const OWNERS_KEPT = 20

const TARGET_RECORD = /^\.sinew-[\da-f]{8}\.json$/

/** It lies with the files, so that it goes to a teammate with them. Files of another name, as a copy of the project writes, are another export. */
export function targetRecordIn(out: string, target: string, fileName: string): RecordPlace {
  return { file: join(out, `.sinew-${fingerprint(`${target} ${fileName}`).slice(0, 8)}.json`), owner: fileName }
}

/** The names of the files that targets have written in a folder, but for those in one record. */
export async function filesOfTargets(out: string, except: string | null = null): Promise<Set<string>> {
  const files = (await readdir(out)).filter((name) => TARGET_RECORD.test(name)).map((name) => join(out, name))
  const records = await Promise.all(files.filter((file) => file !== except).map(readRecords))
  return new Set(records.flat().flatMap((record) => record.files.map(({ name }) => foldPath(name))))
}

/** None, if the file is damaged: then nothing is replaced or removed unasked. */
export async function readRecords(file: string): Promise<ExportRecord[]> {
  const found = await readPrivateFile(file)
  try {
    return found ? z.array(recordSchema).parse(parseJson(decodeText(found.bytes))) : []
  } catch {
    return []
  }
}

export async function readRecord({ file, owner }: RecordPlace): Promise<ExportRecord | undefined> {
  return file === null ? undefined : (await readRecords(file)).find((record) => record.owner === owner)
}

export async function writeRecord(file: string, record: ExportRecord): Promise<void> {
  const others = (await readRecords(file)).filter(({ owner }) => owner !== record.owner)
  await writePrivateFile(file, `${JSON.stringify([...others, record].slice(-OWNERS_KEPT), null, 2)}\n`)
}

/**
 * The hashes that a file may be known by. Null if there is none, and empty if it is not a plain file that can be read. Git may have given a
 * text file other line ends, which leaves it ours.
 */
export async function hashesOf(path: string): Promise<string[] | null> {
  const stats = await lstat(path).catch(() => null)
  if (!stats) return null
  const bytes = stats.isFile() ? await readArtFile(path).catch(() => null) : null
  if (!bytes) return []
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const isText = !buffer.includes(0) && buffer.includes('\r\n')
  return [fingerprint(bytes), ...(isText ? [fingerprint(buffer.toString().replaceAll('\r\n', '\n'))] : [])]
}

/** Whether every file of a record is in the folder as it was written. */
export async function isIntact(out: string, { files }: ExportRecord): Promise<boolean> {
  for (const { name, hashes } of files)
    if (!(await hashesOf(join(out, name)))?.some((hash) => hashes.includes(hash))) return false
  return true
}
