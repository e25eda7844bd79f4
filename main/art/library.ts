import { existsSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { EMPTY_CATALOG, type ArtFile, type Catalog } from '../../shared/art/catalog'
import { rememberLookalikes } from '../../shared/art/lookalikes'
import { InputError } from '../../shared/errors'
import type { Bitmap } from '../../shared/image/bitmap'
import { isExport } from '../../shared/image/encode-png'
import { compareNames } from '../../shared/model/paths'
import { causeOf } from '../file-errors'
import { artFileOf, digestArt, fingerprint, type Digester } from './digest'
import { readArtFile } from './files'
import { PixelStore } from './pixel-store'
import { scanFolder } from './scan'

/** Some file systems stamp files to two seconds, so a file that young can change again under the same stamp. */
const STAMP_GRAIN_MS = 2000

/** Small files are read several at a time, so that the decoder need not wait for each. */
const BATCH = { files: 32, bytes: 8e6 }

function batchesOf(files: readonly [string, Stats][]): [string, Stats][][] {
  const batches: [string, Stats][][] = []
  let bytes = Infinity
  for (const file of files) {
    bytes += file[1].size
    if (bytes > BATCH.bytes || batches.at(-1)?.length === BATCH.files) {
      batches.push([])
      bytes = file[1].size
    }
    batches[batches.length - 1].push(file)
  }
  return batches
}

interface Entry {
  /** Size, times and inode when it was read; null if it has to be read again whatever they are. */
  stamp: string | null
  /** Of the bytes last decoded, whether or not that worked. */
  hash: string | null
  /** What the catalog lists. Null for an export of Sinew's, and for a new file until it decodes or its grace ends. */
  file: ArtFile | null
  /** When the file was first seen; 0 if that was in the first reading of the folder. */
  readonly since: number
  /** Since when, and why, it is unreadable. The cause is null if it is gone. */
  trouble: { readonly since: number; readonly cause: string | null } | null
}

export interface LibraryOptions {
  readonly digest?: Digester
  /** How long a file may be gone or unreadable, as it is in the middle of a save, before the catalog says so. */
  readonly graceMs?: number
}

export interface RefreshOptions {
  /** Reads these files alone. */
  readonly only?: (path: string) => boolean
  /** Reads every file, even those that look unchanged. */
  readonly force?: boolean
}

/** The art in a folder: what is there, and the last good pixels of each file. */
export class ArtLibrary {
  /** A new object only when something in it changed. */
  catalog: Catalog = EMPTY_CATALOG
  private readonly entries = new Map<string, Entry>()
  private readonly store = new PixelStore()
  private readonly digest: Digester
  private readonly graceMs: number
  private queue: Promise<unknown> = Promise.resolve()
  private closed = false

  constructor(
    readonly folder: string,
    { digest = digestArt, graceMs = 0 }: LibraryOptions = {},
  ) {
    this.digest = digest
    this.graceMs = graceMs
  }

  /** Whether a later refresh may find something new even though no file changes. */
  get unsettled(): boolean {
    return [...this.entries.values()].some(
      ({ stamp, trouble, file }) => stamp === null || (trouble && trouble.cause !== file?.error),
    )
  }

  /** Compares the folder with the catalog. Resolves to whether any file had new content. */
  refresh(options: RefreshOptions = {}): Promise<boolean> {
    return this.inTurn(() => this.compare(options))
  }

  thumbnail(hash: string): Bitmap | undefined {
    return this.store.thumbnails.get(hash)
  }

  async pixels(hash: string): Promise<Bitmap | null> {
    return this.store.take(hash) ?? this.inTurn(() => this.decodeAgain(hash))
  }

  /** Ends a refresh that is under way, and reads nothing more. */
  close(): void {
    this.closed = true
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => undefined)
    return result
  }

  private async decodeAgain(hash: string): Promise<Bitmap | null> {
    const kept = this.store.take(hash)
    const file = this.catalog.files.find(({ pictures }) => pictures.some((picture) => picture.hash === hash))
    if (kept || !file) return kept ?? null
    // If the file has changed or broken since, the next refresh says so.
    const digest = await readArtFile(join(this.folder, file.path))
      .then(this.digest)
      .catch(() => null)
    if (digest) this.store.add(digest)
    return this.store.take(hash) ?? null
  }

  private async compare({ only, force = false }: RefreshOptions): Promise<boolean> {
    let { files, notes } = await scanFolder(this.folder)
    // The art of a folder that was moved away stays as it was, until the project is found again or saved elsewhere.
    if (this.catalog.complete && !existsSync(this.folder)) return false
    let found = false
    for (const batch of batchesOf([...files].filter(([path]) => !only || only(path)))) {
      if (this.closed) return false
      found = (await Promise.all(batch.map(([path, stats]) => this.read(path, stats, force)))).includes(true) || found
    }
    const renamed = found ? this.renamedOverOthers() : new Set()
    // The rename may have come after the listing.
    if (renamed.size > 0) ({ files, notes } = await scanFolder(this.folder))
    const goneSince = new Map<string, number>()
    for (const [path, entry] of this.entries) {
      if (!files.has(path)) {
        entry.stamp = entry.hash = null
        entry.trouble = { since: entry.trouble?.cause === null ? entry.trouble.since : Date.now(), cause: null }
        goneSince.set(path, entry.trouble.since)
      }
      if (goneSince.has(path) && renamed.has(path)) this.entries.delete(path)
      else this.endGrace(path, entry)
    }
    this.publish(this.catalog.complete || !only, notes, goneSince)
    return found
  }

  /**
   * The listed files whose pictures another listed file has just got. If such a file is gone, it was renamed to that
   * one's name. It gets no grace, or the other would seem to have been repainted.
   */
  private renamedOverOthers(): Set<string> {
    const paintOf = ({ pictures }: ArtFile): string => pictures.map(({ hash }) => hash).join()
    const listed = this.catalog.files.map((before) => ({ before, now: this.entries.get(before.path)?.file }))
    const arrived = new Set(listed.flatMap(({ before, now }) => (now && now !== before ? paintOf(now) : [])))
    return new Set(
      listed.flatMap(({ before, now }) => (now === before && arrived.has(paintOf(before)) ? before.path : [])),
    )
  }

  private async read(path: string, stats: Stats, force: boolean): Promise<boolean> {
    const entry = this.entries.get(path) ?? {
      stamp: null,
      hash: null,
      file: null,
      trouble: null,
      since: this.catalog.complete ? Date.now() : 0,
    }
    const stamp = [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino].join()
    if (entry.stamp === stamp && !force) return false
    this.entries.set(path, entry)
    entry.stamp = Math.abs(Date.now() - stats.mtimeMs) < STAMP_GRAIN_MS ? null : stamp
    const earlier = entry.hash
    entry.hash = null
    try {
      const bytes = await readArtFile(join(this.folder, path))
      entry.hash = fingerprint(bytes)
      if (this.closed || (entry.hash === earlier && !(force && entry.trouble))) return false
      const digest = isExport(bytes) ? null : await this.digest(bytes)
      if (digest) this.store.add(digest)
      const file = digest && artFileOf(path, digest)
      if (JSON.stringify(file) !== JSON.stringify(entry.file)) entry.file = file
      entry.trouble = null
      return true
    } catch (error) {
      // A lock or a network fault can pass with no change to the file.
      if (!(error instanceof InputError)) entry.stamp = entry.hash = null
      entry.trouble = { since: entry.trouble?.since ?? Date.now(), cause: causeOf(error) }
      return false
    }
  }

  private endGrace(path: string, entry: Entry): void {
    const { trouble, file } = entry
    if (!trouble || (this.catalog.complete && Date.now() - trouble.since < this.graceMs)) return
    if (trouble.cause === null) this.entries.delete(path)
    else if (file?.error !== trouble.cause)
      entry.file = { path, pictures: [], layout: null, warnings: [], ...file, error: trouble.cause }
  }

  private publish(complete: boolean, notes: readonly string[], goneSince: ReadonlyMap<string, number>): void {
    const files = [...this.entries.values()]
      .flatMap(({ file }) => file ?? [])
      .sort((a, b) => compareNames(a.path, b.path))
    const before = this.catalog
    const sameFiles = files.length === before.files.length && files.every((file, i) => file === before.files[i])
    // A move to another drive is a copy and then a delete, so a copy that came just before does not count.
    const wasThere = (path: string, gone: string): boolean =>
      (this.entries.get(path)?.since ?? Infinity) + this.graceMs <= (goneSince.get(gone) ?? Date.now())
    if (!sameFiles || complete !== before.complete || notes.join() !== before.notes.join()) {
      const lookalikes = rememberLookalikes(before, files, wasThere)
      this.catalog = { files, complete, notes, ...(lookalikes && { lookalikes }) }
    }
    this.store.keepOnly(new Set(files.flatMap(({ pictures }) => pictures.map(({ hash }) => hash))))
  }
}
