/** Copying and pasting keys and poses. */
import { adopt, copyKeys, fits, pasteKeys, retarget, type KeyClip } from '../../shared/edit/keys/clip'
import { NO_KEYS } from '../../shared/edit/keys/key-set'
import { hasTwins, mirrorKeys, type Mirroring } from '../../shared/edit/keys/mirror'
import { copyPose, pastePose } from '../../shared/edit/keys/poses'
import { facesFront } from '../../shared/edit/keys/twins'
import type { Id, Project } from '../../shared/model/types'
import { selectedBones } from './commands/command'
import type { Editor } from './editor.svelte'
import type { Studio } from './studio.svelte'

export interface CopiedMotion {
  readonly clip: KeyClip
  readonly isPose: boolean
  readonly selection: readonly Id[]
  readonly source: Project
  readonly folder: string
}

/** The selected keys, if there are any and no pose is asked for; else the pose of the selection, or of the whole rig. */
export function copyMotion(editor: Editor, studio: Studio, isPose = editor.keys.size === 0): void {
  const { selection, playback, project, folder } = editor
  if (!playback.animation) return
  if (isPose) editor.holdStill()
  const clip = isPose ? copyPose(editor.posed, selection) : copyKeys(playback.animation, editor.keys)
  studio.keyClipboard = { clip, isPose, selection, source: project, folder }
  if (isPose)
    editor.toasts.show({
      topic: 'copy',
      message: `Copied the pose of ${selection.length > 0 ? 'the selection' : 'the whole rig'}.`,
    })
}

/** What was copied from one bone goes to the bones that were selected since. */
function clipFor(editor: Editor, copied: CopiedMotion, isMirrored: boolean): KeyClip {
  const { project, selection, folder } = editor
  const clip = copied.folder === folder ? copied.clip : adopt(project, copied.clip, copied.source)
  if (isMirrored || clip.length === 0 || String(selection) === String(copied.selection)) return clip
  return retarget(project, clip, selectedBones(editor))
}

/** At the playhead. */
export function pasteMotion(editor: Editor, studio: Studio, mirroring?: Mirroring): void {
  const { keyClipboard: copied } = studio
  if (!copied) return
  const { project, playback } = editor
  const own = clipFor(editor, copied, mirroring !== undefined)
  if (!own.some((track) => fits(project, track)))
    return editor.announce({
      tone: 'warning',
      message: 'Nothing was pasted: this rig has none of the things that were copied.',
    })
  const clip = mirroring ? mirrorKeys(project, own, mirroring, playback.animation?.fps ?? 1) : own
  editor.editKeys(`Paste ${copied.isPose ? 'pose' : 'keys'}${mirroring ? ' mirrored' : ''}`, (current, moment) =>
    copied.isPose ? { project: pastePose(current, moment, clip), keys: NO_KEYS } : pasteKeys(current, moment, clip),
  )
  if (mirroring !== 'swap') return
  if (!hasTwins(project, own)) {
    const message = 'No bones were swapped. Name them in pairs, with left and right, L and R, or front and rear.'
    editor.announce({ tone: 'warning', message })
  } else if (editor.project !== project && facesFront(project)) {
    const run = (): void => (editor.document.undo(), pasteMotion(editor, studio, 'flip'))
    editor.announce({
      message: 'These limbs are mirror images, as on a character seen from the front.',
      actions: [{ label: 'Swap and flip instead', run }],
    })
  }
}
