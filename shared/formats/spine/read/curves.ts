/** Spine's keys and curves as ours. */
import { storableHandles } from '../../../edit/keys/segments'
import { shortestTurn } from '../../../math/angle'
import { KEY_DEFAULTS } from '../../../model/defaults'
import type { Curve, Id, NumberKey, NumberProperty, NumberTrack } from '../../../model/types'
import { easingCurve } from '../../import/keys'
import type { SpineKey } from './schema'

/**
 * The curve from a key to the next, for one of the values that they hold. Before version 4 all of those share one curve,
 * whose handles are shares of the segment; since then each has its own, in seconds and in its own units.
 */
export function curveOf(
  key: SpineKey,
  next: SpineKey | undefined,
  channel: number,
  [from, to]: readonly number[],
  isOld: boolean,
): Curve {
  const { curve, time, c2, c3, c4 } = key
  if (curve === 'stepped') return curve
  if (!next || curve === undefined || typeof curve === 'string' || next.time <= time) return 'linear'
  if (typeof curve === 'number') return easingCurve([curve, c2, c3, c4], to - from)
  if (curve.length < (isOld ? 4 : channel * 4 + 4)) return 'linear'
  if (isOld) return easingCurve(curve, to - from)
  const [time1, value1, time2, value2] = curve.slice(channel * 4)
  return storableHandles([
    (time1 - time) / (next.time - time),
    value1 - from,
    (time2 - time) / (next.time - time),
    value2 - to,
  ])
}

export interface Channel<Key> {
  readonly target: Id
  readonly property: NumberProperty
  /** Its place among the curves of a key. Null for a value that holds from key to key. */
  readonly channel: number | null
  /** The key value that leaves the rest pose as it is. In Spine that shows until the first key. */
  readonly neutral: number
  valueOf(key: Key): number
}

export function numberTrack<Key extends SpineKey>(
  source: readonly Key[],
  { target, property, channel, neutral, valueOf }: Channel<Key>,
  isOld: boolean,
): NumberTrack {
  const keys = source.map((key, i): NumberKey => {
    const [value, next] = [valueOf(key), source.at(i + 1)]
    const wanted = next ? valueOf(next) : value
    // Before version 4 a bone turns the short way; since then, directly.
    const end = property === 'rotation' && isOld ? value + shortestTurn(value, wanted) : wanted
    const turn = property === 'rotation' && Math.abs(end - value) >= 180 && !isOld ? 'direct' : 'shortest'
    return {
      ...KEY_DEFAULTS,
      time: key.time,
      value,
      turn,
      curve: channel === null ? 'stepped' : curveOf(key, next, channel, [value, end], isOld),
    }
  })
  const isLate = keys.length > 0 && keys[0].time > 0 && keys[0].value !== neutral
  return {
    target,
    property,
    keys: isLate ? [{ ...KEY_DEFAULTS, time: 0, value: neutral, curve: 'stepped' }, ...keys] : keys,
  }
}
