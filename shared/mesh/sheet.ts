/** A mesh cut finely enough to compute on, so that the result does not depend on how dense the artist's mesh is. */
import { nextCorner, norm, pointAt, turn } from '../math/plane'
import { lerp, type Point } from '../math/point'

/** Triangles are quartered until there are this many. */
const ENOUGH = 1000

export interface Sheet {
  /** The mesh's own points come first. */
  readonly points: readonly Point[]
  /** All have an area. */
  readonly triangles: readonly number[]
  /** For each point, its places in `triangles`. */
  readonly corners: readonly (readonly number[])[]
  /** For each point, a third of its triangles' area. */
  readonly areas: Float64Array
}

function quarter(points: Point[], triangles: readonly number[]): number[] {
  const middles = new Map<number, number>()
  const count = points.length
  const middle = (a: number, b: number): number => {
    const name = Math.min(a, b) * count + Math.max(a, b)
    const index = middles.get(name) ?? points.push(lerp(points[a], points[b], 0.5)) - 1
    middles.set(name, index)
    return index
  }
  const quarters: number[] = []
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3)
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)]
    quarters.push(a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca)
  }
  return quarters
}

export function sheetOf(pairs: readonly number[], given: readonly number[]): Sheet {
  const points = Array.from({ length: pairs.length / 2 }, (_, i) => pointAt(pairs, i))
  let triangles: number[] = []
  for (let i = 0; i < given.length; i += 3) {
    const [a, b, c] = given.slice(i, i + 3).map((index) => points[index])
    const longest = Math.max(norm(b.x - a.x, b.y - a.y), norm(c.x - a.x, c.y - a.y))
    if (Math.abs(turn(a, b, c)) > 1e-6 * longest ** 2) triangles.push(...given.slice(i, i + 3))
  }
  while (triangles.length > 0 && triangles.length < ENOUGH * 3) triangles = quarter(points, triangles)
  const corners = points.map((): number[] => [])
  const areas = new Float64Array(points.length)
  triangles.forEach((index, corner) => {
    const next = nextCorner(corner)
    corners[index].push(corner)
    areas[index] += Math.abs(turn(points[index], points[triangles[next]], points[triangles[nextCorner(next)]])) / 6
  })
  return { points, triangles, corners, areas }
}

/** The points of each connected piece. Unused points are in none. */
export function islandsOf({ triangles, corners }: Sheet): number[][] {
  const seen = new Uint8Array(corners.length)
  const islands: number[][] = []
  for (const first of triangles) {
    if (seen[first]) continue
    const island = [first]
    seen[first] = 1
    for (const index of island) {
      for (const corner of corners[index]) {
        const next = triangles[nextCorner(corner)]
        if (!seen[next]) island.push(next)
        seen[next] = 1
      }
    }
    islands.push(island)
  }
  return islands
}

/** A point is on the outline when a neighbour shares just one triangle with it. The others cancel in pairs. */
export function isOnRim({ triangles, corners }: Sheet, index: number): boolean {
  let unpaired = 0
  for (const corner of corners[index]) {
    const next = nextCorner(corner)
    unpaired ^= triangles[next] ^ triangles[nextCorner(next)]
  }
  return unpaired !== 0
}
