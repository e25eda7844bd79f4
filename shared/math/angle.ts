export const RADIANS = Math.PI / 180
export const DEGREES = 180 / Math.PI

/**
 * The turn from one angle to another along the shortest arc, in degrees. In the plane, slerp between two spinors
 * moves at a constant rate along just this arc, so `from + t * shortestTurn(from, to)` is spinor slerp without the
 * trigonometry. An exact half turn keeps its sign.
 */
export function shortestTurn(from: number, to: number): number {
  const gap = to - from
  // The remainder is slow, and seldom needed.
  const turn = gap > -360 && gap < 360 ? gap : gap % 360
  if (turn > 180) return turn - 360
  return turn < -180 ? turn + 360 : turn
}

/** The same direction, from -180° to 180°. */
export function wrapAngle(angle: number): number {
  return shortestTurn(0, angle)
}
