import { deleteKeys, keyRefsOf } from '../../../shared/edit/keys'
import { remove } from '../../../shared/edit/remove'
import type { Id, Named, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import { icons } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import { isRigging, onEditor } from './command'

function tally({ bones, slots, parts, constraints, animations }: Project): Record<string, number> {
  const keys = animations.flatMap(({ tracks }) => tracks).reduce((sum, track) => sum + track.keys.length, 0)
  return {
    bone: bones.length,
    slot: slots.length,
    'swap image': parts.length - slots.length,
    'IK chain': constraints.length,
    key: keys,
  }
}

/** Deletes things, and says what went with them. */
export function deleteThings(editor: Editor, ids: readonly Id[]): void {
  const before = editor.project
  const all: Named[] = [
    ...before.bones,
    ...before.slots,
    ...before.parts,
    ...before.skins,
    ...before.constraints,
    ...before.animations,
  ]
  const name = ids.length === 1 ? `“${all.find(({ id }) => id === ids[0])?.name}”` : 'the selection'
  editor.edit('Delete', (project) => remove(project, ids))
  const { past } = editor.document.history
  const left = tally(editor.project)
  const lost = Object.entries(tally(before))
    .map(([noun, count]): [string, number] => [noun, count - left[noun]])
    .filter(([, count]) => count > 0)
  if (lost.reduce((sum, [, count]) => sum + count, 0) <= ids.length) return
  const undo = (): void => {
    const now = editor.document.history.past
    if (now.length === past.length && now.at(-1)?.label === 'Delete') editor.document.undo()
    else editor.toasts.show({ message: 'There are later changes. Use Edit › Undo to go back through them.' })
  }
  const message = `Deleted ${name}: ${lost.map(([noun, count]) => counted(count, noun)).join(', ')}.`
  editor.toasts.show({ topic: 'delete', message, actions: [{ label: 'Undo', run: undo }] })
}

function deleteSelection(editor: Editor): void {
  const { moment, keys, selection } = editor
  if (moment) editor.edit('Delete keys', (project) => deleteKeys(project, moment.animation, keys))
  else deleteThings(editor, selection)
}

function selectAll(editor: Editor): void {
  const { bones, slots } = editor.project
  if (isRigging(editor)) editor.select([...slots, ...bones].map(({ id }) => id))
  else editor.selectKeys(editor.playback.animation?.tracks.flatMap(keyRefsOf) ?? [])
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
    labelNow: (editor) => (isRigging(editor) ? undefined : 'Delete Keys'),
    icon: icons.delete,
    keys: ['Delete', 'Backspace'],
    enabled: (editor) => (isRigging(editor) ? editor.selection : editor.keys).length > 0,
    run: deleteSelection,
  },
  {
    id: 'rename',
    label: 'Rename',
    keys: ['F2'],
    enabled: ({ selection }) => selection.length === 1,
    run: (editor) => (editor.renaming = editor.selection[0]),
  },
  { id: 'selectAll', label: 'Select All', keys: ['Mod+A'], run: selectAll },
  {
    id: 'deselect',
    label: 'Deselect',
    keys: ['Escape'],
    run: (editor) => (editor.tools.tool.id === 'select' ? editor.select([]) : editor.tools.choose('select')),
  },
])
