/** What the report says of glTF's own limits. */
import type { Baked } from '../../bake/baked'
import { isDrawn } from '../../bake/parts'
import type { Batch } from './batches'

export function noteLimits({ report, animations, parts, atlas }: Baked, batches: readonly Batch[]): void {
  for (const { pieces, morphs } of batches) {
    const owners = new Set([...morphs].map(({ owner }) => owner))
    for (const { slot, mesh, visibility } of pieces) {
      if (slot.blend !== 'normal')
        report.note(
          'approximate',
          'glTF has no blend modes. In these slots, additive and screen art is right only over black, and multiply art over white.',
          slot.name,
        )
      if (owners.has(slot.id))
        report.note(
          'approximate',
          'The keyed tints of these slots became morph targets of colour, which Three plays. An engine that does not keeps the tint at rest, and hides the slot while it is wholly transparent.',
          slot.name,
        )
      if (owners.has(mesh.id)) report.note('baked', 'The deform keys of these meshes became morph targets.', mesh.name)
      if (visibility)
        report.note('baked', 'The parts of these slots are hidden by helper bones that scale to 0.', slot.name)
      if (visibility && mesh.bones.length > 1)
        report.note(
          'baked',
          'To be hidden, these meshes hang on copies of their bones. A game that moves a bone must move its copy too.',
          mesh.name,
        )
    }
  }
  for (const { name, orders, events } of animations) {
    if (orders.length > 0)
      report.note('baked', 'The draw order of these animations became copies of slots, which show in turn.', name)
    for (const event of events)
      report.note('changed', 'glTF has no events. These are in the extras of their animations.', event.name)
  }
  for (const { name } of parts.filter((part) => !isDrawn(part)))
    report.note('changed', 'These points and hit polygons became empty nodes, with their shapes in extras.', name)
  if (batches.length > 1) {
    const cause = atlas.pages.length > 1 ? 'lies on several pages' : 'has many morph targets'
    report.note(
      'changed',
      `The art ${cause}, so it is in ${batches.length} meshes. Engines sort those by depth, which is right for a camera that faces the rig.`,
    )
  }
}
