/** Edits that the stage, the lists and the inspector all offer. */
import { reparent } from '../../../shared/edit/bones'
import { lockedError } from '../../../shared/edit/locks'
import { arrangeSlots } from '../../../shared/edit/pose'
import { rename } from '../../../shared/edit/rename'
import { mergeSlots } from '../../../shared/edit/slots/merge'
import { find } from '../../../shared/model/query'
import type { Id, Project, Slot } from '../../../shared/model/types'
import type { Needs } from '../context'

type Context = Needs<'project' | 'posed' | 'mode' | 'edits' | 'selection' | 'playback' | 'view'>

export function setParent(editor: Needs<'edits'>, children: readonly Id[], parent: Id | null): void {
  editor.edits.apply('Set parent', (project) => reparent(project, children, parent))
}

export function mergeInto(editor: Needs<'edits' | 'selection'>, slots: readonly Id[], into: Id): void {
  editor.edits.apply('Merge slots', (project) => mergeSlots(project, slots, into))
  editor.selection.set([into])
}

/** Moves things to the bone of the slot that they were dropped on. For art, offers to merge the slots instead. */
export function dropOnSlot(editor: Context, ids: readonly Id[], { id, bone, name }: Slot): void {
  setParent(editor, ids, bone)
  if (ids.some((one) => editor.view.locked.has(one))) return
  if (editor.mode !== 'rig' || ids.includes(id) || !ids.every((one) => find(editor.project.slots, one))) return
  editor.edits.announce({
    message: `That now moves with “${name}”. Should it show in its place, as for a blink?`,
    actions: [{ label: 'Merge into one slot', run: () => mergeInto(editor, ids, id) }],
  })
}

export function setName(editor: Needs<'edits'>, id: Id, name: string): void {
  editor.edits.apply('Rename', (project) => rename(project, id, name))
}

/** Moves those of these slots that are not locked. In Animate mode this sets a key. */
export function changeDrawOrder(
  editor: Context,
  slots: readonly Id[],
  change: (project: Project, slots: readonly Id[]) => Project,
): void {
  editor.playback.holdStill()
  // The new order alone cannot tell which of two slots was moved past the other, so the lock is looked at here.
  const free = slots.filter((id) => !editor.view.locked.has(id))
  editor.edits.apply('Change draw order', (start) => {
    if (free.length === 0 && slots.length > 0) throw lockedError(start, slots[0])
    return arrangeSlots(editor.posed, (project) => change(project, free))
  })
}
