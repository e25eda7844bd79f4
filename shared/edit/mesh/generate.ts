/** Making meshes from the paint of their images, and making sprites of them again. */
import { InputError } from '../../errors'
import type { Bitmap } from '../../image/bitmap'
import { apply, IDENTITY, invert } from '../../math/affine'
import { distance, distanceToSegment } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { locate } from '../../mesh/locate'
import type { Shape } from '../../mesh/shape'
import { countUncovered, traceShape } from '../../mesh/trace'
import { isArt } from '../../model/parts'
import { MESH_DEFAULTS } from '../../model/parts/mesh'
import { get } from '../../model/query'
import type { Id, Image, Mesh, Part, Project, Sprite } from '../../model/types'
import { changeTracks, trackId } from '../keys/tracks'
import { dropUnkeyed } from '../pose'
import { patch } from '../records'
import { unbindAll } from './bind'
import { geometryOf, reshape, withoutVertices } from './reshape'
import { getMesh, pairsFor, pixelsToPoints } from './space'
import { edgesOf } from './topology'

/** Gives nothing for art that is missing or still loading. */
export type Paint = (image: Image) => Bitmap | undefined

function trace({ images }: Project, part: Sprite | Mesh, paint: Paint, detail: number): Shape {
  const image = get(images, part.image)
  const bitmap = paint(image)
  if (!bitmap) throw new InputError(`${image.path} cannot be traced while it is missing or being read.`)
  const shape = traceShape(bitmap, detail)
  const toPoints = pixelsToPoints(image)
  return { ...shape, points: pairsFor(pointsOf(shape.points).map((pixel) => apply(toPoints, pixel))) }
}

export function replacePart(project: Project, part: Part): Project {
  return { ...project, parts: project.parts.map((old) => (old.id === part.id ? part : old)) }
}

/** Makes a mesh of a sprite, or generates a mesh again. The art stays as it is. */
export function generateMesh(project: Project, id: Id, paint: Paint, wanted?: number): Project {
  const part = get(project.parts, id)
  if (!isArt(part)) throw new InputError(`“${part.name}” has no image to bend.`)
  const detail = wanted ?? (part.type === 'mesh' ? part : MESH_DEFAULTS).detail
  const shape = trace(project, part, paint, detail)
  if (part.type === 'mesh') return patch(reshape(project, id, shape).project, 'parts', id, { detail })
  return replacePart(project, { ...part, ...MESH_DEFAULTS, ...geometryOf(shape).geometry, type: 'mesh', detail })
}

/** Traces the outline again. The vertices and edges that lie well within the new one stay. */
export function refitMesh(project: Project, id: Id, paint: Paint): Project {
  const mesh = getMesh(project, id)
  const traced = geometryOf(trace(project, mesh, paint, mesh.detail)).geometry
  const [olds, news] = [mesh, traced].map(({ points }) => pointsOf(points))
  const edges = edgesOf(traced)
  const sides = edges.filter(({ kind }) => kind === 'outline')
  const room = edges.reduce((sum, { from, to }) => sum + distance(news[from], news[to]), 0) / edges.length / 4
  const corners = new Set(traced.outline.flat())
  const frame = withoutVertices(
    traced,
    (i) =>
      !corners.has(i) &&
      (locate(mesh.points, mesh.triangles, news[i])?.inside || olds.some((old) => distance(old, news[i]) < room)),
  ).shape
  const isClear = (i: number): boolean =>
    !!locate(traced.points, traced.triangles, olds[i])?.inside &&
    sides.every(({ from, to }) => distanceToSegment(olds[i], news[from], news[to]) > room)
  const inner = withoutVertices({ ...mesh, outline: [] }, (i) => !isClear(i)).shape
  const shape = { ...frame, points: [...frame.points, ...inner.points] }
  try {
    return reshape(project, id, { ...shape, edges: inner.edges.map((vertex) => vertex + frame.points.length / 2) })
      .project
  } catch (error) {
    // A kept edge may cross the new outline.
    if (error instanceof InputError) return reshape(project, id, shape).project
    throw error
  }
}

/** The pixels of paint that a mesh cuts off. */
export function countCutOff({ points, triangles }: Mesh, image: Image, bitmap: Bitmap): number {
  const toPixels = invert(pixelsToPoints(image)) ?? IDENTITY
  return countUncovered(bitmap, pairsFor(pointsOf(points).map((point) => apply(toPixels, point))), triangles)
}

/** Its weights and deform keys go. */
export function makeSprite(start: Project, id: Id): Project {
  const project = start.animations.reduce(
    (changed, animation) =>
      changeTracks(changed, animation.id, [trackId({ target: id, property: 'deform' })], () => []),
    dropUnkeyed(unbindAll(start, id)),
  )
  const { name, slot, skin, image, x, y, rotation, scaleX, scaleY, shearX, shearY } = getMesh(project, id)
  return replacePart(project, {
    id,
    name,
    type: 'sprite',
    slot,
    skin,
    image,
    x,
    y,
    rotation,
    scaleX,
    scaleY,
    shearX,
    shearY,
  })
}
