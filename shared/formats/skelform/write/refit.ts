/** Makes every part into something that SkelForm draws rightly, and reports the bones that it cannot shape. */
import { apply, applyToVector, determinant } from '../../../math/affine'
import { direction, subtract } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import { get } from '../../../model/query'
import { rigOf } from '../../../pose/posed'
import type { BakedPart, BakedShape, BakedSprite } from '../../bake/baked'
import { movedBy, type Refit } from '../../bake/helpers'
import { matrixAt, sizeOf } from '../../bake/matrices'
import { placingOf, quadOf } from '../../bake/parts'
import { carried } from './carry'
import { childWillDo, leanOf, sidesOf, slotHolder, squared, type Bench } from './holders'
import { partLabel } from './names'

/** The share of the baker's tolerance that may come on top of it. */
const UNNOTICED_SHARE = 0.3
/** In pixels from a joint: where a bone's shape is measured. */
const REACH = 100
const FLAT = 1e-12

function staysSprite(bench: Bench, sprite: BakedSprite): boolean {
  const { kept } = sprite.region
  const [x, y] = [kept[2] / 2, kept[3] / 2]
  return childWillDo(
    bench,
    slotHolder(bench, sprite.slot),
    placingOf(sprite, kept),
    pointsOf([x, y, -x, y, -x, -y, x, -y]),
  )
}

function addPoint(bench: Bench, { slot, positions }: BakedShape, name: string): void {
  const holder = slotHolder(bench, slot)
  const [place, ahead] = pointsOf(positions)
  bench.report.note('changed', 'These points became bones.', name)
  bench.addHelper(name, holder.bone, (shot) => {
    const [slant, sides] = [holder.slant(shot), sidesOf(squared(holder, shot))]
    const { x, y } = applyToVector(slant, subtract(ahead, place))
    return { ...movedBy(apply(slant, place)), rotation: direction({ x: x * sides.x, y: y * sides.y }) }
  })
}

function noteBones({ project, shots, report, unnoticed }: Bench): void {
  const { boneIndex, parents } = rigOf(project)
  for (const [id, bone] of boneIndex) {
    const { name, parent, inheritRotation, inheritScale } = get(project.bones, id)
    let [leaning, flattened] = [0, 0]
    for (const shot of shots) {
      const world = matrixAt(shot.world, bone)
      leaning = Math.max(leaning, Math.abs(leanOf(world)) * sidesOf(world).x * REACH)
      if (
        parent !== null &&
        Math.abs(determinant(world)) > 1e-6 &&
        Math.abs(determinant(matrixAt(shot.world, parents[bone]))) < FLAT
      )
        flattened = Math.max(flattened, sizeOf(world) * REACH)
    }
    if (parent !== null && (!inheritRotation || inheritScale === 'none'))
      report.note('baked', 'These bones inherit in a way that SkelForm does not, so keys make up the difference.', name)
    if (leaning > unnoticed) {
      const message = `SkelForm cannot shear a bone. The joints, x axes and art of these are right, but a point ${REACH} px along the y axis is off by this much at worst.`
      report.note('approximate', message, `${name}: ${leaning.toFixed(1)} px`)
    }
    if (flattened > unnoticed) {
      const message = `These bones keep their size while their parents have a scale of 0. In SkelForm they vanish too, and art that is ${REACH} px from them is off by this much.`
      report.note('approximate', message, `${name}: ${flattened.toFixed(1)} px`)
    }
  }
}

/** It gives sprites that one child bone can place, and meshes without bind poses. */
export const refit: Refit = (parts, workshop) => {
  const bench: Bench = { ...workshop, shots: [...workshop.allShots()], unnoticed: workshop.tolerance * UNNOTICED_SHARE }
  noteBones(bench)
  return parts.flatMap((part): BakedPart[] => {
    const name = partLabel(bench.project, part)
    if (part.type === 'mesh') return [carried(bench, part, name)]
    if (part.type === 'sprite') {
      if (staysSprite(bench, part)) return [part]
      bench.report.note(
        'changed',
        'These sprites became meshes, as SkelForm would not scale or shear them as here.',
        name,
      )
      return [carried(bench, quadOf(part), name)]
    }
    if (part.type === 'point') addPoint(bench, part, name)
    else bench.report.note('left out', 'SkelForm has no hit polygons.', name)
    return []
  })
}
