import { floats } from './floats'

/**
 * Takes the first two coefficients of an easing curve's time and a share of that time, and puts in place of the share the
 * parameter at which the curve reaches it. They are in an array, as arguments would be allocated while a rig is posed.
 * Two steps of Halley's method solve all but the steepest curves, which fall back on halving.
 */
export function solveEasing(easing: number[], tolerance: number): void {
  const c = easing[0]
  const b = easing[1]
  const a = 1 - c - b
  const time = easing[2]
  let s = time
  for (let step = 0, low = 0, high = 1; step < 48; step++) {
    const error = ((a * s + b) * s + c) * s - time
    if (Math.abs(error) < tolerance) break
    const slope = (3 * a * s + 2 * b) * s + c
    const next = s - (error * slope) / (slope * slope - error * (3 * a * s + b))
    if (step > 1) {
      if (error > 0) high = s
      else low = s
    }
    s = next > low && next < high ? next : (low + high) / 2
  }
  easing[2] = s
}

const scratch = floats(3)

/** For a curve that runs from time 0 to 1 with its handles at `time1` and `time2`, both within 0 to 1. */
export function bezierParameter(time1: number, time2: number, time: number): number {
  scratch[0] = 3 * time1
  scratch[1] = 3 * time2 - 6 * time1
  scratch[2] = time
  solveEasing(scratch, 1e-12)
  return scratch[2]
}
