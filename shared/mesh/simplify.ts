/** Takes corners out of an outline in steps that each add a triangle to it, so nothing inside is ever cut off. */
import type { Point } from '../math/point'
import { clamp } from '../math/scalar'
import { cross, gapTo, inTriangle, norm, turn } from './plane'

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
  const bridge = turn(before, corner, after) <= 1e-9 ? { corner, cost: costOf(before, corner, after) } : null
  const meeting = meetingOf(corner, room)
  const extension = meeting && { corner, meeting, cost: costOf(corner, meeting, after) }
  return bridge && (!extension || bridge.cost <= extension.cost) ? bridge : extension
}

/** Whether the step leaves the rest of the outline alone. */
function isFree({ corner, meeting }: Step, corners: readonly Corner[], clearance: number): boolean {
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
  for (const p of corners) {
    const q = p.after
    if ((p.x < left && q.x < left) || (p.x > right && q.x > right)) continue
    if ((p.y < top && q.y < top) || (p.y > bottom && q.y > bottom)) continue
    if (p.gone || p === before || p === corner || (meeting && p === after)) continue
    if (hasArea && p !== after && inTriangle(p, corner, after, third)) return false
    if (meeting && gapTo(meeting, p, q) < clearance) return false
    for (let i = 1; i < path.length; i++) {
      if (cross(path[i - 1], path[i], p, q)) return false
      if (p !== path[i] && gapTo(p, path[i - 1], path[i]) < clearance) return false
    }
  }
  return true
}

function take({ corner, meeting }: Step): void {
  const { before, after } = corner
  before.after = after
  after.before = before
  corner.gone = true
  corner.loop.size--
  if (meeting) Object.assign(after, meeting)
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

/** Takes every step that costs up to `tolerance` square pixels, cheap ones first. Loops wind as `contoursOf` gives. */
export function simplify(loops: readonly (readonly Point[])[], tolerance: number, room: Room): Point[][] {
  const linked = loops.map(link)
  let corners = linked.flat()
  for (let limit = Math.min(room.clearance ** 2, tolerance); ; limit = Math.min(limit * 1.5, tolerance)) {
    const steps = corners.map((corner) => cheapestStep(corner, room)).filter((step) => step !== null)
    for (const { corner } of steps.filter(({ cost }) => cost <= limit).sort((a, b) => a.cost - b.cost)) {
      const step = cheapestStep(corner, room)
      if (step && step.cost <= limit && isFree(step, corners, room.clearance)) take(step)
    }
    const left = corners.filter(({ gone }) => !gone)
    if (limit === tolerance && left.length === corners.length) break
    corners = left
  }
  return linked.map((loop) => loop.filter(({ gone }) => !gone).map(({ x, y }) => ({ x, y })))
}
