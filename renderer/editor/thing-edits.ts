/** Edits that the stage, the lists and the inspector all offer. */
import { reparent } from '../../shared/edit/bones'
import { rename } from '../../shared/edit/rename'
import type { Id } from '../../shared/model/types'
import type { Editor } from './editor.svelte'

export function setParent(editor: Editor, children: readonly Id[], parent: Id | null): void {
  editor.edit('Set parent', (project) => reparent(project, children, parent))
}

export function setName(editor: Editor, id: Id, name: string): void {
  editor.edit('Rename', (project) => rename(project, id, name))
}
