/** Takes corners out of an outline in steps that each add a triangle to it, so nothing inside is ever cut off. */
import { cross, gapTo, inTriangle, norm, turn } from '../math/plane'
import { boundsOf, type Point } from '../math/point'
import { clamp } from '../math/scalar'
import { Buckets } from './buckets'

/** Drawing edges on costs this much more than bridging a hollow, or a curve's small stairs would merge into large ones. */
const EXTENSION = 2

class Corner implements Point {
  before: Corner = this
  after: Corner = this
  gone = false

  constructor(
    public x: number,
    public y: number,
    readonly loop: { size: number },
  ) {}
}

/** Drops `corner`. With a `meeting`, the corner after it moves there. */
interface Step {
  readonly corner: Corner
  readonly meeting?: Point
  /** Square pixels. */
  readonly cost: number
}

export interface Room {
  readonly width: number
  readonly height: number
  /** Pixels that must stay between parts of the outline. */
  readonly clearance: number
  /** Pixels. Edges shorter than this make thin triangles, so they go more readily. */
  readonly shortEdge: number
}

/** Depth counts beside area, which keeps narrow slits open and spikes from growing. */
const costOf = (base: Point, tip: Point, end: Point): number =>
  Math.abs(turn(base, tip, end)) / 2 + gapTo(tip, base, end) ** 2

/** Where the edges on both sides of b–c meet when they are drawn on, if that is outside the art and in the image. */
function meetingOf(b: Corner, { width, height }: Room): Point | null {
  const [a, c, d] = [b.before, b.after, b.after.after]
  const t = turn(c, d, a) / (turn(c, d, a) - turn(c, d, b))
  const [x, y] = [a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t]
  if (!(t > 0 && x > -1e-9 && y > -1e-9 && x < width + 1e-9 && y < height + 1e-9)) return null
  const meeting = { x: clamp(x, 0, width), y: clamp(y, 0, height) }
  const beforeEnd = (x - d.x) * (c.x - d.x) + (y - d.y) * (c.y - d.y) > 0
  return beforeEnd && turn(b, c, meeting) < 0 ? meeting : null
}

function cheapestStep(corner: Corner, room: Room): Step | null {
  if (corner.gone || corner.loop.size <= 4) return null
  const { before, after } = corner
  const [last, next] = [before, after].map(({ x, y }) =>
    clamp(norm(x - corner.x, y - corner.y) / room.shortEdge, 0.3, 1),
  )
  const hollow = turn(before, corner, after) <= 1e-9
  const bridge = hollow ? { corner, cost: costOf(before, corner, after) * Math.min(last, next) } : null
  const meeting = meetingOf(corner, room)
  const extension = meeting && { corner, meeting, cost: costOf(corner, meeting, after) * next * EXTENSION }
  return bridge && (!extension || bridge.cost <= extension.cost) ? bridge : extension
}

/** Whether the step leaves the rest of the outline alone. */
function isFree({ corner, meeting }: Step, edges: Buckets<Corner>, clearance: number): boolean {
  const { before, after } = corner
  const third = meeting ?? before
  const path = meeting ? [before, meeting, after.after] : [before, after]
  const left = Math.min(corner.x, after.x, third.x) - clearance
  const right = Math.max(corner.x, after.x, third.x) + clearance
  const top = Math.min(corner.y, after.y, third.y) - clearance
  const bottom = Math.max(corner.y, after.y, third.y) + clearance
  const hasArea = Math.abs(turn(corner, after, third)) > 1e-9
  for (let i = 1; i < path.length; i++) {
    if (norm(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y) < clearance) return false
  }
  const leavesAlone = (p: Corner): boolean => {
    const q = p.after
    if ((p.x < left && q.x < left) || (p.x > right && q.x > right)) return true
    if ((p.y < top && q.y < top) || (p.y > bottom && q.y > bottom)) return true
    if (p.gone || p === before || p === corner || (meeting && p === after)) return true
    if (hasArea && p !== after && inTriangle(p, corner, after, third)) return false
    if (meeting && gapTo(meeting, p, q) < clearance) return false
    for (let i = 1; i < path.length; i++) {
      if (cross(path[i - 1], path[i], p, q)) return false
      if (p !== path[i] && gapTo(p, path[i - 1], path[i]) < clearance) return false
    }
    return true
  }
  return edges.under({ minX: left, minY: top, maxX: right, maxY: bottom }).every((list) => list.every(leavesAlone))
}

/** Files an edge under the corner it starts at. An entry that is out of date costs only time. */
function file(edges: Buckets<Corner>, corner: Corner): void {
  const { x, y, after } = corner
  const [minX, minY] = [Math.min(x, after.x), Math.min(y, after.y)]
  edges.add(corner, { minX, minY, maxX: Math.max(x, after.x), maxY: Math.max(y, after.y) })
}

function take({ corner, meeting }: Step, edges: Buckets<Corner>): void {
  const { before, after } = corner
  before.after = after
  after.before = before
  corner.gone = true
  corner.loop.size--
  if (meeting) file(edges, Object.assign(after, meeting))
  file(edges, before)
}

function link(points: readonly Point[]): Corner[] {
  const loop = { size: points.length }
  const corners = points.map(({ x, y }) => new Corner(x, y, loop))
  corners.forEach((corner, i) => {
    corner.after = corners[(i + 1) % corners.length]
    corner.after.before = corner
  })
  return corners
}

/** Takes steps that cost up to `limit`, cheap ones first, and returns the corners that are left. */
function sweep(corners: readonly Corner[], limit: number, room: Room): Corner[] {
  const area = boundsOf(corners)
  if (!area) return []
  const edges = new Buckets<Corner>(area, Math.ceil(Math.sqrt(corners.length) / 3))
  for (const corner of corners) file(edges, corner)
  const steps = corners.map((corner) => cheapestStep(corner, room)).filter((step) => step !== null)
  // A corner beside a step waits for the next sweep. Otherwise one edge would swallow a long run corner by corner, and
  // be filed again each time.
  const waiting = new Set<Corner>()
  for (const { corner } of steps.filter(({ cost }) => cost <= limit).sort((a, b) => a.cost - b.cost)) {
    const step = waiting.has(corner) ? null : cheapestStep(corner, room)
    if (!step || step.cost > limit || !isFree(step, edges, room.clearance)) continue
    waiting.add(corner.before).add(corner.after)
    take(step, edges)
  }
  return corners.filter(({ gone }) => !gone)
}

/** Takes every step that costs up to `tolerance` square pixels. Loops wind as `contoursOf` gives them. */
export function simplify(loops: readonly (readonly Point[])[], tolerance: number, room: Room): Point[][] {
  const linked = loops.map(link)
  let corners = linked.flat()
  let limit = Math.min(room.clearance ** 2, tolerance)
  for (;;) {
    const count = corners.length
    corners = sweep(corners, limit, room)
    if (limit === tolerance && corners.length === count) break
    if (corners.length > count * 0.95) limit = Math.min(limit * 1.5, tolerance)
  }
  return linked.map((loop) => loop.filter(({ gone }) => !gone).map(({ x, y }) => ({ x, y })))
}
