/** From SkelForm's keys, which hold whole values on whole frames, to ours. */
import { KEY_DEFAULTS } from '../../../model/defaults'
import type { Curve, Id, NumberKey, NumberProperty, NumberTrack } from '../../../model/types'
import { easingCurve } from '../../import/keys'
import { isSnap, type Key } from '../playback'
import type { KeysOf } from './context'

/** The animation that is being read. */
export interface CurrentAnimation {
  readonly name: string
  readonly fps: number
  readonly lastFrame: number
  readonly keysOf: KeysOf
}

export interface Channel {
  readonly target: Id
  readonly property: NumberProperty
  /** The key value that changes nothing. */
  readonly rest: number
  convert(value: number): number
}

/** A key has the handles of the segment that ends at it. */
function curveTo(key: Key, change: number): Curve {
  const { start_handle: start, end_handle: end } = key
  return isSnap(key) ? 'stepped' : easingCurve([start.x, start.y, end.x, end.y], change)
}

export const heldKey = (time: number, value: number): NumberKey => ({ time, value, ...KEY_DEFAULTS, curve: 'stepped' })

export function numberTrack(
  { fps }: CurrentAnimation,
  source: readonly Key[],
  { rest, convert, ...place }: Channel,
): NumberTrack {
  const keys = source.map(({ frame, value: given }, i): NumberKey => {
    const [value, next] = [convert(given), source.at(i + 1)]
    const change = next ? convert(next.value) - value : 0
    // Angles are plain numbers there, so a segment may go the long way round.
    const turn = place.property === 'rotation' && Math.abs(change) >= 179.99 ? 'direct' : 'shortest'
    return { time: frame / fps, value, ...KEY_DEFAULTS, curve: next ? curveTo(next, change) : 'linear', turn }
  })
  // Until its first key a value is at rest there, where ours would hold that key.
  const isLate = keys.length > 0 && keys[0].time > 0 && Math.abs(keys[0].value - rest) > 1e-6
  return { ...place, keys: isLate ? [heldKey(0, rest), ...keys] : keys }
}

/** What something is on each of these frames, where that differs from before. */
export function changesOf<T>(
  { fps }: CurrentAnimation,
  frames: readonly number[],
  valueAt: (frame: number) => T,
): { time: number; value: T }[] {
  return frames
    .map((frame) => ({ time: frame / fps, value: valueAt(frame) }))
    .filter(({ value }, i, all) => i === 0 || JSON.stringify(value) !== JSON.stringify(all[i - 1].value))
}
