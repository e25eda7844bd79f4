import type { Bitmap } from '../image/bitmap'
import { loopArea } from '../math/plane'
import { distance, type Point } from '../math/point'
import { clamp } from '../math/scalar'
import { contoursOf } from './contours'
import { fillOutline, spacingFor } from './fill'
import type { Shape } from './shape'
import { silhouetteOf, type Silhouette } from './silhouette'
import { simplify } from './simplify'

export { countUncovered } from './uncovered'

/** The points aimed for at detail 0 and at detail 1. */
const FEWEST = 13
const MOST = 520
/** Tiny art gets no more points than this, which puts them about a pixel apart. */
const MOST_PER_PIXEL = 2

/** In square spacings: what taking out one corner may add to the outline, and the smallest hole that is kept. */
const TOLERANCE = 0.09
const SMALLEST_HOLE = 0.3

/** Art that would take too many corners to follow grows until its specks and strands merge. */
function outlineOf({ width, height }: Bitmap, silhouette: Silhouette, count: number): Point[][] {
  const spacing = spacingFor(count, silhouette.area, silhouette.perimeter)
  const room = { width, height, clearance: silhouette.cell / 4, shortEdge: spacing * 0.8 }
  const most = count + 8
  for (let attempt = 0; ; attempt++) {
    const growth = spacing * 0.25 * 1.6 ** attempt
    const contours = contoursOf(silhouette, {
      artGrowth: attempt < 2 ? 0 : growth / 10,
      dustGrowth: growth,
      smallestHole: SMALLEST_HOLE * spacing ** 2 * (attempt + 1),
    })
    if (contours.length * 4 > most) continue
    const loops = simplify(contours, TOLERANCE * spacing ** 2 * (attempt + 1), room)
    if (loops.flat().length <= most) return loops
  }
}

const perimeterOf = (loop: readonly Point[]): number =>
  loop.reduce((sum, point, i) => sum + distance(point, loop[(i + 1) % loop.length]), 0)

/** A shape around every pixel that is not fully transparent, in pixels with y down. `detail` is from 0 to 1. */
export function traceShape(bitmap: Bitmap, detail: number): Shape {
  const { width, height } = bitmap
  const silhouette = silhouetteOf(bitmap)
  if (!silhouette) return { points: [0, 0, width, 0, width, height, 0, height], outline: [[0, 1, 2, 3]], edges: [] }
  const wanted = FEWEST * (MOST / FEWEST) ** clamp(detail || 0, 0, 1)
  const count = Math.round(Math.min(wanted, Math.max(silhouette.area * MOST_PER_PIXEL, 4)))
  const loops = outlineOf(bitmap, silhouette, count)
  const area = loops.reduce((sum, loop) => sum + loopArea(loop), 0)
  const perimeter = loops.reduce((sum, loop) => sum + perimeterOf(loop), 0)
  return fillOutline(loops, spacingFor(count, area, perimeter), count)
}
