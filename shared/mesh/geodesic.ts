/** Distances along paths that stay inside a mesh. */
import { cross, gapTo, inTriangle, nextCorner, norm, turn } from '../math/plane'
import { lerp, type Point } from '../math/point'
import { islandsOf, isOnRim, type Sheet } from './sheet'

export interface Segment {
  readonly from: Point
  readonly to: Point
}

/** Marching overestimates a little. A path within this factor of the straight line is taken to be that line. */
const DETOUR = 1.2
/** The places along a bone from which it reaches for a mesh that it does not touch. */
const REACHES = 24

/** The shortest way to `c` through the edge a–b, along which the distance goes evenly from `atA` to `atB`. */
function through(a: Point, atA: number, b: Point, atB: number, c: Point): number {
  const direct = atA + norm(c.x - a.x, c.y - a.y)
  const length = norm(b.x - a.x, b.y - a.y)
  const slope = (atB - atA) / length
  if (!(Math.abs(slope) < 1)) return direct
  const along = ((c.x - a.x) * (b.x - a.x) + (c.y - a.y) * (b.y - a.y)) / length
  const height = Math.abs(turn(a, b, c)) / length
  const rise = Math.sqrt(1 - slope * slope)
  const entry = along - (height * slope) / rise
  return entry > 0 && entry < length ? atA + along * slope + height * rise : direct
}

/** Spreads the finite values of `field` over their islands. */
function march({ points, triangles, corners }: Sheet, field: Float64Array): Float64Array {
  const queue: number[] = []
  const queued = new Uint8Array(field.length)
  const enqueue = (index: number): void => {
    if (!queued[index]) queue.push(index)
    queued[index] = 1
  }
  const update = (from: number, other: number, to: number): void => {
    if (field[to] <= field[from]) return
    const found = through(points[from], field[from], points[other], field[other], points[to])
    if (!(found < field[to] * 0.9999)) return
    field[to] = found
    enqueue(to)
  }
  field.forEach((value, index) => value < Infinity && enqueue(index))
  for (const index of queue) {
    queued[index] = 0
    for (const corner of corners[index]) {
      const next = nextCorner(corner)
      update(index, triangles[next], triangles[nextCorner(next)])
      update(index, triangles[nextCorner(next)], triangles[next])
    }
  }
  return field
}

/** How far each point is from the outline. */
export function depthsOf(sheet: Sheet): Float64Array {
  const rim = Float64Array.from(sheet.points, (_, index) => (isOnRim(sheet, index) ? 0 : Infinity))
  return march(sheet, rim)
}

/** Distances for the corners of the triangles that a bone lies on. */
function touchedBy({ points, triangles }: Sheet, { from, to }: Segment): Float64Array {
  const field = new Float64Array(points.length).fill(Infinity)
  const middle = lerp(from, to, 0.5)
  const radius = norm(to.x - from.x, to.y - from.y)
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]]]
    const size = norm(b.x - a.x, b.y - a.y) + norm(c.x - a.x, c.y - a.y)
    if (norm(a.x - middle.x, a.y - middle.y) > radius + size) continue
    const grazed = Math.min(gapTo(a, from, to), gapTo(b, from, to), gapTo(c, from, to)) < size * 1e-9
    const crossed = cross(a, b, from, to) || cross(b, c, from, to) || cross(c, a, from, to)
    if (!grazed && !crossed && !inTriangle(middle, a, b, c)) continue
    for (let k = i; k < i + 3; k++) field[triangles[k]] = gapTo(points[triangles[k]], from, to)
  }
  return field
}

function reachThroughAir({ points }: Sheet, among: readonly number[], bone: Segment, field: Float64Array): void {
  for (let step = 0; step <= REACHES; step++) {
    const { x, y } = lerp(bone.from, bone.to, step / REACHES)
    const gap = (index: number): number => norm(points[index].x - x, points[index].y - y)
    const nearest = among.reduce((best, index) => (gap(index) < gap(best) ? index : best))
    field[nearest] = gapTo(points[nearest], bone.from, bone.to)
  }
}

/**
 * For each bone, the distance of each point; infinite on an island that is other bones' alone. Only a bone that touches
 * nothing, or an island that nothing touches, is reached through the air. Each bone also has the `lines` round it.
 */
export function boneDistances(sheet: Sheet, bones: readonly Segment[], lines: readonly number[][]): Float64Array[] {
  const fields = bones.map((bone, b) => {
    const field = touchedBy(sheet, bone)
    for (const index of lines[b]) field[index] = gapTo(sheet.points[index], bone.from, bone.to)
    return field
  })
  const islands = islandsOf(sheet)
  const bare = islands.filter((island) => fields.every((field) => island.every((index) => field[index] === Infinity)))
  return fields.map((field, b) => {
    const bone = bones[b]
    if (field.every((value) => value === Infinity)) reachThroughAir(sheet, islands.flat(), bone, field)
    for (const island of bare) reachThroughAir(sheet, island, bone, field)
    return march(sheet, field).map((path, i) => Math.max(path / DETOUR, gapTo(sheet.points[i], bone.from, bone.to)))
  })
}
