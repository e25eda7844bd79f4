import { showingsOf, type Showing } from '../animated-image'
import type { Sequence } from '../frames'

/** Hundredths of a second. Browsers play anything shorter as a tenth. */
const MIN_DELAY = 2
export const MAX_DELAY = 65535
export const MAX_FPS = 100 / MIN_DELAY

function splitLong({ frame, start, end }: Showing): Showing[] {
  const count = Math.ceil((end - start) / MAX_DELAY)
  const at = (part: number): number => start + Math.round(((end - start) * part) / count)
  return Array.from({ length: count }, (_, part) => ({ frame, start: at(part), end: at(part + 1) }))
}

/** In hundredths of a second. Times are rounded rather than delays, so that errors do not add up. */
export function gifShowings(sequence: Sequence): Showing[] {
  const kept: Showing[] = []
  for (const showing of showingsOf(sequence)) {
    const [start, end] = [showing.start, showing.end].map((seconds) => Math.round(seconds * 100 + 1e-6))
    const last = kept.at(-1)
    // A sequence may end in a part of a frame. If that is too short, the frame before takes its time.
    if (last && end - start < MIN_DELAY) kept[kept.length - 1] = { ...last, end: Math.max(end, last.end) }
    else kept.push({ frame: showing.frame, start, end: Math.max(end, start + MIN_DELAY) })
  }
  return kept.flatMap(splitLong)
}
