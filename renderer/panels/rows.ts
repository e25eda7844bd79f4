/** How bones, slots and constraints look in lists. */
import { pictureOf } from '../../shared/art/catalog'
import { find, groupBy, imageIdOf, partsOf } from '../../shared/model/query'
import type { Bone, Id, Slot } from '../../shared/model/types'
import type { Editor } from '../editor/editor.svelte'
import { setName } from '../editor/thing-edits'
import { isIkTarget } from '../tools/gizmo'
import { icons } from '../ui/icons'
import type { ListRow } from '../ui/list'

/** A slot is pictured by the image that it has at rest. */
export function slotRow({ document, art }: Editor, { id, name, part }: Slot): ListRow {
  const project = document.committed
  const image = find(project.images, imageIdOf(find(project.parts, part) ?? partsOf(project, id).at(0)))
  if (image && art.isMissing(image)) return { id, name, icon: icons.missing, tone: 'danger' }
  return {
    id,
    name,
    icon: icons.image,
    thumbnail: image && pictureOf(art.catalog, image)?.hash,
    tone: part === null ? 'dim' : undefined,
  }
}

/** Under each bone its slots, front first, then its children. The IK chains come last. */
export function outlineRows(editor: Editor, collapsed: ReadonlySet<Id>): ListRow[] {
  const { bones, slots, constraints } = editor.document.committed
  const children = groupBy(bones.toReversed(), (bone) => bone.parent)
  const slotsOn = groupBy(slots.toReversed(), (slot) => slot.bone)
  const rows: ListRow[] = []
  const stack = (children.get(null) ?? []).map((bone): [Bone, number] => [bone, 0])
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [{ id, name }, depth] = next
    const look = isIkTarget(editor.document.committed, id)
      ? ({ icon: icons.target, tone: 'ik' } as const)
      : { icon: icons.bone }
    rows.push({
      id,
      name,
      depth,
      ...look,
      expanded: children.has(id) || slotsOn.has(id) ? !collapsed.has(id) : undefined,
    })
    if (collapsed.has(id)) continue
    for (const slot of slotsOn.get(id) ?? []) rows.push({ ...slotRow(editor, slot), depth: depth + 1 })
    for (const child of children.get(id) ?? []) stack.push([child, depth + 1])
  }
  return [...rows, ...constraints.map(({ id, name }): ListRow => ({ id, name, icon: icons.ik, tone: 'ik' }))]
}

export interface Renaming {
  readonly id: Id | null
  commit(id: Id, name: string): void
  stop(): void
}

export function renamingIn(editor: Editor): Renaming {
  return {
    id: editor.renaming,
    commit: (id, name) => setName(editor, id, name),
    stop: () => (editor.renaming = null),
  }
}
