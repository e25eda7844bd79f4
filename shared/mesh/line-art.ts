/** Line art on a layer of its own has no paint under its bones, only on both sides of them. */
import { inTriangle, nextCorner, turn } from '../math/plane'
import { add, lerp, subtract, type Point } from '../math/point'
import type { Segment } from './geodesic'
import type { Sheet } from './sheet'

const SAMPLES = 12

/** The ends of the first edge that a ray meets. */
function firstMet({ points, triangles }: Sheet, from: Point, to: Point): number[] {
  let [ends, least]: [number[], number] = [[], 1]
  for (let corner = 0; corner < triangles.length; corner++) {
    const [start, end] = [triangles[corner], triangles[nextCorner(corner)]]
    if (turn(from, to, points[start]) < 0 === turn(from, to, points[end]) < 0) continue
    const before = turn(points[start], points[end], from)
    const share = before / (before - turn(points[start], points[end], to))
    if (share >= 0 && share < least) [ends, least] = [[start, end], share]
  }
  return ends
}

function covers({ points, triangles }: Sheet, point: Point): boolean {
  for (let i = 0; i < triangles.length; i += 3)
    if (inTriangle(point, points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]])) return true
  return false
}

/** The points that face a bone from both sides, within its length, if most of it runs between lines. Otherwise none. */
export function linesAround(sheet: Sheet, { from, to }: Segment): number[] {
  const { x, y } = subtract(to, from)
  const flanks = Array.from({ length: SAMPLES }, (_, i) => lerp(from, to, (i + 0.5) / SAMPLES))
    .filter((point) => !covers(sheet, point))
    .map((point) => [1, -1].map((side) => firstMet(sheet, point, add(point, { x: -y * side, y: x * side }))))
    .filter((sides) => sides.every((ends) => ends.length > 0))
  return flanks.length > SAMPLES / 2 ? flanks.flat(2) : []
}
