/** Numbers as files hold them. */

/** Never -0. */
export const rounded = (value: number, decimals = 4): number => Number(value.toFixed(decimals)) + 0

/**
 * For engines that keep times in single precision. Rounded up, a key would not yet show on its own frame, so this is the
 * nearest time of six decimals that is not later in either precision.
 */
export function earlyTime(time: number): number {
  let steps = Math.floor(time * 1e6 + 1e-6)
  while (Math.fround(steps / 1e6) > time) steps--
  return steps / 1e6
}

/** The nearest time that `earlyTime` leaves where it is. In very fast motion, a key that is a millionth early shows. */
export function storableTime(time: number): number {
  const stored = Math.round(time * 1e6) / 1e6
  return Math.max(stored, Math.fround(stored))
}
