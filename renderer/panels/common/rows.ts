/** How bones, slots and constraints look in lists. */
import { pictureOf } from '../../../shared/art/catalog'
import { imageIdOf, isArt } from '../../../shared/model/parts'
import { foldPath } from '../../../shared/model/paths'
import { find, groupBy, lineage, partsOf } from '../../../shared/model/query'
import type { Bone, Id, Named, Part, Project, Slot } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import { setName } from '../../editor/rig/thing-edits'
import { colourOf } from '../../kinds/bones'
import { constraintLookOf, isTargetBone } from '../../kinds/constraints'
import { partLookOf } from '../../kinds/parts'
import { icons } from '../../ui/icons'
import type { ListRow } from '../../ui/list/list'

type Context = Needs<'document' | 'edits' | 'view' | 'art' | 'panels'>

export function partPicture(
  { document, art }: Needs<'document' | 'art'>,
  part: Part | undefined,
): Pick<ListRow, 'icon' | 'tone' | 'thumbnail'> {
  if (part && !isArt(part)) return { icon: partLookOf(part).icon, tone: 'shape' }
  const image = find(document.committed.images, imageIdOf(part))
  if (image && art.isMissing(image)) return { icon: icons.missing, tone: 'danger' }
  return { icon: part ? partLookOf(part).icon : icons.image, thumbnail: image && pictureOf(art.catalog, image)?.hash }
}

/** A slot is pictured by the part that it has at rest. */
export function slotRow(editor: Context, { id, name, part }: Slot): ListRow {
  const project = editor.document.committed
  const look = partPicture(editor, find(project.parts, part) ?? partsOf(project, id).at(0))
  return { id, name, tone: part === null ? 'dim' : undefined, ...look }
}

export function boneRow(project: Project, { id, name }: Bone): ListRow {
  if (isTargetBone(project, id)) return { id, name, icon: icons.target, tone: 'ik' }
  return { id, name, icon: icons.bone, colour: colourOf(project, id) }
}

/** A test for names that have every word of a search. */
export function searchFor(text: string): (name: string) => boolean {
  const words = foldPath(text).split(/\s+/)
  return (name) => words.every((word) => foldPath(name).includes(word))
}

/**
 * Under each bone its slots, front first, then its children. The constraints come last, in the order that they are
 * applied. A search leaves what it finds, under the bones that lead there.
 */
export function outlineRows(editor: Context): ListRow[] {
  const project = editor.document.committed
  const isSearching = editor.panels.search.trim() !== ''
  const matches = searchFor(editor.panels.search)
  const found = <T extends Named>(things: readonly T[]): readonly T[] =>
    isSearching ? things.filter(({ name }) => matches(name)) : things
  const slots = found(project.slots)
  const starts = isSearching ? [...found(project.bones).map(({ id }) => id), ...slots.map(({ bone }) => bone)] : []
  const onTheWay = new Set(starts.flatMap((id) => lineage(project, id)))
  const bones = isSearching ? project.bones.filter((bone) => onTheWay.has(bone)) : project.bones

  const children = groupBy(bones.toReversed(), (bone) => bone.parent)
  const slotsOn = groupBy(slots.toReversed(), (slot) => slot.bone)
  const rows: ListRow[] = []
  const stack = (children.get(null) ?? []).map((bone): [Bone, number] => [bone, 0])
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [bone, depth] = next
    const isOpen = isSearching || !editor.view.collapsed.has(bone.id)
    const expanded = children.has(bone.id) || slotsOn.has(bone.id) ? isOpen : undefined
    rows.push({ ...boneRow(project, bone), depth, expanded, faint: isSearching && !matches(bone.name) })
    if (!isOpen) continue
    for (const slot of slotsOn.get(bone.id) ?? []) rows.push({ ...slotRow(editor, slot), depth: depth + 1 })
    for (const child of children.get(bone.id) ?? []) stack.push([child, depth + 1])
  }
  return [
    ...rows,
    ...found(project.constraints).map(({ id, name, type }): ListRow => ({
      id,
      name,
      icon: constraintLookOf({ type }).icon,
      tone: 'ik',
    })),
  ]
}

/** Greys the rows of what the stage does not show. */
export function withVisibility<Row extends ListRow>(
  { view: { hidden, faded } }: Needs<'view'>,
  rows: readonly Row[],
): readonly Row[] {
  if (hidden.size + faded.size === 0) return rows
  return rows.map((row) => (hidden.has(row.id) || faded.has(row.id) ? { ...row, faint: true } : row))
}

export interface Renaming {
  readonly id: Id | null
  commit(id: Id, name: string): void
  stop(): void
}

export function renamingIn(editor: Needs<'edits' | 'panels'>): Renaming {
  return {
    id: editor.panels.renaming,
    commit: (id, name) => setName(editor, id, name),
    stop: () => (editor.panels.renaming = null),
  }
}
