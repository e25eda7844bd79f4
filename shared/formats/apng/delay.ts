const MAX_TERM = 65535

/** The fraction of two 16-bit numbers that is closest to `seconds` among its continued fraction's convergents. */
export function delayFraction(seconds: number): [number, number] {
  let earlier: [number, number] = [1, 0]
  let best: [number, number] = [Math.floor(seconds), 1]
  for (let rest = seconds % 1; !isExact(best, seconds); rest = (1 / rest) % 1) {
    const times = Math.floor(1 / rest)
    const next: [number, number] = [best[0] * times + earlier[0], best[1] * times + earlier[1]]
    if (!(Math.max(...next) <= MAX_TERM)) break
    earlier = best
    best = next
  }
  return best
}

/** Leaves room for the rounding in a difference of two times. */
function isExact([numerator, denominator]: [number, number], seconds: number): boolean {
  return Math.abs(numerator / denominator - seconds) < 1e-11
}

export const isExactDelay = (seconds: number): boolean => isExact(delayFraction(seconds), seconds)
