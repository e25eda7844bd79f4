/**
 * SkelForm has no bind pose. A vertex has one position, which is read in the space of each bone that holds it. It starts
 * with the mesh's own bone, and each bind in turn takes it a share of the way to where that bind's bone would have it.
 */
import { pairsFor } from '../../../edit/mesh/space'
import { apply, applyToVector, concat, IDENTITY, invert, scaling, turning, type Matrix } from '../../../math/affine'
import { DEGREES } from '../../../math/angle'
import { add, direction, distance, lerp, multiply, subtract, type Point } from '../../../math/point'
import { clamp } from '../../../math/scalar'
import type { Posed } from '../../../pose/posed'
import type { ForeignMesh } from '../../import/mesh'
import type { Visual } from '../schema'
import { POSITION, type Context } from './context'
import { worldOf } from './sprites'

/** In pixels. */
const IN_PLACE = 1e-3

/** Weights by bone. */
type Shares = Map<number, number>

interface Vertex {
  /** In the world, at rest. */
  place: Point
  shares: Shares
  isOnPath: boolean
}

/** A path's vertices lie across it: their +x is the mean of the normals of the lines from the bind before and to the next. */
function pathTurn(before: Point, joint: Point, after: Point): Matrix {
  const along = (from: Point, to: Point): Point => multiply(subtract(to, from), 1 / (distance(from, to) || 1))
  const { x, y } = add(along(before, joint), along(joint, after))
  return turning(direction({ x: -y, y: x }))
}

/** The bones that turn those two lines, in equal parts. Where none does, the bind's own bone. */
function pathShares(context: Context, before: number, bone: number, after: number): Shares {
  const carries = (upper: number, lower: number): boolean =>
    context.builder.bones[lower].parent === context.builder.bones[upper].id && !context.isMoved(lower, POSITION)
  const neighbour = [before, after].find((other) => carries(other, bone))
  if (neighbour === undefined) return new Map([[bone, 1]])
  const isEnd = before === bone || after === bone
  return new Map<number, number>().set(neighbour, isEnd ? 1 : 0.5).set(bone, isEnd ? 0 : 0.5)
}

function verticesAtRest(context: Context, rest: Posed, owner: number, visual: Visual): Vertex[] {
  const { binds, pivot_rot, pivot_scale } = visual
  const jointOf = (bone: number): Point => rest.joint(context.builder.bones[bone].id)
  const placer = (bone: number): ((point: Point) => Point) => {
    const { scale, turn } = worldOf(context, rest, bone)
    const axes = concat(
      concat(turn, turning(pivot_rot * DEGREES)),
      scaling(scale.x * pivot_scale.x, scale.y * pivot_scale.y),
    )
    return (point) => add(jointOf(bone), applyToVector(axes, point))
  }
  const points = visual.vertices.map(({ pos, init_pos }) => init_pos ?? pos)
  const vertices = points
    .map(placer(owner))
    .map((place): Vertex => ({ place, shares: new Map([[owner, 1]]), isOnPath: false }))
  binds.forEach(({ bone_id: bone, is_path, verts }, i) => {
    if (bone < 0) return
    const [before, after] = [binds[i - 1], binds[i + 1]].map((other) =>
      other && other.bone_id >= 0 ? other.bone_id : bone,
    )
    const across = pathTurn(jointOf(before), jointOf(bone), jointOf(after))
    const [place, onPath] = [placer(bone), pathShares(context, before, bone, after)]
    for (const { id, weight } of verts) {
      const vertex = vertices[id]
      context.spend(vertex.shares.size)
      if (is_path) {
        const offset = multiply(applyToVector(across, points[id]), weight)
        vertices[id] = { place: add(jointOf(bone), offset), shares: new Map(onPath), isOnPath: true }
        continue
      }
      const share = clamp(weight, 0, 1)
      if (share !== weight) {
        const message = 'These meshes had weights outside 0 to 1. They are exact at rest, and differ in motion.'
        context.builder.note('approximate', message, context.builder.bones[owner].name)
      }
      vertex.place = lerp(vertex.place, place(points[id]), weight)
      for (const [other, held] of vertex.shares) vertex.shares.set(other, held * (1 - share))
      vertex.shares.set(bone, (vertex.shares.get(bone) ?? 0) + share)
    }
  })
  return vertices.map((vertex) => ({ ...vertex, shares: new Map([...vertex.shares].filter(([, share]) => share > 0)) }))
}

/**
 * For each bone, the bone whose rest pose it is bound in. That is itself where it can be, so that the mesh's own shape is
 * the one that shows. But bones that share a vertex read one position for it, and so must share their bind.
 */
function bindLeaders(vertices: readonly Vertex[]): (bone: number) => number {
  const leaders = new Map<number, number>()
  function leaderOf(bone: number): number {
    let leader = bone
    while (leaders.has(leader)) leader = leaders.get(leader) ?? leader
    if (leader !== bone) leaders.set(bone, leader)
    return leader
  }
  for (const { shares } of vertices.filter(({ isOnPath }) => !isOnPath)) {
    const [first, ...others] = new Set([...shares.keys()].map(leaderOf))
    for (const other of others) leaders.set(other, first)
  }
  return leaderOf
}

/** Its positions are in the space of its own bone. */
export function meshOf(context: Context, rest: Posed, owner: number, visual: Visual): ForeignMesh {
  const { bones } = context.builder
  const vertices = verticesAtRest(context, rest, owner, visual)
  const used = [...new Set(vertices.flatMap(({ shares }) => [...shares.keys()]))].sort((a, b) => a - b)
  const [leaderOf, world] = [bindLeaders(vertices), (bone: number): Matrix => rest.world(bones[bone].id)]
  const binds = used.map((bone) => {
    const toLeader = invert(world(leaderOf(bone)))
    return toLeader && invert(world(owner)) ? concat(toLeader, world(owner)) : IDENTITY
  })
  const places = new Map(used.map((bone, i) => [bone, i]))
  const weights = vertices.map(({ shares }) => [...shares].map(([bone, share]) => [places.get(bone) ?? 0, share]))
  const skinning = used.map((bone, i) => concat(world(bone), binds[i]))
  const positions = vertices.map(({ place }, v) => {
    const [a, b, c, d, x, y] = IDENTITY.map((_, k) =>
      weights[v].reduce((sum, [i, share]) => sum + skinning[i][k] * share, 0),
    )
    const blend: Matrix = [a, b, c, d, x, y]
    const { pos, init_pos } = visual.vertices[v]
    const pivot = concat(turning(visual.pivot_rot * DEGREES), scaling(visual.pivot_scale.x, visual.pivot_scale.y))
    const given = apply(concat(invert(binds[weights[v][0][0]]) ?? IDENTITY, pivot), init_pos ?? pos)
    // Bones that mirror each other blend to something flat, which cannot be undone.
    const back = distance(apply(blend, given), place) > IN_PLACE ? invert(blend) : null
    return back ? apply(back, place) : given
  })
  if (vertices.some(({ isOnPath }) => isOnPath)) {
    const message = 'Path binds became weights. These meshes keep their shape at rest, and bend a little differently.'
    context.builder.note('approximate', message, bones[owner].name)
  }
  const shape = {
    uvs: pairsFor(visual.vertices.map(({ uv }) => uv)),
    triangles: visual.indices,
    positions: pairsFor(positions),
  }
  if (used.every((bone) => bone === owner)) return shape
  return {
    ...shape,
    bones: used.map((bone, i) => ({ bone: bones[bone].id, bind: binds[i] })),
    weights: weights.map((pairs) => pairs.flat()),
  }
}
