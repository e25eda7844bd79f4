/** Keys as a sampler has them: one interpolation for all, at times that rise strictly in single precision. */
import type { BakedKey } from '../../bake/baked'
import { earlyTime } from '../../bake/numbers'

export interface Line {
  readonly interpolation: 'LINEAR' | 'STEP'
  /** The first is at 0 s. */
  readonly keys: readonly { readonly time: number; readonly values: readonly number[] }[]
}

/** In seconds: how long a jump takes among straight segments. */
const JUMP = 3e-6

const stored = (time: number): number => Math.fround(earlyTime(time))

export const held = (values: readonly number[]): BakedKey[] => [{ time: 0, values, curve: 'stepped' }]

/** Straight segments alone, in which a hold ends just before the next key. */
function straightened(keys: readonly BakedKey[]): Line['keys'] {
  return keys.flatMap((key, i) => {
    const next = keys.at(i + 1)
    if (!next || key.curve !== 'stepped') return key
    // Late in a long animation, single precision needs a wider gap.
    const time = next.time - Math.max(JUMP, next.time * 2 ** -21)
    return time > key.time ? [key, { ...key, time }] : key
  })
}

function lineThrough(keys: Line['keys'], interpolation: Line['interpolation']): Line {
  const byTime = new Map(keys.map(({ time, values }) => [stored(time), values]))
  return { interpolation, keys: [...byTime].map(([time, values]) => ({ time, values })) }
}

/** It lasts to `duration`, as an animation has no length but that of its keys. */
export function lineOf(keys: readonly BakedKey[], duration: number): Line {
  const end = { ...keys[keys.length - 1], time: duration }
  return keys.slice(0, -1).every(({ curve }) => curve === 'stepped')
    ? lineThrough([...keys, end], 'STEP')
    : lineThrough([...straightened(keys), end], 'LINEAR')
}

function valuesAt(keys: Line['keys'], time: number): readonly number[] {
  const i = keys.findLastIndex((key) => key.time <= time)
  const [from, to] = [keys[i], keys.at(i + 1)]
  if (!to) return from.values
  return from.values.map((value, k) => value + ((to.values[k] - value) * (time - from.time)) / (to.time - from.time))
}

/** One line with the values of several tracks side by side. */
export function joined(tracks: readonly (readonly BakedKey[])[], duration: number): Line {
  const lines = tracks.map((keys) => lineThrough(straightened(keys), 'LINEAR').keys)
  const times = [...new Set([stored(duration), ...lines.flat().map(({ time }) => time)])].sort((a, b) => a - b)
  const keys = times.map((time) => ({ time, values: lines.flatMap((line) => valuesAt(line, time)) }))
  return { interpolation: 'LINEAR', keys }
}
