/** The clipboard's commands. In Rig mode they are for limbs, and in Animate mode for keys and poses. */
import { missingImages } from '../../../shared/art/reconcile'
import { paste, type CopiedLimbs, type PasteOptions } from '../../../shared/edit/paste/copy'
import { find, findThing } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import { copyMotion, pasteMotion } from '../../editor/animation/motion-clipboard'
import type { Needs } from '../../editor/context'
import { deleteSelectedKeys, deleteThings } from '../../editor/rig/deleting'
import { icons } from '../../ui/icons'
import { isRigging, onEditor } from './command'
import { duplicateAtPlayhead } from './poses'

type Context = Needs<
  | 'folder'
  | 'project'
  | 'posed'
  | 'mode'
  | 'document'
  | 'edits'
  | 'selection'
  | 'playback'
  | 'art'
  | 'toasts'
  | 'clipboard'
>

const hasSelection = (editor: Context): boolean =>
  (isRigging(editor) ? editor.selection.pieces.length : editor.selection.keys.size) > 0

function copy(editor: Context): void {
  if (isRigging(editor))
    editor.clipboard.limbs = { source: editor.project, ids: editor.selection.pieces, folder: editor.folder }
  else copyMotion(editor)
}

/** Shows a toast, because a copy may lie exactly on its original. */
function addCopies(editor: Context, label: string, limbs: CopiedLimbs, options: PasteOptions): void {
  const before = editor.project
  editor.edits.apply(label, (project) => paste(project, limbs, options))
  const { project, selection, art } = editor
  if (project === before) return
  const added = (kind: 'bones' | 'slots' | 'constraints', noun: string): string[] =>
    project[kind].length > before[kind].length ? [counted(project[kind].length - before[kind].length, noun)] : []
  const what = [...added('bones', 'bone'), ...added('slots', 'slot'), ...added('constraints', 'constraint')].join(', ')
  const missing = missingImages(project, art.catalog).filter(({ id }) => !find(before.images, id)).length
  const lacks =
    missing > 0 ? ` This project lacks ${counted(missing, 'image')} for it: copy the files into its folder.` : ''
  editor.edits.announce({
    message: `Made “${findThing(project, selection.lead ?? '')?.name}”: ${what}.${lacks}`,
    tone: lacks ? 'warning' : undefined,
  })
}

function duplicate(editor: Context, label: string, mirror: boolean): void {
  addCopies(editor, label, { source: editor.project, ids: editor.selection.pieces }, { mirror })
}

/** The copies last pasted in each editor, and the bone that they were put under. */
const pastes = new WeakMap<Context, { limbs: CopiedLimbs; ids: readonly Id[]; parent?: Id }>()

/** Under the selected bone, unless that is an original or a copy just made: then the new copy goes beside it. */
function pasteLimbs(editor: Context): void {
  const clipboard = editor.clipboard.limbs
  if (!clipboard) return
  const { project, selection } = editor
  const lead = selection.lead ?? ''
  const last = pastes.get(editor)
  const isOriginal = clipboard.folder === editor.folder && clipboard.ids.includes(lead)
  const chosen = isOriginal ? undefined : (find(project.bones, lead)?.id ?? find(project.slots, lead)?.bone)
  const parent = last?.limbs === clipboard && last.ids.includes(lead) ? find(project.bones, last.parent)?.id : chosen
  addCopies(editor, 'Paste', clipboard, { parent })
  pastes.set(editor, { limbs: clipboard, ids: editor.selection.ids, parent })
}

export const COPY_COMMANDS = onEditor([
  {
    id: 'cut',
    label: 'Cut',
    icon: icons.cut,
    keys: ['Mod+X'],
    enabled: hasSelection,
    run(editor) {
      copy(editor)
      if (isRigging(editor)) deleteThings(editor, editor.selection.pieces, 'Cut')
      else deleteSelectedKeys(editor)
    },
  },
  {
    id: 'copy',
    label: 'Copy',
    keys: ['Mod+C'],
    enabled: (editor) => !isRigging(editor) || hasSelection(editor),
    run: copy,
  },
  {
    id: 'paste',
    label: 'Paste',
    icon: icons.paste,
    keys: ['Mod+V'],
    enabled: ({ mode, clipboard }) => (mode === 'rig' ? clipboard.limbs : clipboard.motion) !== null,
    run: (editor) => (isRigging(editor) ? pasteLimbs(editor) : pasteMotion(editor)),
  },
  {
    id: 'duplicate',
    label: 'Duplicate',
    labelNow: (editor) => (isRigging(editor) ? undefined : 'Duplicate at the Playhead'),
    icon: icons.duplicate,
    keys: ['Mod+D'],
    enabled: hasSelection,
    run: (editor) => (isRigging(editor) ? duplicate(editor, 'Duplicate', false) : duplicateAtPlayhead(editor)),
  },
  {
    id: 'mirror',
    label: 'Mirror to the Other Side',
    icon: icons.mirror,
    keys: ['M'],
    mode: 'rig',
    enabled: (editor) => isRigging(editor) && hasSelection(editor),
    run: (editor) => duplicate(editor, 'Mirror', true),
  },
])
