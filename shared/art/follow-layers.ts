/**
 * Carries a layer's opacity, blend mode, visibility and order over to its slot when they change in the paint program.
 * Whatever the artist has set differently in Sinew stays.
 */
import { tidy } from '../math/scalar'
import { imageIdOf } from '../model/parts'
import { find, groupBy } from '../model/query'
import type { Id, LayerSource, Project, Slot } from '../model/types'

interface Link {
  readonly index: number
  readonly file: string
  readonly part: Id
  readonly before: LayerSource
  readonly after: LayerSource
}

function followLook(slot: Slot, { part, before, after }: Link): Slot {
  const shown = (layer: LayerSource): Id | null => (layer.visible ? part : null)
  const alpha = slot.alpha === tidy(before.opacity) ? tidy(after.opacity) : slot.alpha
  const blend = slot.blend === before.blend ? after.blend : slot.blend
  const visible = slot.part === shown(before) ? shown(after) : slot.part
  const same = alpha === slot.alpha && blend === slot.blend && visible === slot.part
  return same ? slot : { ...slot, alpha, blend, part: visible }
}

/** `project` has the new images, and `old` the ones that they replace. */
export function followLayers(project: Project, old: Project['images']): Project {
  const partsBySlot = groupBy(project.parts, (part) => part.slot)
  const links = project.slots.flatMap((slot, index): Link[] => {
    const part = partsBySlot.get(slot.id)?.[0]
    const image = find(project.images, imageIdOf(part))
    const before = find(old, imageIdOf(part))?.layer
    return part && image?.layer && before
      ? [{ index, file: image.path, part: part.id, before, after: image.layer }]
      : []
  })
  const slots = [...project.slots]
  for (const group of groupBy(links, (link) => link.file).values()) {
    const followsFile = group.every((link, i) => i === 0 || link.before.order >= group[i - 1].before.order)
    const ordered = followsFile ? group.toSorted((a, b) => a.after.order - b.after.order) : group
    ordered.forEach((link, i) => (slots[group[i].index] = followLook(project.slots[link.index], link)))
  }
  return slots.every((slot, i) => slot === project.slots[i]) ? project : { ...project, slots }
}
