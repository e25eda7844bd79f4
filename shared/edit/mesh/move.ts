/** Moving vertices: over the paint, or with it. */
import { apply, type Matrix } from '../../math/affine'
import { distance, multiply, ORIGIN, subtract, type Point } from '../../math/point'
import { poseAt } from '../pose'
import { patch } from '../records'
import { reshape, type Reshaped } from './reshape'
import type { Project } from '../../model/types'
import { pairsFor, storableOffsets, type PosedMesh } from './space'

/** From 1 at the centre smoothly to 0 at the radius. */
export function falloff(gap: number, radius: number): number {
  const t = gap < radius ? 1 - gap / radius : 0
  return t * t * (3 - 2 * t)
}

/** How much of a move each vertex makes: all if it is chosen, and less the farther it is from any that is. */
export function softShares(vertices: readonly Point[], chosen: ReadonlySet<number>, radius: number): number[] {
  const centres = radius > 0 ? vertices.filter((_, i) => chosen.has(i)) : []
  return vertices.map((vertex, i) =>
    chosen.has(i)
      ? 1
      : falloff(
          centres.reduce((least, centre) => Math.min(least, distance(vertex, centre)), Infinity),
          radius,
        ),
  )
}

/** `pairs`, plus what takes each vertex its share of the way to where a world transform puts it. */
function moved(placed: PosedMesh, pairs: readonly number[], shares: readonly number[], change: Matrix): number[] {
  const offsets = placed.vertices.map((vertex, i) =>
    shares[i] > 0 ? placed.toOwn(i, multiply(subtract(apply(change, vertex), vertex), shares[i])) : ORIGIN,
  )
  return pairsFor(offsets).map((offset, i) => offset + (pairs[i] ?? 0))
}

/** The art stays as it is, and the mesh changes its shape over it. */
export function slideVertices(placed: PosedMesh, shares: readonly number[], change: Matrix): Reshaped {
  const { posed, mesh } = placed
  return reshape(posed.project, mesh.id, { ...mesh, points: moved(placed, mesh.points, shares, change) })
}

/** The art moves too. In the rest pose that warps it, and at a moment it is a deform key. */
export function deformVertices(placed: PosedMesh, shares: readonly number[], change: Matrix): Project {
  const old = placed.posed.moment ? placed.posed.deform(placed.mesh.id) : placed.mesh.warp
  return withOffsets(placed, moved(placed, old, shares, change))
}

/** Takes back the warp or the deformation of some vertices, or with none of all. */
export function resetVertices(placed: PosedMesh, chosen: ReadonlySet<number>): Project {
  const old = placed.posed.moment ? placed.posed.deform(placed.mesh.id) : placed.mesh.warp
  return withOffsets(
    placed,
    old.map((offset, i) => (chosen.size === 0 || chosen.has(i >> 1) ? 0 : offset)),
  )
}

function withOffsets({ posed: { project, moment }, mesh }: PosedMesh, offsets: readonly number[]): Project {
  const value = storableOffsets(offsets)
  if (moment) return poseAt(project, moment, { target: mesh.id, property: 'deform', value })
  return String(value) === String(mesh.warp) ? project : patch(project, 'parts', mesh.id, { warp: value })
}
