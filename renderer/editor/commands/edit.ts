import { deleteKeys, keysWhere, NO_KEYS } from '../../../shared/edit/keys/key-set'
import { neededByLocks } from '../../../shared/edit/locks'
import { kindOf } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { CONSTRAINT_KINDS } from '../../../shared/model/constraints'
import { find, get, groupBy, subtreesOf } from '../../../shared/model/query'
import type { Id, Named, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import { icons } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import { listOf } from '../lists'
import { deleteVertices } from '../mesh-edits'
import { isRigging, onEditor, selectedBones } from './command'

/** What a deletion took besides the things that were named. */
function lossesOf(before: Project, after: Project, named: readonly Id[]): string[] {
  const chosen = new Set(named)
  const lost = <T extends Named>(old: readonly T[], now: readonly T[]): T[] =>
    old.filter(({ id }) => !chosen.has(id) && !find(now, id))
  const listed = (things: readonly Named[], noun: string): string =>
    things.length === 1 ? `the ${noun} “${things[0].name}”` : things.length > 0 ? counted(things.length, noun) : ''
  const keysOf = ({ animations }: Project): number =>
    animations.flatMap(({ tracks }) => tracks).reduce((sum, track) => sum + track.keys.length, 0)
  const keys = keysOf(before) - keysOf(after)
  // A slot's own part goes without saying.
  const parts = lost(before.parts, after.parts).filter(
    ({ id, slot }) => find(after.slots, slot) ?? get(before.slots, slot).part !== id,
  )
  return [
    listed(lost(before.bones, after.bones), 'bone'),
    listed(lost(before.slots, after.slots), 'slot'),
    listed(parts, 'part'),
    ...[...groupBy(lost(before.constraints, after.constraints), ({ type }) => type)].map(([type, some]) =>
      listed(some, CONSTRAINT_KINDS[type].noun),
    ),
    keys > 0 ? counted(keys, 'key') : '',
  ].filter(Boolean)
}

const VERBS: Readonly<Record<string, string>> = { Cut: 'Cut', 'Remove mesh': 'Removed the mesh of' }

/** Deletes things, and says what went with them. */
export function deleteThings(editor: Editor, ids: readonly Id[], label = 'Delete', change = remove, note = ''): void {
  const before = editor.project
  const kind = kindOf(before, ids[0])
  const only = ids.length === 1 && kind && kind !== 'images' ? find<Named>(before[kind], ids[0]) : undefined
  editor.edit(label, (project) => change(project, ids))
  const losses = lossesOf(before, editor.project, ids)
  if (editor.project === before || (losses.length === 0 && !note)) return
  const what = only ? `“${only.name}”` : counted(ids.length, 'thing')
  const message = `${VERBS[label] ?? 'Deleted'} ${what}${losses.length > 0 ? `, with ${listOf(losses)}` : ''}.${note}`
  editor.announce({ message, actions: [{ label: 'Undo', run: () => editor.document.undo() }] })
}

/** Of several things, those that no locked thing needs still go. */
function deleteSelection(editor: Editor): void {
  const { project, selection, view } = editor
  const needed = neededByLocks(project, view.locked)
  const free = selection.filter((id) => !needed.has(id))
  if (free.length === 0 || free.length === selection.length) return deleteThings(editor, selection)
  deleteThings(editor, free, 'Delete', remove, ' What is locked stays, with the bones that it needs.')
}

export function deleteSelectedKeys(editor: Editor): void {
  editor.editKeys('Delete keys', (project, { animation }) => ({
    project: deleteKeys(project, animation, editor.keys),
    keys: NO_KEYS,
  }))
}

function selectAll(editor: Editor): void {
  const { bones, slots } = editor.project
  const { tab, curves, rows } = editor.timeline
  const { isOn, placed } = editor.meshing
  if (isOn) editor.meshing.selectVertices(placed?.vertices.keys() ?? [])
  else if (isRigging(editor))
    editor.select([...slots, ...bones].map(({ id }) => id).filter((id) => editor.view.isWithinReach(id)))
  else editor.selectKeys(keysWhere(tab === 'Graph' ? curves.map(({ track }) => track) : rows[0].tracks))
}

function selectParents(editor: Editor): void {
  const { project, selection } = editor
  const parents = selection.map((id) => find(project.slots, id)?.bone ?? find(project.bones, id)?.parent ?? id)
  editor.select([...new Set(parents)])
}

function rename(editor: Editor): void {
  const isListed =
    editor.preferences.values.tabs.upper === 'Draw order' && find(editor.project.slots, editor.selection[0])
  if (!isListed) editor.showTab('Outliner')
  editor.search = ''
  editor.view.lift('collapsed', editor.selection)
  editor.renaming = editor.selection[0]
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
    enabled({ mode, keys, meshing, selection }) {
      if (mode === 'animate') return keys.size > 0
      return meshing.isOn ? !meshing.isWeighing && meshing.vertices.size > 0 : selection.length > 0
    },
    whyNot: ({ mode, selection }) =>
      mode === 'animate' && selection.length > 0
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
    enabled: ({ selection }) => selection.length === 1,
    run: rename,
  },
  { id: 'selectAll', label: 'Select All', keys: ['Mod+A'], run: selectAll },
  {
    id: 'selectParent',
    label: 'Select Parent',
    keys: ['Shift+P'],
    enabled: ({ selection }) => selection.length > 0,
    run: selectParents,
  },
  {
    id: 'selectLimb',
    label: 'Select All Bones Below',
    keys: ['Shift+L'],
    enabled: (editor) => selectedBones(editor).length > 0,
    run: (editor) => editor.select([...subtreesOf(editor.project.bones, editor.selection)].reverse()),
  },
  {
    id: 'find',
    label: 'Search the Outliner',
    keys: ['Mod+F'],
    whileTyping: true,
    run(editor) {
      editor.showTab('Outliner')
      editor.wantsSearch = true
    },
  },
  {
    id: 'deselect',
    label: 'Deselect',
    keys: ['Escape'],
    run(editor) {
      if (editor.keys.size > 0) editor.selectKeys(NO_KEYS)
      else if (editor.meshing.vertices.size > 0) editor.meshing.selectVertices([])
      else if (editor.tools.tool.id === 'select') editor.select([])
      else editor.tools.choose('select')
    },
  },
])
