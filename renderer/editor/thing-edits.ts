/** Edits that the stage, the lists and the inspector all offer. */
import { reparent } from '../../shared/edit/bones'
import { arrangeSlots } from '../../shared/edit/pose'
import { rename } from '../../shared/edit/rename'
import type { Id, Project } from '../../shared/model/types'
import type { Editor } from './editor.svelte'

export function setParent(editor: Editor, children: readonly Id[], parent: Id | null): void {
  editor.edit('Set parent', (project) => reparent(project, children, parent))
}

export function setName(editor: Editor, id: Id, name: string): void {
  editor.edit('Rename', (project) => rename(project, id, name))
}

/** In Animate mode this sets a key. */
export function changeDrawOrder(editor: Editor, change: (project: Project) => Project): void {
  editor.holdStill()
  editor.edit('Change draw order', () => arrangeSlots(editor.posed, change))
}
