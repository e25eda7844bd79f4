import { keysWhere, NO_KEYS } from '../../../shared/edit/keys/key-set'
import { find, subtreesOf } from '../../../shared/model/query'
import type { Needs } from '../../editor/context'
import { deleteSelectedKeys, deleteSelection } from '../../editor/rig/deleting'
import { deleteVertices } from '../../editor/rig/mesh-edits'
import { icons } from '../../ui/icons'
import { isRigging, onEditor } from './command'

type Context = Needs<'project' | 'mode' | 'selection' | 'view' | 'meshing' | 'timeline' | 'panels' | 'preferences'>

function selectAll(editor: Context): void {
  const { bones, slots } = editor.project
  const { tab, curves, rows } = editor.timeline
  const { isOn, placed } = editor.meshing
  if (isOn) editor.meshing.selectVertices(placed?.vertices.keys() ?? [])
  else if (isRigging(editor))
    editor.selection.set([...slots, ...bones].map(({ id }) => id).filter((id) => editor.view.isWithinReach(id)))
  else editor.selection.setKeys(keysWhere(tab === 'Graph' ? curves.map(({ track }) => track) : rows[0].tracks))
}

function selectParents(editor: Context): void {
  const { project, selection } = editor
  const parents = selection.ids.map((id) => find(project.slots, id)?.bone ?? find(project.bones, id)?.parent ?? id)
  editor.selection.set([...new Set(parents)])
}

function rename(editor: Context): void {
  const isListed =
    editor.preferences.values.tabs.upper === 'Draw order' && find(editor.project.slots, editor.selection.ids[0])
  if (!isListed) editor.panels.showTab('Outliner')
  editor.panels.search = ''
  editor.view.lift('collapsed', editor.selection.ids)
  editor.panels.renaming = editor.selection.ids[0]
}

const stepLabel = (verb: string, step?: { label: string }): string | undefined => step && `${verb} ${step.label}`

export const EDIT_COMMANDS = onEditor([
  {
    id: 'undo',
    label: 'Undo',
    labelNow: ({ document }) => stepLabel('Undo', document.history.past.at(-1)),
    icon: icons.undo,
    keys: ['Mod+Z'],
    repeats: true,
    enabled: ({ document }) => document.history.past.length > 0,
    run: ({ document }) => document.undo(),
  },
  {
    id: 'redo',
    label: 'Redo',
    labelNow: ({ document }) => stepLabel('Redo', document.history.future.at(-1)),
    icon: icons.redo,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    repeats: true,
    enabled: ({ document }) => document.history.future.length > 0,
    run: ({ document }) => document.redo(),
  },
  {
    id: 'delete',
    label: 'Delete',
    labelNow: (editor) => (!isRigging(editor) ? 'Delete Keys' : editor.meshing.isOn ? 'Delete Vertices' : undefined),
    icon: icons.delete,
    keys: ['Delete', 'Backspace'],
    enabled({ mode, selection, meshing }) {
      if (mode === 'animate') return selection.keys.size > 0
      return meshing.isOn ? !meshing.isWeighing && meshing.vertices.size > 0 : selection.ids.length > 0
    },
    whyNot: ({ mode, selection }) =>
      mode === 'animate' && selection.ids.length > 0
        ? 'Select keys to delete them. Bones and art are deleted in Rig mode.'
        : undefined,
    run(editor) {
      if (!isRigging(editor)) deleteSelectedKeys(editor)
      else if (editor.meshing.isOn) deleteVertices(editor)
      else deleteSelection(editor)
    },
  },
  {
    id: 'rename',
    label: 'Rename',
    keys: ['F2'],
    enabled: ({ selection }) => selection.ids.length === 1,
    run: rename,
  },
  { id: 'selectAll', label: 'Select All', keys: ['Mod+A'], run: selectAll },
  {
    id: 'selectParent',
    label: 'Select Parent',
    keys: ['Shift+P'],
    enabled: ({ selection }) => selection.ids.length > 0,
    run: selectParents,
  },
  {
    id: 'selectLimb',
    label: 'Select All Bones Below',
    keys: ['Shift+L'],
    enabled: (editor) => editor.selection.bones.length > 0,
    run: (editor) => editor.selection.set([...subtreesOf(editor.project.bones, editor.selection.ids)].reverse()),
  },
  {
    id: 'find',
    label: 'Search the Outliner',
    keys: ['Mod+F'],
    whileTyping: true,
    run(editor) {
      editor.panels.showTab('Outliner')
      editor.panels.wantsSearch = true
    },
  },
  {
    id: 'deselect',
    label: 'Deselect',
    keys: ['Escape'],
    run(editor) {
      if (editor.selection.keys.size > 0) editor.selection.setKeys(NO_KEYS)
      else if (editor.meshing.vertices.size > 0) editor.meshing.selectVertices([])
      else if (editor.tools.tool.id === 'select') editor.selection.set([])
      else editor.tools.choose('select')
    },
  },
])
