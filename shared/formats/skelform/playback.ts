/** What SkelForm's keys give on each frame, and how angles go between its terms and ours under a mirror. */
import { bezierParameter } from '../../math/bezier'
import type { Keyframe } from './schema'

/** It has the handles of the segment that ends at it. */
export type Key = Pick<Keyframe, 'frame' | 'value' | 'start_handle' | 'end_handle'>
export type Ease = Pick<Key, 'start_handle' | 'end_handle'>

/** For each frame: -1 where a bone is mirrored, 0 where it is flat, or else 1. */
export type Mirrors = Int8Array

/** Both handles at this height mark a jump. */
const SNAP_HEIGHT = 999
export const SNAP: Ease = { start_handle: { x: 0, y: SNAP_HEIGHT }, end_handle: { x: 1, y: SNAP_HEIGHT } }
/** With handles at the thirds, the runtimes' search for a curve's parameter is exact. */
export const STRAIGHT: Ease = { start_handle: { x: 1 / 3, y: 1 / 3 }, end_handle: { x: 2 / 3, y: 2 / 3 } }

export const isSnap = ({ start_handle, end_handle }: Ease): boolean =>
  start_handle.y === SNAP_HEIGHT && end_handle.y === SNAP_HEIGHT

/** One coordinate of a Bézier from 0 to 1. */
export const cubic = (first: number, second: number, s: number): number =>
  s * (3 * (1 - s) * ((1 - s) * first + s * second) + s * s)

function valueBetween(from: Key, to: Key | undefined, frame: number): number {
  if (!to || isSnap(to) || frame === from.frame) return from.value
  const { start_handle: start, end_handle: end } = to
  const s = bezierParameter(start.x, end.x, (frame - from.frame) / (to.frame - from.frame))
  return from.value + (to.value - from.value) * cubic(start.y, end.y, s)
}

/** On so many frames from 0. Until its first key a value is at rest. */
function valuesOf(keys: readonly Key[], rest: number, frames: number): Float64Array {
  let next = 0
  return Float64Array.from({ length: frames }, (_, frame) => {
    while (next < keys.length && keys[next].frame <= frame) next++
    return next === 0 ? rest : valueBetween(keys[next - 1], keys.at(next), frame)
  })
}

/** After one more factor of scale, which has these keys. */
export function mirrorsUnder(above: Mirrors, keys: readonly Key[], rest: number): Mirrors {
  if (keys.length === 0 && rest > 0) return above
  const scales = valuesOf(keys, rest, above.length)
  return above.map((sign, frame) => sign * Math.sign(scales[frame]))
}

/**
 * Negates an angle on the frames where the parent is mirrored, which takes our keys to SkelForm's and theirs to ours. A
 * segment stays whole unless the mirror changes within it. The first key is on frame 0.
 */
export function mirrored(keys: readonly Key[], rest: number, mirrors: Mirrors): Key[] {
  const signs = mirrors.map((sign) => sign || 1)
  const values = valuesOf(keys, rest, signs.length).map((value, frame) => value * signs[frame])
  const keyOn = (frame: number, { start_handle, end_handle }: Ease): Key => ({
    frame,
    value: values[frame],
    start_handle,
    end_handle,
  })
  const result = [keyOn(0, STRAIGHT)]
  const ends = [...keys.map((key, i) => (i === 0 ? { ...key, ...SNAP } : key)), null]
  let from = 0
  for (const key of ends) {
    const to = key?.frame ?? signs.length - 1
    if (signs.subarray(from, to + 1).every((sign) => sign === signs[from])) {
      if (key && to > from) result.push(keyOn(to, key))
    } else {
      for (let frame = from + 1; frame <= to; frame++) {
        const flips = signs[frame] !== signs[frame - 1]
        const isHeld = frame < to && values[frame - 1] === values[frame] && values[frame] === values[frame + 1]
        if (!isHeld) result.push(keyOn(frame, flips ? SNAP : STRAIGHT))
      }
    }
    from = to
  }
  return result
}
