/** Makes every part into something that SkelForm draws rightly, and reports the bones that it cannot shape. */
import { apply, applyToVector } from '../../../math/affine'
import { direction, subtract } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import { get } from '../../../model/query'
import { rigOf } from '../../../pose/posed'
import type { BakedPart, BakedShape, BakedSprite } from '../../bake/baked'
import { movedBy, type Refit } from '../../bake/helpers'
import { matrixAt } from '../../bake/matrices'
import { placingOf, quadOf } from '../../bake/parts'
import { carried } from './carry'
import { childWillDo, leanOf, sidesOf, slotHolder, squared, type RefitContext } from './holders'
import { partLabel } from './names'

/** The share of the baker's tolerance that may come on top of it. */
const UNNOTICED_SHARE = 0.3
/** In pixels from a joint: where a bone's shape is measured. */
const REACH = 100

function staysSprite(context: RefitContext, sprite: BakedSprite): boolean {
  const { kept } = sprite.region
  const [x, y] = [kept[2] / 2, kept[3] / 2]
  return childWillDo(
    context,
    slotHolder(context, sprite.slot),
    placingOf(sprite, kept),
    pointsOf([x, y, -x, y, -x, -y, x, -y]),
  )
}

function addPoint(context: RefitContext, { slot, positions }: BakedShape, name: string): void {
  const holder = slotHolder(context, slot)
  const [place, ahead] = pointsOf(positions)
  context.report.note('changed', 'These points became bones.', name)
  context.addHelper(name, holder.bone, (snapshot) => {
    const [slant, sides] = [holder.slant(snapshot), sidesOf(squared(holder, snapshot))]
    const { x, y } = applyToVector(slant, subtract(ahead, place))
    return { ...movedBy(apply(slant, place)), rotation: direction({ x: x * sides.x, y: y * sides.y }) }
  })
}

function noteBones({ project, snapshots, report, unnoticed }: RefitContext): void {
  const { boneIndex } = rigOf(project)
  for (const [id, bone] of boneIndex) {
    const { name, parent, inheritRotation, inheritScale } = get(project.bones, id)
    let leaning = 0
    for (const snapshot of snapshots) {
      const world = matrixAt(snapshot.world, bone)
      leaning = Math.max(leaning, Math.abs(leanOf(world)) * sidesOf(world).x * REACH)
    }
    if (parent !== null && (!inheritRotation || inheritScale === 'none'))
      report.note('baked', 'These bones inherit in a way that SkelForm does not, so keys make up the difference.', name)
    if (leaning > unnoticed) {
      const message = `SkelForm cannot shear a bone. The joints, x axes and art of these are right, but a point ${REACH} px along the y axis is off by this much at worst.`
      report.note('approximate', message, `${name}: ${leaning.toFixed(1)} px`)
    }
  }
}

/** It gives sprites that one child bone can place, and meshes without bind poses. */
export const refit: Refit = (parts, given) => {
  const context: RefitContext = {
    ...given,
    snapshots: [...given.allSnapshots()],
    unnoticed: given.tolerance * UNNOTICED_SHARE,
  }
  noteBones(context)
  return parts.flatMap((part): BakedPart[] => {
    const name = partLabel(context.project, part)
    switch (part.type) {
      case 'mesh':
        return [carried(context, part, name)]
      case 'sprite':
        if (staysSprite(context, part)) return [part]
        context.report.note(
          'changed',
          'These sprites became meshes, as SkelForm would not scale or shear them as here.',
          name,
        )
        return [carried(context, quadOf(part), name)]
      case 'point':
        addPoint(context, part, name)
        return []
      case 'polygon':
        context.report.note('left out', 'SkelForm has no hit polygons.', name)
        return []
    }
  })
}
