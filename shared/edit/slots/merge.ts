import { get, partsOf } from '../../model/query'
import type { Id, Project } from '../../model/types'
import { patchEach, uniqueArtName } from '../records'
import { remove } from '../remove'
import { attachSlots } from '.'

/** Parts of one name are each other's stand-ins in skins, so they are renamed alike. */
function mergeSlot(start: Project, id: Id, into: Id): Project {
  const to = get(start.slots, into)
  const project = attachSlots(start, [id], to.bone)
  const from = get(project.slots, id)
  const siblings = partsOf(project, into)
  const moved = partsOf(project, id).map(({ id, name, x, y }) => {
    const place = { x: x + to.anchorX - from.anchorX, y: y + to.anchorY - from.anchorY }
    return [id, { slot: into, name: uniqueArtName(siblings, name), ...place }] as const
  })
  return remove(patchEach(project, 'parts', moved), [id])
}

/** Makes the parts of some slots more parts of another, to swap to. They stay where they are; the emptied slots go, with their keys. */
export function mergeSlots(project: Project, ids: readonly Id[], into: Id): Project {
  return ids.filter((id) => id !== into).reduce((changed, id) => mergeSlot(changed, id, into), project)
}
