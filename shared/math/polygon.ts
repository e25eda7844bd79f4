import { subtract, type Point } from './point'

export function pointsOf(pairs: ArrayLike<number>): Point[] {
  return Array.from({ length: pairs.length / 2 }, (_, i) => ({ x: pairs[i * 2], y: pairs[i * 2 + 1] }))
}

/** Twice the area of a triangle: positive when it goes counter-clockwise. */
function turnAt(a: Point, b: Point, c: Point): number {
  const [first, second] = [subtract(b, a), subtract(c, a)]
  return first.x * second.y - first.y * second.x
}

export function isInside(polygon: readonly Point[], point: Point): boolean {
  const crossings = polygon.filter((from, i) => {
    const to = polygon[(i + 1) % polygon.length]
    return from.y > point.y !== to.y > point.y && turnAt(from, to, point) > 0 === to.y > from.y
  })
  return crossings.length % 2 === 1
}

/** Counter-clockwise. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y)
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const half: Point[] = []
    for (const point of run) {
      while (half.length > 1 && turnAt(half[half.length - 2], half[half.length - 1], point) <= 0) half.pop()
      half.push(point)
    }
    return half.slice(0, -1)
  })
}

/** Drops the corners that add the least area, until `count` are left. */
export function fewerCorners(polygon: readonly Point[], count: number): Point[] {
  const kept = [...polygon]
  while (kept.length > count) {
    const areas = kept.map((corner, i) =>
      Math.abs(turnAt(kept.at(i - 1) ?? corner, corner, kept[(i + 1) % kept.length])),
    )
    kept.splice(areas.indexOf(Math.min(...areas)), 1)
  }
  return kept
}
