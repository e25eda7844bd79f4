import { copyFile, lstat, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Snapshot } from '../../shared/bridge'
import { serializeProject } from '../../shared/model/serialize'
import type { Project } from '../../shared/model/types'
import { freePath, readRigFile } from '../art/files'
import { atFile } from '../file-errors'
import { backUp } from './backups'
import { readJournal } from './journal'
import { isProjectFolder, projectFileIn, readProject, sourceOf, writeProject } from './store'

/** The `sinew.json` of an open project, which other programs may change too. */
export class ProjectFile {
  /** What the file held when it last matched `project`, and when it was last looked at. */
  private matching: Uint8Array | null
  private seen: Buffer | null = null
  private theirs: Project | null = null
  private queue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly folder: string,
    /** As last saved or read. */
    public project: Project,
  ) {
    this.matching = sourceOf(project)
    void this.inTurn(async () => (this.seen = await this.bytes()))
  }

  get settled(): Promise<unknown> {
    return this.queue.catch(() => undefined)
  }

  /** Resolves to the name of the copy that it kept, if another program had changed the file. A backup that fails does not stop it. */
  save(project: Project): Promise<string | null> {
    return this.inTurn(async () => {
      const path = projectFileIn(this.folder)
      const before = await this.bytes()
      const copy =
        isProjectFolder(this.folder) && (before || (await lstat(path)).isFile()) && !(await this.matches(before))
          ? freePath(join(this.folder, 'sinew (changed outside).json'), '.json')
          : null
      if (copy !== null) await atFile(copy, () => copyFile(path, copy))
      else if (before)
        await stat(path)
          .then(({ mtimeMs }) => backUp(this.folder, before, { time: Math.min(mtimeMs, Date.now()) }))
          .catch(() => undefined)
      this.matching = this.seen = Buffer.from(await writeProject(this.folder, project))
      this.project = project
      await backUp(this.folder, this.matching).catch(() => undefined)
      return copy && basename(copy)
    })
  }

  /** What another program has written since the last look, if that is another document. It rejects if that cannot be read. */
  look(): Promise<Project | null> {
    return this.inTurn(async () => {
      const bytes = await this.bytes()
      if (!bytes?.length || this.seen?.equals(bytes)) return null
      this.seen = bytes
      return (await this.matches(bytes)) ? null : (this.theirs = await readProject(this.folder))
    })
  }

  /** From now on, what `look` gave last counts as saved. */
  acceptTheirs(): void {
    this.project = this.theirs ?? this.project
    this.matching = sourceOf(this.project)
  }

  /** Work that a crash left unsaved. It is made a backup too, so that no answer loses it. */
  async recover(): Promise<Snapshot | null> {
    const found = await readJournal(this.folder)
    const text = found && serializeProject(found.project)
    if (!found || !text || text === serializeProject(this.project)) return null
    await backUp(this.folder, Buffer.from(text), { time: found.time, isUnsaved: true }).catch(() => undefined)
    return found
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
