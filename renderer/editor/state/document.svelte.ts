import { EMPTY_CATALOG, type Catalog } from '../../../shared/art/catalog'
import { reconcile, returnedFiles, type Reconciled } from '../../../shared/art/reconcile'
import { record, rewrite, startHistory, travel, undo, type History } from '../../../shared/edit/history'
import { dropUnkeyed } from '../../../shared/edit/pose'
import { sameData, showArtAlike } from '../../../shared/model/same'
import type { Project } from '../../../shared/model/types'

/** What the editor adds to each change of its document. */
export interface DocumentHooks {
  /** Gives the document that an edit leads to once the rules for all edits are applied. It may refuse with an `InputError`. */
  applyRules(before: Project, after: Project): Project
  afterEdit(before: Project): void
  /** After an undo, a redo or a jump in the history. */
  afterTravel(before: Project): void
  /** After any change, also one that is no step of the history. */
  afterChange(): void
}

/** The open document, its undo history and whether it is saved. Every change to it goes through here. */
export class Document {
  history: History<Project>
  /** As it was last saved or loaded. */
  private written: Project
  /** The same, with its art kept up to date as that of the history is. */
  private saved: Project
  /** The project's file no longer holds what was saved: another program has changed or removed it. */
  fileDiffers = $state(false)
  /** What a gesture shows before it is committed. */
  private draft = $state.raw<Project | null>(null)
  readonly isPreviewing = $derived(this.draft !== null)
  private catalog = $state.raw(EMPTY_CATALOG)
  private lastRun: { run: string; history: History<Project> } | null = null

  /** Whether the artist has changed anything since the last save. Following art is no such change. */
  readonly hasEdits: boolean = $derived.by(() => !sameData(dropUnkeyed(this.committed), dropUnkeyed(this.saved)))

  /** Art that was followed through several changes may not be found again in one step, as an opening must find it. */
  private readonly artNeedsSave: boolean = $derived.by(
    () => !showArtAlike(this.saved, reconcile(this.written, this.catalog).project),
  )

  /** False only if opening the project again would give what is on screen. */
  readonly unsaved: boolean = $derived(this.fileDiffers || this.hasEdits || this.artNeedsSave)

  constructor(
    project: Project,
    private readonly hooks: DocumentHooks,
  ) {
    this.history = $state.raw(startHistory(project))
    this.written = $state.raw(project)
    this.saved = $state.raw(project)
  }

  get project(): Project {
    return this.draft ?? this.history.present
  }

  get hasTargetEdits(): boolean {
    return !sameData(this.committed.export, this.saved.export)
  }

  /** The document without the gesture that is under way. */
  get committed(): Project {
    return this.history.present
  }

  /** Shows a change without recording it. Null takes it back. */
  preview(project: Project | null): void {
    // Art may have reloaded since the gesture took its snapshot.
    this.draft = project && this.hooks.applyRules(this.committed, reconcile(project, this.catalog).project)
  }

  /** Records one undo step, unless nothing changed. Changes of one `run` that follow each other share a step. */
  commit(label: string, project: Project, run?: string): void {
    this.draft = null
    if (project === this.committed) return
    const before = this.committed
    const after = this.hooks.applyRules(before, reconcile(project, this.catalog).project)
    const goesOn = run !== undefined && this.lastRun?.run === run && this.lastRun.history === this.history
    this.history = record(goesOn ? undo(this.history) : this.history, label, after)
    this.lastRun = run === undefined ? null : { run, history: this.history }
    this.hooks.afterChange()
    this.hooks.afterEdit(before)
  }

  /** Puts a whole other version in place as one undo step, such as a backup. The rules for edits do not apply. */
  replace(label: string, project: Project): void {
    const before = this.committed
    this.draft = null
    this.history = record(this.history, label, reconcile(project, this.catalog).project)
    this.hooks.afterChange()
    this.hooks.afterEdit(before)
  }

  /** Undoes or redoes until this many steps are done. */
  travel(steps: number): void {
    const before = this.committed
    this.history = travel(this.history, steps)
    this.hooks.afterChange()
    this.hooks.afterTravel(before)
  }

  undo(): void {
    this.travel(this.history.past.length - 1)
  }

  redo(): void {
    this.travel(this.history.past.length + 1)
  }

  /** The project's file now holds this document. */
  markSaved(project: Project): void {
    this.written = project
    this.saved = reconcile(project, this.catalog).project
    this.fileDiffers = false
    this.hooks.afterChange()
  }

  markFileDiffers(differs: boolean): void {
    this.fileDiffers = differs
    this.hooks.afterChange()
  }

  /** Changes every snapshot alike, as no undo step. Unless it `needsSave`, a saved document still counts as saved. */
  amend(change: (project: Project) => Project, needsSave = false): void {
    const amended = new Map<Project, Project>()
    const amend = (project: Project): Project => {
      const next = amended.get(project) ?? change(project)
      amended.set(project, next)
      return next
    }
    this.history = rewrite(this.history, amend)
    if (!needsSave) this.saved = amend(this.saved)
    this.hooks.afterChange()
  }

  /** What following this catalog makes of the committed document. */
  following(catalog: Catalog): Reconciled {
    return this.followerOf(catalog)(this.committed)
  }

  /** Brings the whole history up to date with the art on disk, so that undo never goes back to art that is gone. */
  followArt(catalog: Catalog): void {
    const follow = this.followerOf(catalog)
    this.catalog = catalog
    this.amend((project) => follow(project).project)
    this.preview(this.draft)
  }

  /** Goes on with the history of the same project, which was open under another folder. */
  continueFrom(other: Document): void {
    this.history = rewrite(other.history, (project) => reconcile(project, this.catalog).project)
    this.saved = reconcile(other.saved, this.catalog).project
    this.hooks.afterChange()
  }

  /** A file that was taken for moved, as a copy of it lay elsewhere, is shown again when it comes back. */
  private followerOf(catalog: Catalog): (project: Project) => Reconciled {
    const returned = returnedFiles(this.written, this.saved, catalog)
    if (returned.size === 0) return (project) => reconcile(project, catalog)
    return (project) => {
      const images = project.images.map((image) => {
        const move = returned.get(image.id)
        return move?.from === image.path ? { ...image, path: move.to } : image
      })
      return reconcile({ ...project, images }, catalog)
    }
  }
}
