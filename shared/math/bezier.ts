import { floats } from './floats'

/**
 * Takes the first two coefficients of an easing curve's time and a share of that time, and puts in place of the share the
 * parameter at which the curve reaches it. The curve never turns back. Newton's method, kept inside a shrinking bracket.
 */
export function solveEasing(easing: number[]): void {
  const c = easing[0]
  const b = easing[1]
  const a = 1 - c - b
  const time = easing[2]
  let low = 0
  let high = 1
  let s = time
  for (let step = 0; step < 48; step++) {
    const error = ((a * s + b) * s + c) * s - time
    if (error > 1e-12) high = s
    else if (error < -1e-12) low = s
    else break
    s -= error / ((3 * a * s + 2 * b) * s + c)
    if (!(s > low && s < high)) s = (low + high) / 2
  }
  easing[2] = s
}

const scratch = floats(3)

/** For a curve that runs from time 0 to 1 with its handles at `time1` and `time2`, both within 0 to 1. */
export function bezierParameter(time1: number, time2: number, time: number): number {
  scratch[0] = 3 * time1
  scratch[1] = 3 * time2 - 6 * time1
  scratch[2] = time
  solveEasing(scratch)
  return scratch[2]
}
