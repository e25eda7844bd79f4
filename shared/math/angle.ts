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

/** The cosine and the sine at each of these steps of a turn. Between them a short series is exact to the last digit. */
const STEPS = 512
const CIRCLE = Array.from({ length: STEPS * 2 }, (_, i) =>
  (i % 2 === 0 ? Math.cos : Math.sin)(((i >> 1) * 2 * Math.PI) / STEPS),
)

/** Replaces degrees in the first of two numbers by their cosine and their sine. It is several times as fast as `Math`. */
export function toDirection(pair: number[]): void {
  const steps = pair[0] * (STEPS / 360)
  const whole = Math.floor(steps + 0.5)
  const rest = (steps - whole) * ((2 * Math.PI) / STEPS)
  const square = rest * rest
  const cos = 1 - square * (1 / 2 - square * (1 / 24))
  const sin = rest * (1 - square * (1 / 6 - square * (1 / 120)))
  const at = (whole & (STEPS - 1)) * 2
  pair[0] = CIRCLE[at] * cos - CIRCLE[at + 1] * sin
  pair[1] = CIRCLE[at + 1] * cos + CIRCLE[at] * sin
}
