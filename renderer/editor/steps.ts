/** What the editor does round each step of the history. */
import type { Project } from '../../shared/model/types'
import type { Editor } from './editor.svelte'
import { sideEffectOf } from './step-subject'

export const STEP_TOPIC = 'last step'

/** The rules that hold for all edits, previews included. */
export function applyRules(_editor: Editor, _before: Project, after: Project): Project {
  return after
}

function afterStep(editor: Editor): void {
  if (!editor.playback.animation) editor.playback.playing = false
  editor.toasts.dismiss(STEP_TOPIC)
}

export function afterEdit(editor: Editor, before: Project): void {
  afterStep(editor)
  editor.view.welcome(before, editor.project)
  const message = sideEffectOf(before, editor.project)
  if (message) editor.announce({ message, actions: [{ label: 'Undo', run: () => editor.document.undo() }] })
}

export function afterTravel(editor: Editor, _before: Project): void {
  afterStep(editor)
  editor.restoreKeySelection()
}
