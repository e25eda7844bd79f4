/** Giving a mesh other vertices. Its warp, its weights and its deform keys carry over to them. */
import { InputError } from '../../errors'
import { pointsOf } from '../../math/polygon'
import type { Shape } from '../../mesh/shape'
import { triangulate } from '../../mesh/triangulate'
import { LIMITS } from '../../model/limits'
import type { Id, Mesh, Project } from '../../model/types'
import { patch } from '../records'
import { blendsFor, extended } from './blends'
import { layerTriangles } from './layers'
import { getMesh, mixPairs, mixRows, pairsFor, storableCoordinate, storableOffsets, type Blend } from './space'
import { rowsOf, storableWeights } from './weight-table'

export type Geometry = Shape & Pick<Mesh, 'triangles'>

/** The shape without some vertices, and the place that each of the others then has. Loops that are too short go. */
export function withoutVertices(
  { points, outline, edges }: Shape,
  isGone: (vertex: number) => boolean,
): { shape: Shape; places: Map<number, number> } {
  const loops = outline.map((loop) => loop.filter((vertex) => !isGone(vertex)))
  const lost = new Set(loops.filter((loop) => loop.length < 3).flat())
  const kept = pointsOf(points).flatMap((_, vertex) => (isGone(vertex) || lost.has(vertex) ? [] : vertex))
  const places = new Map(kept.map((vertex, i) => [vertex, i]))
  const renumbered = (vertices: readonly number[]): number[] => vertices.flatMap((vertex) => places.get(vertex) ?? [])
  const shape = {
    points: kept.flatMap((vertex) => points.slice(vertex * 2, vertex * 2 + 2)),
    outline: loops.map(renumbered).filter((loop) => loop.length >= 3),
    edges: pointsOf(edges)
      .map(({ x, y }) => renumbered([x, y]))
      .filter((ends) => ends.length === 2)
      .flat(),
  }
  return { shape, places }
}

/** Triangulates a shape. Vertices that lie outside its outline are left out. */
export function geometryOf(wanted: Shape): { geometry: Geometry; places: Map<number, number> } {
  if (wanted.points.length > LIMITS.vertices * 2)
    throw new InputError(`A mesh can have ${LIMITS.vertices} vertices at most.`)
  const rounded = { points: wanted.points.map(storableCoordinate), outline: wanted.outline, edges: wanted.edges }
  const triangles = triangulate(rounded)
  if (triangles.length === 0) throw new InputError('A mesh needs an outline of three corners at least.')
  const used = new Set([...triangles, ...rounded.outline.flat()])
  const { shape, places } = withoutVertices(rounded, (vertex) => !used.has(vertex))
  return { geometry: { ...shape, triangles: triangles.map((vertex) => places.get(vertex) ?? 0) }, places }
}

/** Changes every deform key of a mesh, and what is posed and not keyed. */
export function mapDeforms(project: Project, id: Id, change: (offsets: readonly number[]) => number[]): Project {
  const animations = project.animations.map((animation) => {
    const tracks = animation.tracks.map((track) =>
      track.target === id && track.property === 'deform'
        ? { ...track, keys: track.keys.map((key) => ({ ...key, value: change(key.value) })) }
        : track,
    )
    return tracks.every((track, i) => track === animation.tracks[i]) ? animation : { ...animation, tracks }
  })
  const keyed = animations.every((animation, i) => animation === project.animations[i])
    ? project
    : { ...project, animations }
  if (!project.unkeyed) return keyed
  const values = project.unkeyed.values.map((posed) =>
    posed.target === id && posed.property === 'deform' ? { ...posed, value: change(posed.value) } : posed,
  )
  return { ...keyed, unkeyed: { ...project.unkeyed, values } }
}

/** Turns offsets of a mesh's vertices into those of other vertices on the same paint. */
export function offsetCarrier(
  mesh: Mesh,
  points: readonly number[],
  blends = blendsFor(mesh, points),
): (offsets: readonly number[]) => number[] {
  const olds = pointsOf(mesh.points)
  let reaching: Blend[] | undefined
  return (offsets) => {
    if (offsets.length === 0) return []
    reaching ??= pointsOf(points).map((point, i) => extended(olds, blends[i], point))
    return storableOffsets(pairsFor(reaching.map((blend) => mixPairs(offsets, blend))))
  }
}

export interface Reshaped {
  readonly project: Project
  /** The vertex that each point of the shape became. */
  readonly places: ReadonlyMap<number, number>
}

export function reshape(project: Project, id: Id, shape: Shape): Reshaped {
  const mesh = getMesh(project, id)
  const { geometry, places } = geometryOf(shape)
  if (
    (['points', 'outline', 'edges'] as const).every(
      (field) => JSON.stringify(geometry[field]) === JSON.stringify(mesh[field]),
    )
  ) {
    return { project, places }
  }
  const blends = blendsFor(mesh, geometry.points)
  const carry = offsetCarrier(mesh, geometry.points, blends)
  const old = rowsOf(mesh)
  const rows = old.length > 0 ? blends.map((blend) => mixRows(old, blend)) : []
  const changes = { ...geometry, warp: carry(mesh.warp), weights: storableWeights(rows, mesh.bones) }
  return { project: mapDeforms(layerTriangles(patch(project, 'parts', id, changes), id), id, carry), places }
}
