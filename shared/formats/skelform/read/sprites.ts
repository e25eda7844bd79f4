/** Where a texture lies on its bone. A pivot is the place of its centre, as a share of its size. */
import {
  applyToVector,
  concat,
  decompose,
  determinant,
  invert,
  scaling,
  turning,
  type Matrix,
} from '../../../math/affine'
import { DEGREES } from '../../../math/angle'
import type { Point } from '../../../math/point'
import { PART_DEFAULTS } from '../../../model/defaults'
import type { Image, Transform } from '../../../model/types'
import type { Posed } from '../../../pose/posed'
import type { Visual } from '../schema'
import { SCALE, type Context } from './context'

/** A bone's world scale, signs and all, and its world rotation as SkelForm has it. */
export function worldOf(context: Context, rest: Posed, bone: number): { scale: Point; turn: Matrix } {
  const { bones } = context.builder
  const scale = context
    .lineage(bone)
    .reduce(({ x, y }, i) => ({ x: x * bones[i].scaleX, y: y * bones[i].scaleY }), { x: 1, y: 1 })
  const [a, b] = rest.world(bones[bone].id).map((value) => value * Math.sign(scale.x))
  return { scale, turn: turning(Math.atan2(b, a) * DEGREES) }
}

/** Whether a bone's world scale is ever uneven. */
export function isSquashed(context: Context, bone: number): boolean {
  const values = (i: number, element: string): string =>
    String(context.keysOf(i, element).map(({ frame, value }) => [frame, Math.abs(value).toFixed(3)]))
  return context.lineage(bone).some((i) => {
    const { x, y } = context.data.bones[i].scale
    const isKeyedUnevenly = context.isMoved(i, SCALE) && values(i, 'ScaleX') !== values(i, 'ScaleY')
    return Math.abs(Math.abs(x) - Math.abs(y)) > 1e-3 || isKeyedUnevenly
  })
}

/**
 * SkelForm scales a texture along the texture's own axes, and its pivot along the world's. A part goes with its bone's
 * axes, which is the same under an even scale. Under another, this is right at rest.
 */
export function spriteTransform(context: Context, rest: Posed, bone: number, visual: Visual, image: Image): Transform {
  const { pivot_pos, pivot_rot, pivot_scale } = visual
  const { skin, ...upright } = PART_DEFAULTS
  const offset = { x: pivot_pos.x * image.width, y: pivot_pos.y * image.height }
  const own = { ...upright, rotation: pivot_rot * DEGREES, scaleX: pivot_scale.x, scaleY: pivot_scale.y }
  const { scale, turn } = worldOf(context, rest, bone)
  const axes = concat(turn, scaling(scale.x, scale.y))
  const toBone = invert(axes)
  if (!toBone) return { ...own, x: offset.x * pivot_scale.x, y: offset.y * pivot_scale.y }
  const mirror = Math.sign(determinant(axes))
  const size = scaling(scale.x * pivot_scale.x, scale.y * pivot_scale.y)
  const swung: Matrix = [turn[0], turn[1] * mirror, turn[2] * mirror, turn[3], 0, 0]
  const centre = applyToVector(concat(toBone, concat(size, swung)), offset)
  const local = concat(toBone, concat(concat(turn, turning(own.rotation * mirror)), size))
  return { ...decompose(local, own), ...centre }
}
