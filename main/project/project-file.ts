import { copyFile, lstat, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { FileState, Recovered } from '../../shared/bridge'
import { messageOf } from '../../shared/errors'
import { serializeProject } from '../../shared/model/serialize'
import type { Project } from '../../shared/model/types'
import { fingerprint } from '../art/digest'
import { freePath, readRigFile } from '../art/files'
import { atFile } from '../file-errors'
import { backUp } from './backups'
import { readJournal } from './journal'
import { isProjectFolder, projectFileIn, readProject, sourceOf, writeProject } from './store'

/** The `sinew.json` of an open project, which other programs may change too. */
export class ProjectFile {
  /** What the file held when it last matched `project`, and when it was last looked at. */
  private matching: Uint8Array | null
  private seen: Buffer | null | undefined
  /** Whether the last look found anything but `project`. */
  private differs: boolean
  private theirs: (FileState & { kind: 'changed' }) | null = null
  private versions = 0
  /** The work in the window does not build on what the file holds, though it is unchanged since it was opened. */
  private isOvertaken = false
  private queue: Promise<unknown> = Promise.resolve()

  /** `isStandIn` is for a backup that was opened because the file is damaged or gone. */
  constructor(
    private readonly folder: string,
    /** As last saved or read. */
    public project: Project,
    isStandIn = false,
  ) {
    this.matching = sourceOf(project)
    this.differs = isStandIn
    if (isStandIn) void this.inTurn(async () => (this.seen = await this.bytes()))
  }

  /** Names the version of the file that the work in the window builds on. */
  get version(): string {
    return this.isOvertaken ? 'overtaken' : fingerprint((this.matching ??= Buffer.from(serializeProject(this.project))))
  }

  /** What the file held at the last look or save. Null if it was gone or unreadable. */
  get onDisk(): Project | null {
    return this.differs ? (this.theirs?.project ?? null) : this.project
  }

  get settled(): Promise<unknown> {
    return this.queue.catch(() => undefined)
  }

  /** Resolves to the name of the copy that it kept, if another program had changed the file. A backup that fails does not stop it. */
  save(project: Project): Promise<string | null> {
    return this.inTurn(async () => {
      const path = projectFileIn(this.folder)
      const before = await this.bytes()
      const isThere = isProjectFolder(this.folder) && (before !== null || (await lstat(path)).isFile())
      const isTheirs = isThere && (this.isOvertaken || !(await this.matches(before)))
      const copy = isTheirs ? freePath(join(this.folder, 'sinew (changed outside).json'), '.json') : null
      if (copy !== null) await atFile(copy, () => copyFile(path, copy))
      else if (before)
        await stat(path)
          .then(({ mtimeMs }) => backUp(this.folder, before, { time: Math.min(mtimeMs, Date.now()) }))
          .catch(() => undefined)
      this.matching = this.seen = Buffer.from(await writeProject(this.folder, project))
      this.project = project
      this.theirs = null
      this.differs = this.isOvertaken = false
      await backUp(this.folder, this.matching).catch(() => undefined)
      return copy && basename(copy)
    })
  }

  /** What has become of the file since the last look. Null if nothing has. */
  look(): Promise<FileState | null> {
    return this.inTurn(async () => {
      const bytes = await this.bytes()
      if (bytes && this.seen ? this.seen.equals(bytes) : bytes === this.seen) return null
      this.seen = bytes
      const [differed, state] = [this.differs, await this.stateOf(bytes)]
      this.differs = state.kind !== 'same'
      this.theirs = state.kind === 'changed' ? state : null
      return this.differs || differed ? state : null
    })
  }

  /** From now on, this version that `look` gave counts as saved. It does nothing if the file has changed again. */
  acceptTheirs(version: number): void {
    if (this.theirs?.version !== version) return
    this.project = this.theirs.project
    this.matching = sourceOf(this.project)
    this.differs = this.isOvertaken = false
  }

  /** Has the next save keep a copy of the file, as work that is older than the file was restored over it. */
  markOvertaken(): void {
    this.isOvertaken = true
  }

  /** Work that a crash left unsaved. It is made a backup too, so that no answer loses it. */
  async recover(): Promise<Recovered | null> {
    const found = await readJournal(this.folder)
    const text = found && serializeProject(found.project)
    if (!found || !text || text === serializeProject(this.project)) return null
    const { project, time, buildsOn } = found
    await backUp(this.folder, Buffer.from(text), { time, isUnsaved: true }).catch(() => undefined)
    // The first release did not note which version a journal builds on.
    const isFileNewer = buildsOn === null ? (await this.changeTime()) > time : buildsOn !== this.version
    return { project, time, isFileNewer }
  }

  private changeTime(): Promise<number> {
    return stat(projectFileIn(this.folder)).then(
      ({ mtimeMs }) => mtimeMs,
      () => 0,
    )
  }

  private async stateOf(bytes: Buffer | null): Promise<FileState> {
    if (!isProjectFolder(this.folder)) {
      // So that the folder does not open empty, should the window be left without a save.
      await backUp(this.folder, this.matching ?? Buffer.from(serializeProject(this.project))).catch(() => undefined)
      return { kind: 'gone' }
    }
    if (await this.matches(bytes)) return { kind: 'same' }
    return readProject(this.folder).then(
      (project): FileState => ({ kind: 'changed', project, version: ++this.versions }),
      (error): FileState => ({ kind: 'unreadable', error: messageOf(error) }),
    )
  }

  private bytes(): Promise<Buffer | null> {
    return readRigFile(projectFileIn(this.folder), this.folder).then(
      (bytes) => Buffer.from(bytes),
      () => null,
    )
  }

  private async matches(bytes: Buffer | null): Promise<boolean> {
    if (this.matching && bytes?.equals(this.matching)) return true
    const found = await readProject(this.folder).then(serializeProject, () => null)
    if (found !== serializeProject(this.project)) return false
    this.matching = bytes
    return true
  }

  /** One at a time, or a save could take the one before it for another program's work, or land after it. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    return (this.queue = this.queue.then(work, work))
  }
}
