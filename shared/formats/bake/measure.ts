/** Measures a baked animation against the true one, on its frames and at times that the baker never sampled. */
import type { Animation } from '../../model/types'
import type { BakedAnimation } from './baked'
import type { Comparison, Gap } from './compare'
import { keySpacingAt } from './schedule'
import type { Target } from './target'

/** In pixels: past these an export warns. */
export const BOUNDS = { onFrames: 0.5, between: 2 } as const
/** Between frames, a larger gap than this many pixels is worth another try. It leaves room for what falls between two looks. */
const WORTH_MENDING = 1.2
/** Looks in a second. */
const RATE = 480
/** A long animation is looked at less often, down to twice a frame, to stay within this many looks. */
const MOST_LOOKS = 15_000
/** In key spacings: no more keys fit in a span this short, and a screen all but never shows it. */
const BRIEF = 4
/** In seconds: brief spans in a row count as one once they last this long. */
const LASTING = 4e-4
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2

export interface PlacedGap extends Gap {
  /** Null for the rest pose. */
  readonly animation: string | null
  readonly time: number
}

export interface Measurement {
  readonly onFrames: PlacedGap
  readonly between: PlacedGap
  /** Times between frames at which more samples would help. */
  readonly weakTimes: readonly number[]
}

export const worseGap = (a: PlacedGap, b: PlacedGap): PlacedGap => (b.pixels > a.pixels ? b : a)

export function measureRest(comparison: Comparison): Measurement {
  comparison.playback.play(null)
  const onFrames = { ...comparison.gapAt(null, 0), animation: null, time: 0 }
  return { onFrames, between: { ...onFrames, pixels: 0 }, weakTimes: [] }
}

/** Between neighbouring keys of any tracks. Keys crowd where motion is hardest to follow, and even looks would pass them by. */
function shortSpansOf({ tracks, deforms }: BakedAnimation, target: Target): [from: number, to: number][] {
  const keys = [...tracks.map((track) => track.keys), ...deforms.values()].flat()
  const times = [...new Set(keys.map(({ time }) => time))].sort((a, b) => a - b)
  const spans: [number, number][] = []
  let start = times[0]
  for (let i = 1; i < times.length; i++) {
    const isBrief = times[i] - times[i - 1] <= BRIEF * keySpacingAt(times[i], target)
    if (isBrief && times[i] - start < LASTING) continue
    if (!isBrief) start = times[i - 1]
    if (times[i] - start < 2 / RATE) spans.push([start, times[i]])
    start = times[i]
  }
  return spans
}

/** Each `round` looks at other times, so that mending what one found cannot flatter the next. */
export function measureAnimation(
  comparison: Comparison,
  { animation, baked, target }: { animation: Animation; baked: BakedAnimation; target: Target },
  round: number,
): Measurement {
  const { name, duration, fps } = baked
  const gapAt = (time: number): PlacedGap => ({ ...comparison.gapAt(animation, time), animation: name, time })
  comparison.playback.play(baked)
  const frames = Array.from({ length: Math.ceil(duration * fps - 1e-3) }, (_, frame) => frame / fps)
  const onFrames = [...frames, duration].map((time) => gapAt(time)).reduce(worseGap)
  const count = target.showsFramesOnly
    ? 0
    : Math.max(Math.min(Math.ceil(duration * RATE), MOST_LOOKS), frames.length * 2)
  const shareOf = (i: number): number => ((i + 1) * GOLDEN_RATIO + (round + 1) * Math.SQRT2) % 1
  const even = Array.from({ length: count }, (_, i) => ((i + shareOf(i)) / count) * duration)
  const crowded = target.wholeFrames
    ? []
    : shortSpansOf(baked, target).map(([from, to], i) => from + (to - from) * (0.25 + shareOf(i) / 2))
  const looks = [...even, ...crowded].sort((a, b) => a - b).map(gapAt)
  return {
    onFrames,
    between: looks.reduce(worseGap, { ...onFrames, pixels: 0 }),
    weakTimes: target.wholeFrames ? [] : looks.filter(({ pixels }) => pixels > WORTH_MENDING).map(({ time }) => time),
  }
}
