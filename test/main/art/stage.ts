/** A project on real files, kept up to date as the window does it. */
import { renameSync, rmSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { ArtLibrary, type LibraryOptions } from '../../../main/art/library'
import { ArtWatcher } from '../../../main/art/watcher'
import { loadBitmaps } from '../../../main/project/load'
import { labelOf, pictureOf, type Catalog } from '../../../shared/art/catalog'
import { findProblems } from '../../../shared/art/problems'
import { missingImages, reconcile } from '../../../shared/art/reconcile'
import type { Resize } from '../../../shared/art/resize'
import { layOutFiles } from '../../../shared/edit/art/lay-out'
import { newProject } from '../../../shared/edit/bones'
import { DEFAULT_SETTINGS } from '../../../shared/formats/format'
import { framePainter, planFrames } from '../../../shared/formats/frames'
import type { Bitmap } from '../../../shared/image/bitmap'
import { validateProject } from '../../../shared/model/parse'
import type { Project } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import { Posed } from '../../../shared/pose/posed'
import { folderWith, writeFiles, type Files } from '../../support/folders'

export const ENDLESS_GRACE = { graceMs: Infinity }

/** The world corners of the paint of each shown part, back to front. */
export function paintOf(project: Project): number[][] {
  const shown = new Posed(project).shownParts()
  return shown.map((part) => paintedCorners(project, part).flatMap(({ x, y }) => [x, y]))
}

export class Stage {
  project: Project
  resizes: readonly Resize[] = []
  /** Each catalog that the watcher reported. */
  readonly updates: Catalog[] = []

  /** The library's own catalog may be ahead of what the watcher has reported. */
  private followed: Catalog

  private constructor(readonly library: ArtLibrary) {
    this.followed = library.catalog
    this.project = layOutFiles(newProject(), library.catalog.files)
  }

  /** `files` are laid out, and `unused` only lie in the folder. */
  static async of(files: Files, unused: Files = {}, options: LibraryOptions = {}): Promise<Stage> {
    const library = new ArtLibrary(folderWith(files), options)
    await library.refresh()
    const stage = new Stage(library)
    await stage.save(unused)
    return stage
  }

  async watch(): Promise<ArtWatcher> {
    const failures: unknown[] = []
    const watcher = new ArtWatcher(this.library, {
      changed: (catalog) => {
        this.updates.push(catalog)
        this.follow(catalog)
      },
      failed: (error) => failures.push(error),
    })
    onTestFinished(async () => {
      await watcher.close()
      expect(failures).toEqual([])
    })
    await watcher.ready
    await watcher.refresh()
    return watcher
  }

  private follow(catalog: Catalog): void {
    const { project, resizes } = reconcile(this.project, catalog)
    validateProject(project)
    this.project = project
    this.resizes = resizes
    this.followed = catalog
  }

  at(path: string): string {
    return join(this.library.folder, path)
  }

  write(files: Files): void {
    writeFiles(this.library.folder, files)
  }

  move(from: string, to: string): void {
    mkdirSync(dirname(this.at(to)), { recursive: true })
    renameSync(this.at(from), this.at(to))
  }

  remove(path: string): void {
    rmSync(this.at(path), { recursive: true })
  }

  /** Writes files and then looks at the folder, for tests with no watcher. */
  async save(files: Files = {}): Promise<void> {
    this.write(files)
    await this.library.refresh()
    this.follow(this.library.catalog)
  }

  get labels(): string[] {
    return this.project.images.map(labelOf)
  }

  get missing(): string[] {
    return missingImages(this.project, this.library.catalog).map(labelOf)
  }

  get problems(): string[] {
    return findProblems(this.project, this.library.catalog).map((it) => `${it.severity}: ${it.subject}: ${it.message}`)
  }

  /** What the project shows for one of its images, going by the last update. */
  async pixels(index = 0): Promise<Bitmap | null> {
    const picture = pictureOf(this.followed, this.project.images[index])
    return picture ? this.library.pixels(picture.hash) : null
  }

  /** The rest pose within a rectangle of the world. */
  async draw(crop: [number, number, number, number]): Promise<Bitmap> {
    const { project } = this
    const settings = { ...DEFAULT_SETTINGS, rest: true, crop }
    const plan = planFrames(project, settings)
    const bitmaps = await loadBitmaps(this.library, project)
    return framePainter({ project, name: '', settings, bitmaps }, plan)(plan.frames[0])
  }
}
