/** Copying and pasting keys and poses. */
import type { CopiedKeys } from '../../shared/edit/keys/copied'
import type { CopiedTracks } from '../../shared/edit/keys/copied-tracks'
import { hasTwins, type Mirroring } from '../../shared/edit/keys/mirror'
import { pasteCopiedKeys, pasteCopiedPose, type Pasted, type PasteOptions } from '../../shared/edit/keys/paste'
import { copyPose } from '../../shared/edit/keys/poses'
import { refOf } from '../../shared/edit/keys/tracks'
import { facesFront } from '../../shared/edit/keys/twins'
import { find } from '../../shared/model/query'
import type { Id, Project } from '../../shared/model/types'
import type { Moment } from '../../shared/pose/posed'
import { selectedBones } from './commands/command'
import type { Editor } from './editor.svelte'
import { listOf } from './lists'
import { sideEffectOf } from './step-subject'
import type { Studio } from './studio.svelte'
import type { ToastAction } from './toasts.svelte'

export type CopiedMotion = (CopiedKeys | { readonly source: Project; readonly pose: CopiedTracks }) & {
  readonly selection: readonly Id[]
  readonly folder: string
}

/** The selected keys, if there are any and no pose is asked for; else the pose of the selection, or of the whole rig. */
export function copyMotion(editor: Editor, studio: Studio, isPose = editor.keys.size === 0): void {
  const { selection, playback, project: source, folder, keys } = editor
  const { animation } = playback
  if (!animation) return
  if (!isPose) {
    studio.keyClipboard = { source, animation, keys, selection, folder }
    return
  }
  editor.holdStill()
  studio.keyClipboard = { source, pose: copyPose(editor.posed, selection), selection, folder }
  editor.toasts.show({
    topic: 'copy',
    message: `Copied the pose of ${selection.length > 0 ? 'the selection' : 'the whole rig'}.`,
  })
}

function pasteAt(editor: Editor, moment: Moment, copied: CopiedMotion, options: PasteOptions): Pasted {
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

function paste(editor: Editor, moment: Moment, copied: CopiedMotion, options: PasteOptions): void {
  const before = editor.document.committed
  const pasted = pasteAt(editor, moment, copied, options)
  const leftOut = pasted.leftOut.length > 0 ? `There was no place here for ${listOf(pasted.leftOut)}.` : ''
  if (pasted.placed.length === 0)
    return editor.announce({ tone: 'warning', message: `Nothing was pasted. ${leftOut}`.trim() })
  const { mirroring } = options
  const mayBlend = !('pose' in copied) && !options.blends
  const blended = mayBlend && pasteAt(editor, moment, copied, { ...options, blends: true })
  editor.editKeys(`Paste ${'pose' in copied ? 'pose' : 'keys'}${mirroring ? ' mirrored' : ''}`, () => pasted)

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
  editor.announce({ message, actions, tone: leftOut || hasNoPairs ? 'warning' : undefined })
}

/** At the playhead. What was copied from one bone goes to the bones that were selected since. */
export function pasteMotion(editor: Editor, { keyClipboard: copied }: Studio, mirroring?: Mirroring): void {
  const moment = editor.holdStill()
  if (!copied || !moment) return
  const bones = mirroring || String(editor.selection) === String(copied.selection) ? [] : selectedBones(editor)
  paste(editor, moment, copied, { mirroring, bones, isForeign: copied.folder !== editor.folder })
}
