/** Changing the frame rate and keying flip-books, each followed by an offer of another timing. */
import { setFrameRate, stretchAnimation } from '../../../shared/edit/animations'
import { keyFlipBook } from '../../../shared/edit/art/place-art'
import { get } from '../../../shared/model/query'
import { lastFrameOf } from '../../../shared/model/time'
import type { Id } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { FieldEdit } from '../../ui/fields/field-edit'
import type { Needs } from '../context'
import type { ToastAction } from '../state/toasts.svelte'

type Context = Needs<'document' | 'edits' | 'playback'>

/** Keys keep their times. A toast offers to keep their frames instead, which changes the speed. */
export function frameRateEdit(editor: Context, id: Id): FieldEdit<number> {
  const edit = editor.edits.field('Set frame rate', (project, fps: number) => setFrameRate(project, id, fps))
  function commit(fps: number): void {
    const before = get(editor.document.committed.animations, id)
    edit.commit(fps)
    const factor = before.fps / get(editor.document.committed.animations, id).fps
    if (factor === 1 || before.tracks.length === 0) return
    const run = (): unknown =>
      editor.edits.apply('Keep keys on their frames', (project) => stretchAnimation(project, id, factor))
    const last = lastFrameOf(get(editor.document.committed.animations, id))
    const whole = Math.max(Math.round(last), 1)
    const fit = (): unknown =>
      editor.edits.apply('Fit to whole frames', (project) => {
        const { duration, fps: rate } = get(project.animations, id)
        return stretchAnimation(project, id, whole / rate / duration)
      })
    editor.edits.announce({
      message: `It plays at the same speed, so its keys are on other frames${last === whole ? '' : ` and it ends on frame ${last}`}.`,
      actions: [
        { label: `Keep their frames, and play ${factor > 1 ? 'slower' : 'faster'}`, run },
        ...(last === whole ? [] : [{ label: `Fit it to ${counted(whole, 'frame')}`, run: fit }]),
      ],
    })
  }
  return { ...edit, commit }
}

/** Keys a slot's images in turn from the playhead on, each for `hold` frames. */
export function flipThrough(editor: Context, slot: Id, hold = 1): void {
  const [moment, before] = [editor.playback.holdStill(), editor.document.committed]
  if (!moment) return
  editor.edits.apply('Key flip-book', (project) => keyFlipBook(project, moment, slot, hold))
  const isEdited = editor.document.committed !== before
  const again = (label: string, frames: number): ToastAction => ({
    label,
    run() {
      if (isEdited) editor.document.undo()
      editor.playback.chooseAnimation(moment.animation)
      editor.playback.seek(moment.time * get(before.animations, moment.animation).fps)
      flipThrough(editor, slot, frames)
    },
  })
  editor.edits.announce({
    message: `Each image shows for ${counted(hold, 'frame')}.`,
    // Longer comes first, so that it stays under the pointer when Shorter appears.
    actions: [again('Longer', hold + 1), ...(hold > 1 ? [again('Shorter', hold - 1)] : [])],
  })
}
