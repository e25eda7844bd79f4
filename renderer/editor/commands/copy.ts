import { paste, type Clip } from '../../../shared/edit/copy'
import { find } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { icons } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import type { Studio } from '../studio.svelte'
import { isRigging, onEditor, selectedPieces } from './command'
import { deleteThings } from './edit'

const canCopy = (editor: Editor): boolean => isRigging(editor) && selectedPieces(editor).length > 0

function copy(editor: Editor, studio: Studio): void {
  studio.clipboard = { source: editor.project, ids: selectedPieces(editor) }
}

function duplicate(editor: Editor, label: string, mirror: boolean): void {
  const ids = selectedPieces(editor)
  editor.create(label, (source) => paste(source, { source, ids }, { mirror }))
}

/** The copies last pasted in each editor, and the bone that they were put under. */
const pastes = new WeakMap<Editor, { clip: Clip; ids: readonly Id[]; parent?: Id }>()

/** Under the selected bone, unless that is an original or a copy just made: then the new copy goes beside it. */
function pasteClip(editor: Editor, { clipboard }: Studio): void {
  if (!clipboard) return
  const { project, selection } = editor
  const lead = selection.at(-1)
  const last = pastes.get(editor)
  const isOriginal = lead !== undefined && clipboard.ids.includes(lead)
  const chosen = isOriginal ? undefined : (find(project.bones, lead)?.id ?? find(project.slots, lead)?.bone)
  const parent =
    lead !== undefined && last?.clip === clipboard && last.ids.includes(lead)
      ? find(project.bones, last.parent)?.id
      : chosen
  editor.create('Paste', (current) => paste(current, clipboard, { parent }))
  pastes.set(editor, { clip: clipboard, ids: editor.selection, parent })
}

export const COPY_COMMANDS = onEditor([
  {
    id: 'cut',
    label: 'Cut',
    icon: icons.cut,
    keys: ['Mod+X'],
    enabled: canCopy,
    run(editor, studio) {
      copy(editor, studio)
      deleteThings(editor, selectedPieces(editor), 'Cut')
    },
  },
  { id: 'copy', label: 'Copy', keys: ['Mod+C'], enabled: canCopy, run: copy },
  {
    id: 'paste',
    label: 'Paste',
    icon: icons.paste,
    keys: ['Mod+V'],
    enabled: (editor, { clipboard }) => isRigging(editor) && clipboard !== null,
    run: pasteClip,
  },
  {
    id: 'duplicate',
    label: 'Duplicate',
    icon: icons.duplicate,
    keys: ['Mod+D'],
    enabled: canCopy,
    run: (editor) => duplicate(editor, 'Duplicate', false),
  },
  {
    id: 'mirror',
    label: 'Mirror to the Other Side',
    icon: icons.mirror,
    keys: ['M'],
    mode: 'rig',
    enabled: canCopy,
    run: (editor) => duplicate(editor, 'Mirror', true),
  },
])
