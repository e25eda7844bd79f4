import { differsBeyondPaint, reconcile } from '../../shared/art/reconcile'
import { EMPTY_CATALOG, type Catalog } from '../../shared/art/catalog'
import { record, rewrite, startHistory, travel, undo, type History } from '../../shared/edit/history'
import { dropUnkeyed } from '../../shared/edit/pose'
import type { Project } from '../../shared/model/types'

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
  /** As on disk, but with its art up to date. */
  saved: Project
  /** What a gesture shows before it is committed. */
  private draft = $state.raw<Project | null>(null)
  readonly isPreviewing = $derived(this.draft !== null)
  private catalog = EMPTY_CATALOG
  private lastRun: { run: string; history: History<Project> } | null = null

  constructor(
    project: Project,
    private readonly hooks: DocumentHooks,
  ) {
    this.history = $state.raw(startHistory(project))
    this.saved = $state.raw(project)
  }

  get project(): Project {
    return this.draft ?? this.history.present
  }

  /** The document without the gesture that is under way. */
  get committed(): Project {
    return this.history.present
  }

  get unsaved(): boolean {
    const [now, saved] = [this.history.present, this.saved].map(dropUnkeyed)
    return Object.keys({ ...now, ...saved }).some((field) => Reflect.get(now, field) !== Reflect.get(saved, field))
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

  markSaved(project: Project): void {
    this.saved = project
    this.hooks.afterChange()
  }

  /** Changes every snapshot alike, as no undo step. Unless `matters`, a saved document still counts as saved. */
  amend(
    change: (project: Project) => Project,
    matters: (saved: Project, amended: Project) => boolean = () => false,
  ): void {
    const amended = new Map<Project, Project>()
    const amend = (project: Project): Project => {
      const next = amended.get(project) ?? change(project)
      amended.set(project, next)
      return next
    }
    this.history = rewrite(this.history, amend)
    if (!matters(this.saved, amend(this.saved))) this.saved = amend(this.saved)
    this.hooks.afterChange()
  }

  /** Brings the whole history up to date with the art on disk, so that undo never goes back to art that is gone. */
  followArt(catalog: Catalog): void {
    this.catalog = catalog
    this.amend((project) => reconcile(project, catalog).project, differsBeyondPaint)
    this.preview(this.draft)
  }
}
