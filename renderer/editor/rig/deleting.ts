import { deleteKeys, NO_KEYS } from '../../../shared/edit/keys/key-set'
import { neededByLocks } from '../../../shared/edit/locks'
import { kindOf } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { constraintKindOf } from '../../../shared/model/constraints'
import { find, get, groupBy } from '../../../shared/model/query'
import type { Id, Named, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../context'
import { listOf } from '../lists'

type Context = Needs<'project' | 'document' | 'edits' | 'selection' | 'playback' | 'view'>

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
  // The rest part of a deleted slot is not listed.
  const parts = lost(before.parts, after.parts).filter(
    ({ id, slot }) => find(after.slots, slot) ?? get(before.slots, slot).part !== id,
  )
  return [
    listed(lost(before.bones, after.bones), 'bone'),
    listed(lost(before.slots, after.slots), 'slot'),
    listed(parts, 'part'),
    ...[...groupBy(lost(before.constraints, after.constraints), ({ type }) => type)].map(([type, some]) =>
      listed(some, constraintKindOf({ type }).noun),
    ),
    keys > 0 ? counted(keys, 'key') : '',
  ].filter(Boolean)
}

const VERBS: Readonly<Record<string, string>> = { Cut: 'Cut', 'Remove mesh': 'Removed the mesh of' }

/** Deletes things, and says what went with them. */
export function deleteThings(
  editor: Needs<'project' | 'document' | 'edits'>,
  ids: readonly Id[],
  label = 'Delete',
  change = remove,
  note = '',
): void {
  const before = editor.project
  const kind = kindOf(before, ids[0])
  const only = ids.length === 1 && kind && kind !== 'images' ? find<Named>(before[kind], ids[0]) : undefined
  editor.edits.apply(label, (project) => change(project, ids))
  const losses = lossesOf(before, editor.project, ids)
  if (editor.project === before || (losses.length === 0 && !note)) return
  const what = only ? `“${only.name}”` : counted(ids.length, 'thing')
  const message = `${VERBS[label] ?? 'Deleted'} ${what}${losses.length > 0 ? `, with ${listOf(losses)}` : ''}.${note}`
  editor.edits.announce({ message, actions: [{ label: 'Undo', run: () => editor.document.undo() }] })
}

/** Deletes the selected things that no locked thing needs. */
export function deleteSelection(editor: Context): void {
  const { project, selection, view } = editor
  const needed = neededByLocks(project, view.locked)
  const free = selection.ids.filter((id) => !needed.has(id))
  if (free.length === 0 || free.length === selection.ids.length) return deleteThings(editor, selection.ids)
  deleteThings(editor, free, 'Delete', remove, ' What is locked stays, with the bones that it needs.')
}

export function deleteSelectedKeys(editor: Needs<'edits' | 'selection' | 'playback'>): void {
  const { animation } = editor.playback
  if (!animation) return
  editor.edits.apply('Delete keys', (project) => ({
    project: deleteKeys(project, animation.id, editor.selection.keys),
    keys: NO_KEYS,
  }))
}
