/** Edits that the stage, the lists and the inspector all offer. */
import { reparent } from '../../shared/edit/bones'
import { mergeSlots } from '../../shared/edit/merge-slots'
import { arrangeSlots } from '../../shared/edit/pose'
import { rename } from '../../shared/edit/rename'
import { find } from '../../shared/model/query'
import type { Id, Project, Slot } from '../../shared/model/types'
import type { Editor } from './editor.svelte'

export function setParent(editor: Editor, children: readonly Id[], parent: Id | null): void {
  editor.edit('Set parent', (project) => reparent(project, children, parent))
}

export function mergeInto(editor: Editor, slots: readonly Id[], into: Id): void {
  editor.edit('Merge slots', (project) => mergeSlots(project, slots, into))
  editor.select([into])
}

/** Art that is dropped on other art goes to its bone, and may have been meant as an image to swap to. */
export function dropOnSlot(editor: Editor, ids: readonly Id[], { id, bone, name }: Slot): void {
  setParent(editor, ids, bone)
  if (editor.mode !== 'rig' || ids.includes(id) || !ids.every((one) => find(editor.project.slots, one))) return
  editor.announce({
    message: `That now moves with “${name}”. Should it show in its place, as for a blink?`,
    actions: [{ label: 'Merge into one slot', run: () => mergeInto(editor, ids, id) }],
  })
}

export function setName(editor: Editor, id: Id, name: string): void {
  editor.edit('Rename', (project) => rename(project, id, name))
}

/** In Animate mode this sets a key. */
export function changeDrawOrder(editor: Editor, change: (project: Project) => Project): void {
  editor.holdStill()
  editor.edit('Change draw order', () => arrangeSlots(editor.posed, change))
}
