/** Reduces samples to few keys, which the engine plays within a tolerance at every sample. */
import type { BakedKey } from './baked'
import { sampleFrom } from './schedule'
import { segmentFor, type Group, type Segment, type Series } from './segment'

export interface Fitted {
  readonly keys: readonly BakedKey[]
  /** For each series, what the engine gives at each sample. */
  readonly played: readonly Float64Array[]
}

/** In pixels. */
const STILL = 1e-3

const moveOf = ({ values, lever, holds }: Series, sample: number): number =>
  holds ? 0 : Math.abs(values[sample] - values[sample - 1]) * lever

/** The samples at which a series is somewhere else all at once. */
function leapsOf(one: Series, { times }: Group): number[] {
  const { hint, leaps = [] } = one
  const keyed = hint?.times
    .filter((_, key) => hint.curves[key - 1] === 'stepped')
    .map((time) => sampleFrom(times, time))
  return (keyed ?? leaps).filter((sample) => sample > 0 && sample < times.length && moveOf(one, sample) > STILL)
}

/** The longest segment from `first` that fits, up to `end`. */
function longestFrom(group: Group, first: number, end: number): { last: number; segment: Segment } {
  const whole = segmentFor(group, first, end)
  if (whole) return { last: end, segment: whole }
  let best = { last: first + 1, segment: segmentFor(group, first, first + 1) as Segment }
  for (let tooFar = end; best.last + 1 < tooFar;) {
    const last = Math.min(first + (best.last - first) * 2, (best.last + tooFar) >> 1)
    const segment = segmentFor(group, first, last)
    if (segment) best = { last, segment }
    else tooFar = last
  }
  return best
}

/** The artist's keys stay keys. More are put between them only where the engine would stray. */
export function fitKeys(group: Group): Fitted {
  const { series, times } = group
  const end = times.length - 1
  const isStillAt = (sample: number): boolean => series.every((one) => moveOf(one, sample) <= STILL)
  const keyTimes = [...new Set(series.map(({ hint }) => hint))].flatMap((hint) => hint?.times ?? [])
  const cuts = new Set([0, ...keyTimes.map((time) => sampleFrom(times, time)).filter((sample) => sample <= end)])
  for (const { values } of series.filter(({ holds }) => holds))
    values.forEach((value, i) => i > 0 && value !== values[i - 1] && cuts.add(i))
  const leaps = [...new Set(series.flatMap((one) => leapsOf(one, group)))]
  for (const leap of leaps) cuts.add(leap)
  const held = new Set<number>()
  for (const leap of leaps) {
    let start = leap - 1
    while (
      !cuts.has(start) &&
      series.every(({ values, lever }) => Math.abs(values[start - 1] - values[leap - 1]) * lever <= STILL)
    )
      start--
    held.add(start)
  }
  let lastMove = end
  while (
    lastMove > 0 &&
    isStillAt(lastMove) &&
    series.every(({ values, lever }) => Math.abs(values[lastMove - 1] - values[end]) * lever <= STILL)
  )
    lastMove--
  const stops = [...new Set([...cuts, ...held, lastMove])].sort((a, b) => a - b)

  const keys: BakedKey[] = []
  const played = series.map(({ values }) => values.slice())
  const addKey = (sample: number, curve: BakedKey['curve']): void =>
    void keys.push({ time: times[sample], values: series.map(({ values }) => values[sample]), curve })
  stops.forEach((stop, i) => {
    if (held.has(stop) || i === stops.length - 1) return addKey(stop, held.has(stop) ? 'stepped' : 'linear')
    for (let first = stop; first < stops[i + 1];) {
      const { last, segment } = longestFrom(group, first, stops[i + 1])
      addKey(first, segment.curve)
      for (let sample = first + 1; sample < last; sample++)
        played.forEach((values, s) => (values[sample] = segment.valueAt(s, sample)))
      first = last
    }
  })
  return { keys, played }
}
