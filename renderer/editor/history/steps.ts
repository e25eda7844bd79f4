/** What the editor does round each step of the history. */
import { orderConstraints } from '../../../shared/edit/constraints/order'
import { checkLocks } from '../../../shared/edit/locks'
import type { Project } from '../../../shared/model/types'
import type { Needs } from '../context'
import { STEP_TOPIC } from '../state/edits'
import { placeOfStep } from './step-place'
import { sideEffectOf } from './step-subject'

type Context = Needs<'project' | 'mode' | 'document' | 'edits' | 'selection' | 'playback' | 'view' | 'toasts'>

/** The rules that hold for all edits, previews included. Closed loops are kept by `changeTracks`, as keys change. */
export function applyRules(editor: Needs<'view'>, before: Project, after: Project): Project {
  const ordered = orderConstraints(before, after)
  checkLocks(before, ordered, editor.view.lockedIn(before))
  return ordered
}

function afterStep(editor: Context): void {
  if (!editor.playback.animation) editor.playback.playing = false
  editor.toasts.dismiss(STEP_TOPIC)
}

export function afterEdit(editor: Context, before: Project): void {
  afterStep(editor)
  editor.view.followEdit(before, editor.project)
  const message = sideEffectOf(before, editor.project)
  if (message) editor.edits.announce({ message, actions: [{ label: 'Undo', run: () => editor.document.undo() }] })
}

/** Opens the animation that an undo or a redo changed, on a frame that shows the change. */
function showChange(editor: Context, before: Project): void {
  const place = placeOfStep(before, editor.project, editor.playback.animationId)
  if (!place) return
  if (editor.mode === 'animate' && place.animation.id === editor.playback.animationId) return
  editor.playback.setMode('animate')
  editor.playback.chooseAnimation(place.animation.id)
  if (place.time !== undefined) editor.playback.seek(place.time * place.animation.fps)
}

export function afterTravel(editor: Context, before: Project): void {
  afterStep(editor)
  showChange(editor, before)
  editor.selection.restoreKeys()
}
