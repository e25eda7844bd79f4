/**
 * Finds the parameter at which an easing curve reaches `time`. The curve runs from time 0 to 1 with its handles at
 * `time1` and `time2`, both within 0 to 1, so it never turns back. Newton's method, kept inside a shrinking bracket.
 */
export function bezierParameter(time1: number, time2: number, time: number): number {
  const c = 3 * time1
  const b = 3 * time2 - 2 * c
  const a = 1 - c - b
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
  return s
}
