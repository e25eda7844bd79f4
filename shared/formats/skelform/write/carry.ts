/**
 * Puts a mesh on bones that all read its vertices as they are, since SkelForm has no bind pose, shear or deform keys. A
 * child that is only moved adds its position to the vertex, and a blend of such children adds the blend of theirs.
 */
import { apply, applyToVector, concat, IDENTITY, invert, type Matrix } from '../../../math/affine'
import { add, boundsOf, distance, multiply, ORIGIN, subtract, type Bounds, type Point } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import { get } from '../../../model/query'
import type { Id } from '../../../model/types'
import { rigOf } from '../../../pose/posed'
import type { BakedMesh } from '../../bake/baked'
import { movedBy } from '../../bake/helpers'
import { gapBetween } from '../../bake/matrices'
import { meshSpaceOf } from '../../bake/parts'
import type { Snapshot } from '../../bake/snapshots'
import { boneHolder, childWillDo, slotHolder, squared, unsheared, type Holder, type RefitContext } from './holders'

interface Carrier {
  readonly holder: Holder
  readonly bind: Matrix
}
interface Pull {
  readonly carrier: Carrier
  readonly weight: number
}
type Share = readonly [bone: Id, weight: number]

/** Where a child must be to take a point to its place. */
const offsetFor = ({ holder, bind }: Carrier, snapshot: Snapshot, point: Point): Point =>
  subtract(apply(holder.slant(snapshot), apply(bind, point)), point)

/** Gives the bones that stand for a carrier at each of its points: itself, one child, or three round the points. */
function standIns(
  context: RefitContext,
  name: string,
  carrier: Carrier,
  points: readonly Point[],
): (point: Point) => Share[] {
  const { holder, bind } = carrier
  const { minX, minY, maxX, maxY } = boundsOf(points) as Bounds
  const label = `${name} on ${get(context.lowered.bones, holder.bone).name}`
  if (childWillDo(context, holder, bind, pointsOf([minX, minY, maxX, minY, maxX, maxY, minX, maxY]))) {
    const local = unsheared(bind)
    const bone = gapBetween(bind, IDENTITY, 1) < 1e-9 ? holder.bone : context.addHelper(label, holder.bone, () => local)
    return () => [[bone, 1]]
  }
  context.report.note('baked', 'These parts are sheared in some poses. Helper bones carry their corners.', name)
  // The triangle holds the whole box, so no weight is negative.
  const [width, height] = [maxX - minX, maxY - minY].map((side) => Math.max(side * 2, 1))
  const bones = pointsOf([minX, minY, minX + width, minY, minX, minY + height]).map((corner, i) =>
    context.addHelper(`${label} corner ${i + 1}`, holder.bone, (snapshot) =>
      movedBy(offsetFor(carrier, snapshot, corner)),
    ),
  )
  return ({ x, y }) => {
    const [across, up] = [(x - minX) / width, (y - minY) / height]
    return [1 - across - up, across, up].map((weight, i) => [bones[i], weight])
  }
}

/** For each vertex, the heaviest first. */
function pullsOf(context: RefitContext, { slot, bones, weights, positions }: BakedMesh): Pull[][] {
  if (bones.length === 0) {
    const carrier = { holder: slotHolder(context, slot), bind: IDENTITY }
    return pointsOf(positions).map(() => [{ carrier, weight: 1 }])
  }
  const bindings = bones.map(({ bone, bind }) => ({ holder: boneHolder(context, bone), bind }))
  return weights.map((pairs) => {
    const row = pointsOf(pairs).filter(({ y }) => y > 0)
    const sum = row.reduce((total, { y }) => total + y, 0)
    return row.sort((a, b) => b.y - a.y).map(({ x, y }) => ({ carrier: bindings[x], weight: y / sum }))
  })
}

/** If deform keys move a vertex, a bone of its own that stands for its heaviest and has all of that move. */
function deformBone(
  context: RefitContext,
  mesh: BakedMesh,
  name: string,
  vertex: number,
  pulls: readonly Pull[],
): Id | null {
  const deform = get(rigOf(context.project).parts, mesh.id).mesh?.deform ?? -1
  if (deform < 0) return null
  const space = meshSpaceOf(context.lowered, get(context.project.parts, mesh.id))
  const at = deform + vertex * 2
  const point = { x: mesh.positions[vertex * 2], y: mesh.positions[vertex * 2 + 1] }

  function worldMove(snapshot: Snapshot): Point {
    if (snapshot.keyed[at] === 0 && snapshot.keyed[at + 1] === 0) return ORIGIN
    const move = applyToVector(space, { x: snapshot.keyed[at], y: snapshot.keyed[at + 1] })
    return pulls
      .map(({ carrier: { holder, bind }, weight }) =>
        multiply(applyToVector(concat(holder.world(snapshot), bind), move), weight),
      )
      .reduce(add)
  }

  if (context.snapshots.every((snapshot) => distance(worldMove(snapshot), ORIGIN) <= context.unnoticed / 2)) return null
  context.report.note(
    'baked',
    'SkelForm has no deform keys. In these meshes, each vertex that they move has a bone.',
    name,
  )
  const [{ carrier, weight }] = pulls
  return context.addHelper(`${name} vertex ${vertex}`, carrier.holder.bone, (snapshot) => {
    const toHolder = invert(squared(carrier.holder, snapshot))
    const move = toHolder ? multiply(applyToVector(toHolder, worldMove(snapshot)), 1 / weight) : ORIGIN
    return movedBy(add(offsetFor(carrier, snapshot, point), move))
  })
}

/** Every bind of the result is the identity. */
export function carried(context: RefitContext, mesh: BakedMesh, name: string): BakedMesh {
  const points = pointsOf(mesh.positions)
  const all = pullsOf(context, mesh)
  const own = all.map((pulls, vertex) => deformBone(context, mesh, name, vertex, pulls))
  const left = all.map((pulls, vertex) => (own[vertex] === null ? pulls : pulls.slice(1)))
  const spreads = new Map(
    [...new Set(left.flat().map(({ carrier }) => carrier))].map((carrier) => {
      const held = points.filter((_, vertex) => left[vertex].some((pull) => pull.carrier === carrier))
      return [carrier, standIns(context, name, carrier, held)]
    }),
  )
  const rows = left.map((pulls, vertex): Share[] => {
    const shares = pulls.flatMap(({ carrier, weight }) =>
      (spreads.get(carrier)?.(points[vertex]) ?? []).map(([bone, share]): Share => [bone, share * weight]),
    )
    const bone = own[vertex]
    return bone === null ? shares.filter(([, share]) => share > 1e-9) : [[bone, all[vertex][0].weight], ...shares]
  })
  const used = [...new Set(rows.flat().map(([bone]) => bone))]
  if (used.length === 1 && used[0] === get(context.lowered.slots, mesh.slot).bone)
    return { ...mesh, bones: [], weights: [] }
  const places = new Map(used.map((bone, i) => [bone, i]))
  return {
    ...mesh,
    bones: used.map((bone) => ({ bone, bind: IDENTITY })),
    weights: rows.map((row) => row.flatMap(([bone, weight]) => [places.get(bone) ?? 0, weight])),
  }
}
