/** Edits whose timing may have been meant another way, and the offers that follow them. */
import { setFrameRate, stretchAnimation } from '../../shared/edit/animations'
import { keyFlipBook } from '../../shared/edit/place-art'
import { get } from '../../shared/model/query'
import { lastFrameOf } from '../../shared/model/time'
import type { Id } from '../../shared/model/types'
import { counted } from '../../shared/text'
import type { Binding, Editor } from './editor.svelte'
import type { ToastAction } from './toasts.svelte'

/** Keys keep their times. But a lower rate is also how frame-by-frame work is slowed down. */
export function bindFrameRate(editor: Editor, id: Id): Binding<number> {
  const binding = editor.bind('Set frame rate', (project, fps: number) => setFrameRate(project, id, fps))
  function commit(fps: number): void {
    const before = get(editor.document.committed.animations, id)
    binding.commit(fps)
    const factor = before.fps / get(editor.document.committed.animations, id).fps
    if (factor === 1 || before.tracks.length === 0) return
    const run = (): unknown =>
      editor.edit('Keep keys on their frames', (project) => stretchAnimation(project, id, factor))
    const last = lastFrameOf(get(editor.document.committed.animations, id))
    const whole = Math.max(Math.round(last), 1)
    const fit = (): unknown =>
      editor.edit('Fit to whole frames', (project) => {
        const { duration, fps: rate } = get(project.animations, id)
        return stretchAnimation(project, id, whole / rate / duration)
      })
    editor.announce({
      message: `It plays at the same speed, so its keys are on other frames${last === whole ? '' : ` and it ends on frame ${last}`}.`,
      actions: [
        { label: `Keep their frames, and play ${factor > 1 ? 'slower' : 'faster'}`, run },
        ...(last === whole ? [] : [{ label: `Fit it to ${counted(whole, 'frame')}`, run: fit }]),
      ],
    })
  }
  return { ...binding, commit }
}

/** Keys a slot's images in turn from the playhead on, each for `hold` frames. */
export function flipThrough(editor: Editor, slot: Id, hold = 1): void {
  const [moment, before] = [editor.holdStill(), editor.document.committed]
  if (!moment) return
  editor.edit('Key flip-book', (project) => keyFlipBook(project, moment, slot, hold))
  const isEdited = editor.document.committed !== before
  const again = (label: string, frames: number): ToastAction => ({
    label,
    run() {
      if (isEdited) editor.document.undo()
      editor.chooseAnimation(moment.animation)
      editor.playback.seek(moment.time * get(before.animations, moment.animation).fps)
      flipThrough(editor, slot, frames)
    },
  })
  editor.announce({
    message: `Each image shows for ${counted(hold, 'frame')}.`,
    // Longer comes first, so that it stays under the pointer when Shorter appears.
    actions: [again('Longer', hold + 1), ...(hold > 1 ? [again('Shorter', hold - 1)] : [])],
  })
}
