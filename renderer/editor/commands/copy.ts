/** The clipboard's commands. In Rig mode they are for limbs, and in Animate mode for keys and poses. */
import { missingImages } from '../../../shared/art/reconcile'
import { paste, type CopiedLimbs, type PasteOptions } from '../../../shared/edit/copy'
import { find, findThing } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import { icons } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import { copyMotion, pasteMotion } from '../motion-clipboard'
import type { Studio } from '../studio.svelte'
import { isRigging, onEditor, selectedPieces } from './command'
import { deleteSelectedKeys, deleteThings } from './edit'
import { duplicateAtPlayhead } from './poses'

const hasSelection = (editor: Editor): boolean =>
  (isRigging(editor) ? selectedPieces(editor).length : editor.keys.size) > 0

function copy(editor: Editor, studio: Studio): void {
  if (isRigging(editor))
    studio.clipboard = { source: editor.project, ids: selectedPieces(editor), folder: editor.folder }
  else copyMotion(editor, studio)
}

/** A copy may lie right on its original, so it is announced. */
function addCopies(editor: Editor, label: string, limbs: CopiedLimbs, options: PasteOptions): void {
  const before = editor.project
  editor.create(label, (project) => paste(project, limbs, options))
  const { project, selection, art } = editor
  if (project === before) return
  const added = (kind: 'bones' | 'slots' | 'constraints', noun: string): string[] =>
    project[kind].length > before[kind].length ? [counted(project[kind].length - before[kind].length, noun)] : []
  const what = [...added('bones', 'bone'), ...added('slots', 'slot'), ...added('constraints', 'constraint')].join(', ')
  const missing = missingImages(project, art.catalog).filter(({ id }) => !find(before.images, id)).length
  const lacks =
    missing > 0 ? ` This project lacks ${counted(missing, 'image')} for it: copy the files into its folder.` : ''
  editor.announce({
    message: `Made “${findThing(project, selection[selection.length - 1])?.name}”: ${what}.${lacks}`,
    tone: lacks ? 'warning' : undefined,
  })
}

function duplicate(editor: Editor, label: string, mirror: boolean): void {
  addCopies(editor, label, { source: editor.project, ids: selectedPieces(editor) }, { mirror })
}

/** The copies last pasted in each editor, and the bone that they were put under. */
const pastes = new WeakMap<Editor, { limbs: CopiedLimbs; ids: readonly Id[]; parent?: Id }>()

/** Under the selected bone, unless that is an original or a copy just made: then the new copy goes beside it. */
function pasteLimbs(editor: Editor, { clipboard }: Studio): void {
  if (!clipboard) return
  const { project, selection } = editor
  const lead = selection.at(-1) ?? ''
  const last = pastes.get(editor)
  const isOriginal = clipboard.folder === editor.folder && clipboard.ids.includes(lead)
  const chosen = isOriginal ? undefined : (find(project.bones, lead)?.id ?? find(project.slots, lead)?.bone)
  const parent = last?.limbs === clipboard && last.ids.includes(lead) ? find(project.bones, last.parent)?.id : chosen
  addCopies(editor, 'Paste', clipboard, { parent })
  pastes.set(editor, { limbs: clipboard, ids: editor.selection, parent })
}

export const COPY_COMMANDS = onEditor([
  {
    id: 'cut',
    label: 'Cut',
    icon: icons.cut,
    keys: ['Mod+X'],
    enabled: hasSelection,
    run(editor, studio) {
      copy(editor, studio)
      if (isRigging(editor)) deleteThings(editor, selectedPieces(editor), 'Cut')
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
    enabled: (editor, { clipboard, keyClipboard }) => (isRigging(editor) ? clipboard : keyClipboard) !== null,
    run: (editor, studio) => (isRigging(editor) ? pasteLimbs : pasteMotion)(editor, studio),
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
