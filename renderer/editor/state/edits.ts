import type { Edited } from '../../../shared/edit/edited'
import { InputError } from '../../../shared/errors'
import type { Project } from '../../../shared/model/types'
import type { FieldEdit } from '../../ui/fields/field-edit'
import type { Document } from './document.svelte'
import type { Playback } from './playback.svelte'
import type { Selection } from './selection.svelte'
import type { Toast, Toasts } from './toasts.svelte'

/** The topic of the toast about the latest undo step. */
export const STEP_TOPIC = 'last step'

/** Applies edits to the document, and tells the artist when one refuses. */
export class Edits {
  constructor(
    private readonly document: Document,
    private readonly selection: Selection,
    private readonly playback: Playback,
    private readonly toasts: Toasts,
  ) {}

  /**
   * Makes one undo step, or adds to the last one if that was of the same `run`. Selects the things or the keys that the
   * result names. Returns the result, or undefined if the edit refused.
   */
  apply<Result extends Project | Edited>(
    label: string,
    edit: (project: Project) => Result,
    run?: string,
  ): Result | undefined {
    return this.attempt(() => {
      const result = edit(this.document.committed)
      const { project, ids, keys }: Edited = 'format' in result ? { project: result } : result
      if (keys) this.playback.holdStill()
      this.document.commit(label, project, run)
      if (ids) this.selection.set(ids)
      if (keys) this.selection.setKeys(keys)
      return result
    })
  }

  /** The same for a field, which previews the edit while it is dragged. */
  field<T>(label: string, edit: (project: Project, value: T) => Project): FieldEdit<T> {
    return {
      preview: (value) => this.attempt(() => this.document.preview(edit(this.document.committed, value))),
      commit: (value) => void this.apply(label, (project) => edit(project, value)),
      cancel: () => this.document.preview(null),
    }
  }

  /** Runs something that may refuse with an `InputError`, and shows why if it does. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      this.document.preview(null)
      this.toasts.fail(error)
      return undefined
    }
  }

  /** Shows a toast about the step that was just made. The next step, or an undo, dismisses it. */
  announce(toast: Omit<Toast, 'topic'>): void {
    this.toasts.show({ ...toast, topic: STEP_TOPIC })
  }
}
