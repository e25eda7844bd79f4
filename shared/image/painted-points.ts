import type { Point } from '../math/point'
import type { Drawing } from './raster'

type Vertex = Readonly<Record<'x' | 'y' | 'u' | 'v', number>>

/** A rectangle of the image, in UVs. */
export type Patch = Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>>

/** The part of a convex polygon where `depthOf` is not negative. */
function clip(polygon: Vertex[], depthOf: (vertex: Vertex) => number): Vertex[] {
  if (polygon.every((vertex) => depthOf(vertex) >= 0)) return polygon
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length]
    const kept = depthOf(from) >= 0 ? [from] : []
    if (depthOf(from) * depthOf(to) >= 0) return kept
    const t = depthOf(from) / (depthOf(from) - depthOf(to))
    const along = (key: keyof Vertex): number => from[key] + (to[key] - from[key]) * t
    return [...kept, { x: along('x'), y: along('y'), u: along('u'), v: along('v') }]
  })
}

/** Points, in the space of the vertices, whose hull is that of the part of a mesh that shows a patch of its image. */
export function* pointsShowing(
  { vertices, uvs, triangles }: Pick<Drawing, 'vertices' | 'uvs' | 'triangles'>,
  { left, top, right, bottom }: Patch,
): Generator<Point> {
  const sides: ((vertex: Vertex) => number)[] = [
    ({ u }) => u - left,
    ({ u }) => right - u,
    ({ v }) => v - top,
    ({ v }) => bottom - v,
  ]
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = [0, 1, 2].map((k): Vertex => {
      const at = triangles[i + k] * 2
      return { x: vertices[at], y: vertices[at + 1], u: uvs[at], v: uvs[at + 1] }
    })
    yield* sides.reduce(clip, corners)
  }
}
