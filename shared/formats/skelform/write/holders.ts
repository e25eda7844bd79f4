/** The bones that art hangs on, and how their shapes here differ from those that SkelForm can give them. */
import { apply, compose, concat, decompose, determinant, translation, type Matrix } from '../../../math/affine'
import { distance, ORIGIN, type Point } from '../../../math/point'
import { BONE_DEFAULTS } from '../../../model/defaults'
import { get } from '../../../model/query'
import type { Id, Transform } from '../../../model/types'
import { channelOf, indexIn } from '../../../pose/channels'
import { rigOf } from '../../../pose/posed'
import type { Refit } from '../../bake/helpers'
import { matrixAt } from '../../bake/matrices'
import type { Snapshot } from '../../bake/snapshots'

export type RefitContext = Parameters<Refit>[1] & {
  /** Every pose of every animation. */
  readonly snapshots: readonly Snapshot[]
  /** In pixels: an error that is not worth a helper bone. */
  readonly unnoticed: number
}

export interface Holder {
  /** Of the lowered rig. */
  readonly bone: Id
  /** Its world matrix here. */
  world(snapshot: Snapshot): Matrix
  /** In SkelForm it has the same joint and x axis, and a y axis square to that. This goes from its space here to that. */
  slant(snapshot: Snapshot): Matrix
}

/** How far along the x axis the y axis leans. */
export function leanOf([a, b, c, d]: Matrix): number {
  const square = a * a + b * b
  return square > 1e-18 ? (a * c + b * d) / square : 0
}

function holderOf({ project }: RefitContext, bone: Id, source: Id, anchorIn: (snapshot: Snapshot) => Point): Holder {
  const index = indexIn(rigOf(project).boneIndex, source)
  return {
    bone,
    world(snapshot) {
      const { x, y } = anchorIn(snapshot)
      return concat(matrixAt(snapshot.world, index), translation(-x, -y))
    },
    slant(snapshot) {
      const lean = leanOf(matrixAt(snapshot.world, index))
      return [1, 0, lean, 1, -lean * anchorIn(snapshot).y, 0]
    },
  }
}

export const boneHolder = (context: RefitContext, bone: Id): Holder => holderOf(context, bone, bone, () => ORIGIN)

/** That is the slot's own bone, or the helper under it that its keyed anchor became. */
export function slotHolder(context: RefitContext, slot: Id): Holder {
  const [source, bone] = [context.project, context.lowered].map(({ slots }) => get(slots, slot).bone)
  if (bone === source) return boneHolder(context, bone)
  const at = channelOf(rigOf(context.project).channelIndex, slot, 'anchorX')
  return holderOf(context, bone, source, ({ keyed }) => ({ x: keyed[at], y: keyed[at + 1] }))
}

/** A holder's world matrix in SkelForm. */
export function squared(holder: Holder, snapshot: Snapshot): Matrix {
  const [, , lean, , shift] = holder.slant(snapshot)
  return concat(holder.world(snapshot), [1, 0, -lean, 1, -shift, 0])
}

/** The lengths of the axes of a matrix that has no shear. */
export const sidesOf = ([a, b, c, d]: Matrix): Point => ({ x: Math.hypot(a, b), y: Math.hypot(c, d) })

/** The nearest that a bone's own values come to a matrix. */
export const unsheared = (matrix: Matrix): Transform => ({ ...decompose(matrix, BONE_DEFAULTS), shearY: 0 })

/** Where SkelForm puts a child: its parent's scale acts along the child's own axes. */
function childOf(parent: Matrix, local: Transform): Matrix {
  const sides = sidesOf(parent)
  const mirror = determinant(parent) < 0 ? -1 : 1
  const [cos, sin] =
    sides.x > 0
      ? [parent[0] / sides.x, parent[1] / sides.x]
      : [parent[3], -parent[2]].map((part) => part / (sides.y || 1))
  const { x, y } = apply(parent, local)
  const own = compose({ ...local, x: 0, y: 0, scaleX: local.scaleX * sides.x, scaleY: local.scaleY * sides.y })
  return concat([cos, sin, -sin * mirror, cos * mirror, x, y], own)
}

/** Whether one child bone with no keys takes these points where `matrix` and then the holder do, in every pose. */
export function childWillDo(
  { snapshots, unnoticed }: RefitContext,
  holder: Holder,
  matrix: Matrix,
  points: readonly Point[],
): boolean {
  const local = unsheared(matrix)
  return snapshots.every((snapshot) => {
    const [wanted, got] = [concat(holder.world(snapshot), matrix), childOf(squared(holder, snapshot), local)]
    return points.every((point) => distance(apply(wanted, point), apply(got, point)) <= unnoticed)
  })
}
