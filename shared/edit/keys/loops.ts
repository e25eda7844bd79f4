/** Closed loops: animations whose curves end as they start. */
import { shortestTurn } from '../../math/angle'
import { tidy } from '../../math/scalar'
import { wraps } from '../../model/properties'
import { delayOf, sameTime, TIME_EPSILON } from '../../model/time'
import type { TrackName } from '../../model/tracks/kind'
import type { Animation, Key, NumberKey, Property } from '../../model/types'
import { storable } from '../records'
import { changeOver } from './segments'
import { sameValue } from './values'

const isCurve = (keys: readonly Key[]): boolean => keys.length > 0 && 'curve' in keys[0]

/** Whether a curve has a key on the last frame of a loop, with the value that it starts with. */
export function endsAsItStarts(property: Property, keys: readonly Key[], { loop, duration }: Animation): boolean {
  const [first, last] = [keys[0], keys[keys.length - 1]]
  if (!loop || keys.length < 2 || !isCurve(keys) || !sameTime(last.time, duration)) return false
  return wraps(property)
    ? Math.abs(shortestTurn(first.value as number, last.value as number)) < 1e-5
    : sameValue(first, last)
}

/** Whether something moves, and all that does ends as it starts. */
export function isClosedLoop(animation: Animation): boolean {
  const moving = animation.tracks.filter(({ keys }) => keys.length > 1 && isCurve(keys))
  return (
    moving.some(({ keys }) => keys.length > 2) &&
    moving.every(({ property, keys }) => endsAsItStarts(property, keys, animation))
  )
}

/**
 * A curve with a last key that is like its first. A delayed bone's poses may lie on both sides of the seam, so its curve
 * is carried across from the last to the first.
 */
export function closed({ target, property }: TrackName, keys: readonly Key[], animation: Animation): readonly Key[] {
  if (!isCurve(keys) || endsAsItStarts(property, keys, { ...animation, loop: true })) return keys
  const end = tidy(animation.duration)
  const endingWith = (key: Key): Key[] => [
    ...keys.filter(({ time }) => time < end - TIME_EPSILON),
    { ...key, time: end },
    ...keys.filter(({ time }) => time > end + TIME_EPSILON),
  ]
  const [first, last] = [keys[0], keys[keys.length - 1]] as NumberKey[]
  if (delayOf(animation, target) === 0 || first.time === 0 || last.time > end) return endingWith(first)
  const share = last.curve === 'stepped' ? 0 : (end - last.time) / (end - last.time + first.time)
  const seam = { ...last, value: storable(last.value + changeOver(property, last, first) * share) }
  return [{ ...seam, time: 0 }, ...endingWith(seam)]
}

/**
 * The rule for every change of a track from `old` to `keys`: in a closed loop, a curve that begins to move is closed
 * too, and a curve's last key follows its first. Changing the last key is the way to open a loop.
 */
export function keepClosed(
  ref: TrackName,
  old: readonly Key[],
  keys: readonly Key[],
  animation: Animation,
): readonly Key[] {
  if (!animation.loop || keys.length < 2 || !isCurve(keys)) return keys
  const [first, last] = [keys[0], keys[keys.length - 1]]
  if (old.length < 2) {
    const stopsShort = last.time < animation.duration - TIME_EPSILON
    return stopsShort && isClosedLoop(animation) ? closed(ref, keys, animation) : keys
  }
  const oldLast = old[old.length - 1]
  const startsAnew = first.time <= old[0].time && !sameValue(first, old[0])
  const endsAsBefore = last.time === oldLast.time && sameValue(last, oldLast)
  if (!startsAnew || !endsAsBefore || !endsAsItStarts(ref.property, old, animation)) return keys
  if (old.length === 2 && !isClosedLoop(animation)) return keys
  // A rotation may end whole turns from its start.
  const value =
    typeof first.value === 'number'
      ? storable((last.value as number) + first.value - (old[0].value as number))
      : first.value
  return keys.with(-1, { ...last, value } as Key)
}
