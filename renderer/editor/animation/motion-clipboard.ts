/** Copying and pasting keys and poses. */
import { hasTwins, type Mirroring } from '../../../shared/edit/keys/mirror'
import { pasteCopiedKeys, pasteCopiedPose, type Pasted, type PasteOptions } from '../../../shared/edit/keys/paste'
import { copyPose } from '../../../shared/edit/keys/poses'
import { refOf } from '../../../shared/edit/keys/tracks'
import { facesFront } from '../../../shared/edit/keys/twins'
import { find } from '../../../shared/model/query'
import type { Project } from '../../../shared/model/types'
import type { Moment } from '../../../shared/pose/posed'
import type { Needs } from '../context'
import { sideEffectOf } from '../history/step-subject'
import { listOf } from '../lists'
import type { CopiedMotion } from '../state/clipboard.svelte'
import type { ToastAction } from '../state/toasts.svelte'

type Context = Needs<
  'folder' | 'project' | 'posed' | 'document' | 'edits' | 'selection' | 'playback' | 'toasts' | 'clipboard'
>

/** The selected keys, if there are any and no pose is asked for; else the pose of the selection, or of the whole rig. */
export function copyMotion(editor: Context, isPose = editor.selection.keys.size === 0): void {
  const { selection, playback, project: source, folder } = editor
  const { keys } = editor.selection
  const { animation } = playback
  if (!animation) return
  if (!isPose) {
    editor.clipboard.motion = { source, animation, keys, selection: selection.ids, folder }
    return
  }
  editor.playback.holdStill()
  editor.clipboard.motion = { source, pose: copyPose(editor.posed, selection.ids), selection: selection.ids, folder }
  editor.toasts.show({
    topic: 'copy',
    message: `Copied the pose of ${selection.ids.length > 0 ? 'the selection' : 'the whole rig'}.`,
  })
}

function pasteAt(editor: Context, moment: Moment, copied: CopiedMotion, options: PasteOptions): Pasted {
  const project = editor.document.committed
  return 'pose' in copied
    ? pasteCopiedPose(project, moment, copied, options)
    : pasteCopiedKeys(project, moment, copied, options)
}

/** Whether one version of an animation has keys or holds that the other has not. */
function differInTiming(a: Project, b: Project, { animation }: Moment): boolean {
  const timingOf = ({ animations }: Project): string | undefined =>
    find(animations, animation)
      ?.tracks.flatMap(({ keys }) => keys.map((key) => `${key.time} ${'curve' in key && key.curve === 'stepped'}`))
      .join()
  return timingOf(a) !== timingOf(b)
}

function paste(editor: Context, moment: Moment, copied: CopiedMotion, options: PasteOptions): void {
  const before = editor.document.committed
  const pasted = pasteAt(editor, moment, copied, options)
  const leftOut = pasted.leftOut.length > 0 ? `There was no place here for ${listOf(pasted.leftOut)}.` : ''
  if (pasted.placed.length === 0)
    return editor.edits.announce({ tone: 'warning', message: `Nothing was pasted. ${leftOut}`.trim() })
  const { mirroring } = options
  const mayBlend = !('pose' in copied) && !options.blends
  const blended = mayBlend && pasteAt(editor, moment, copied, { ...options, blends: true })
  editor.edits.apply(`Paste ${'pose' in copied ? 'pose' : 'keys'}${mirroring ? ' mirrored' : ''}`, () => pasted)

  const isEdited = editor.document.committed !== before
  const instead = (label: string, changes: PasteOptions): ToastAction => ({
    label,
    run() {
      editor.document.undo()
      paste(editor, moment, copied, { ...options, ...changes })
    },
  })
  const [notes, actions]: [string[], ToastAction[]] = [leftOut ? [leftOut] : [], []]
  const hasNoPairs =
    mirroring === 'swap' && !hasTwins(before, [...pasted.placed, ...[...pasted.keys.keys()].map(refOf)])
  if (hasNoPairs) {
    notes.push('No bones were swapped. Name them in pairs, with left and right, L and R, or front and rear.')
  } else if (isEdited && mirroring === 'swap' && facesFront(before)) {
    notes.push('These limbs are mirror images, as on a character seen from the front.')
    actions.push(instead('Swap and flip instead', { mirroring: 'flip' }))
  } else if (isEdited && blended && differInTiming(pasted.project, blended.project, moment)) {
    notes.push('The frames next to the pasted ones play as they did.')
    actions.push(instead('Blend with them', { blends: true }))
  }
  const grown = sideEffectOf(before, editor.document.committed)
  if (notes.length === 0) return
  const message = [grown ?? [], notes].flat().join(' ')
  editor.edits.announce({ message, actions, tone: leftOut || hasNoPairs ? 'warning' : undefined })
}

/** At the playhead. What was copied from one bone goes to the bones that were selected since. */
export function pasteMotion(editor: Context, mirroring?: Mirroring): void {
  const copied = editor.clipboard.motion
  const moment = editor.playback.holdStill()
  if (!copied || !moment) return
  const bones = mirroring || String(editor.selection.ids) === String(copied.selection) ? [] : editor.selection.bones
  paste(editor, moment, copied, { mirroring, bones, isForeign: copied.folder !== editor.folder })
}
