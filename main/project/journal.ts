/** Unsaved work on disk: a line with a whole document and the version of the file that it builds on, and then a line for each change to it. */
import { constants, open, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { Snapshot } from '../../shared/bridge'
import { withChange, type Change } from '../../shared/edit/history/changes'
import { validateProject } from '../../shared/model/parse'
import { atFile } from '../file-errors'
import { findPrivateFolder, privateFolderOf, readPrivateFile, writePrivateFile } from './private-folder'
import { migrationContextOf } from './view'

const NAME = 'unsaved.jsonl'
/** The file starts afresh when its changes have grown past this many characters. */
const MOST_CHANGES = 8e6

export class Journal {
  /** The characters of change in the file. Null when it must be written whole. */
  private written: number | null = null
  private queue: Promise<void> = Promise.resolve()

  private buildsOn: string | null = null

  /** `document` is what the window's changes start from. */
  constructor(
    private readonly folder: string,
    private document: unknown,
    private readonly file: { readonly version: string },
  ) {}

  /** Resolves once all that was recorded is on disk, or has failed to be. */
  get settled(): Promise<void> {
    return this.queue.catch(() => undefined)
  }

  /** A document that is saved, or given up, needs no journal. */
  record(change: Change, isUnsaved: boolean): Promise<void> {
    const document = (this.document = withChange(this.document, change))
    const write = (): Promise<void> =>
      atFile(join(this.folder, '.sinew', NAME), () => (isUnsaved ? this.write(document, change) : this.clear()))
    return (this.queue = this.queue.then(write, write))
  }

  private async write(document: unknown, change: Change): Promise<void> {
    const path = join(await privateFolderOf(this.folder), NAME)
    const [written, line] = [this.written, `${JSON.stringify(change)}\n`]
    const { version } = this.file
    const isSameFile = this.buildsOn === version
    this.buildsOn = version
    this.written = null
    // Without `O_CREAT`, so that a file that was deleted meanwhile is not begun with a change.
    const file =
      isSameFile && written !== null && written < MOST_CHANGES
        ? await open(path, constants.O_WRONLY | constants.O_APPEND).catch(() => null)
        : null
    if (file)
      await file
        .writeFile(line)
        .then(() => file.datasync())
        .finally(() => file.close())
    else await writePrivateFile(path, `${JSON.stringify({ buildsOn: version, document })}\n`)
    this.written = file ? (written ?? 0) + line.length : 0
  }

  private async clear(): Promise<void> {
    this.written = null
    const home = await findPrivateFolder(this.folder)
    if (home !== null) await rm(join(home, NAME), { force: true })
  }
}

/** The last document that a project's journal holds whole. A crash may have cut its last line short. */
export async function readJournal(folder: string): Promise<(Snapshot & { buildsOn: string | null }) | null> {
  const home = await findPrivateFolder(folder)
  const file = home === null ? null : await readPrivateFile(join(home, NAME))
  if (!file) return null
  const documents: unknown[] = []
  let buildsOn: string | null = null
  try {
    const [first, ...changes] = file.bytes.toString().split('\n')
    const start = JSON.parse(first) as { format?: unknown; buildsOn?: unknown; document?: unknown }
    // The first release wrote the document alone.
    documents.push(start.format === undefined ? start.document : start)
    if (start.format === undefined) buildsOn = String(start.buildsOn)
    for (const line of changes) documents.push(withChange(documents.at(-1), JSON.parse(line)))
  } catch {
    // All before that line stands.
  }
  for (const document of documents.slice(-3).reverse()) {
    try {
      return { project: validateProject(document, migrationContextOf(folder)), time: file.time, buildsOn }
    } catch {
      // The one before may be sound.
    }
  }
  return null
}
