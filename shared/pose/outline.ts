import { apply, type Matrix } from '../math/affine'
import { boundsOf, type Point } from '../math/point'
import { pointsOf } from '../math/polygon'
import { get } from '../model/query'
import type { Image, Project } from '../model/types'
import type { ShownPart } from './posed'

/** From a sprite's image pixels, y down, to the world. */
export function pixelsToWorld({ vertices: v }: ShownPart, { width, height }: Image): Matrix {
  return [(v[4] - v[6]) / width, (v[5] - v[7]) / width, (v[0] - v[6]) / height, (v[1] - v[7]) / height, v[6], v[7]]
}

/** The world corners of a box round the paint, clockwise from its top left; none if it is blank. That of a mesh is upright. */
export function paintedCorners(project: Project, shown: ShownPart, margin = 0): Point[] {
  const image = get(project.images, shown.part.image)
  const [x, y, width, height] = image.opaque
  if (width === 0) return []
  const box = shown.part.mesh && boundsOf(pointsOf(shown.vertices))
  if (box) {
    const { minX, minY, maxX, maxY } = box
    const out = Number.isFinite(margin) ? margin : 0
    return pointsOf([minX - out, maxY + out, maxX + out, maxY + out, maxX + out, minY - out, minX - out, minY - out])
  }
  const [left, top] = [Math.max(x - margin, 0), Math.max(y - margin, 0)]
  const [right, bottom] = [Math.min(x + width + margin, image.width), Math.min(y + height + margin, image.height)]
  const toWorld = pixelsToWorld(shown, image)
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ].map((corner) => apply(toWorld, corner))
}

/** The image pixels, y down, that show at a world point. A mesh that is folded there has several. */
export function pixelsAt(shown: ShownPart, image: Image, world: Point): Point[] {
  const { vertices: v, part } = shown
  const found: Point[] = []
  for (let i = 0; i < part.triangles.length; i += 3) {
    const [p, q, r] = [part.triangles[i] * 2, part.triangles[i + 1] * 2, part.triangles[i + 2] * 2]
    const area = (v[q] - v[p]) * (v[r + 1] - v[p + 1]) - (v[r] - v[p]) * (v[q + 1] - v[p + 1])
    const s = ((world.x - v[p]) * (v[r + 1] - v[p + 1]) - (v[r] - v[p]) * (world.y - v[p + 1])) / area
    const t = ((v[q] - v[p]) * (world.y - v[p + 1]) - (world.x - v[p]) * (v[q + 1] - v[p + 1])) / area
    if (!(s >= 0 && t >= 0 && s + t <= 1)) continue
    const at = (axis: number): number =>
      part.uvs[p + axis] * (1 - s - t) + part.uvs[q + axis] * s + part.uvs[r + axis] * t
    found.push({ x: at(0) * image.width, y: at(1) * image.height })
  }
  return found
}
