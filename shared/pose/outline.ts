import { apply, type Matrix } from '../math/affine'
import type { Point } from '../math/point'
import { get } from '../model/query'
import type { Image, Project } from '../model/types'
import type { ShownPart } from './posed'

/** From a sprite's image pixels, y down, to the world. */
export function pixelsToWorld({ vertices: v }: ShownPart, { width, height }: Image): Matrix {
  return [(v[4] - v[6]) / width, (v[5] - v[7]) / width, (v[0] - v[6]) / height, (v[1] - v[7]) / height, v[6], v[7]]
}

/** The world corners of the painted part of a sprite, clockwise from its top left; none if it is blank. */
export function paintedCorners(project: Project, shown: ShownPart, margin = 0): Point[] {
  const image = get(project.images, shown.part.image)
  const [x, y, width, height] = image.opaque
  if (width === 0) return []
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
