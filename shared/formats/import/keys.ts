/** Makes the keys of other programs fit our tracks. */
import { storableHandles } from '../../edit/keys/segments'
import { wrapAngle } from '../../math/angle'
import { tidy } from '../../math/scalar'
import { isNumberTrack, PROPERTIES } from '../../model/properties'
import { sameTime } from '../../model/time'
import type { Curve, Key, Track } from '../../model/types'

/** Files round their times, to four decimals at the worst. */
const ON_FRAME = 1.01e-4

export function snapToFrame(time: number, fps: number): number {
  const onFrame = Math.round(time * fps) / fps
  return tidy(Math.max(Math.abs(time - onFrame) <= ON_FRAME ? onFrame : time, 0))
}

/** A Bézier as CSS has it, whose handles are shares of its segment's time and of its change. */
export function easingCurve([x1, y1, x2, y2]: readonly number[], change: number): Curve {
  return x1 === y1 && x2 === y2 ? 'linear' : storableHandles([x1, y1 * change, x2, (y2 - 1) * change])
}

/**
 * Puts keys on their frames and in order. Of several at one time, the last is the one that holds; the first still ends
 * the segment before, so it is put a moment earlier. A track with no keys gives none.
 */
export function settledTrack<T extends Track>(track: T, fps: number): T[] {
  const sorted = (track.keys as readonly Key[])
    .map((key) => ({ ...key, time: snapToFrame(key.time, fps) }))
    .sort((a, b) => a.time - b.time)
  const keys = sorted.flatMap((key, i) => {
    if (!sorted[i + 1] || !sameTime(key.time, sorted[i + 1].time)) return key
    const earlier = tidy(key.time - ON_FRAME)
    const isNeeded = track.property === 'event' || 'curve' in key
    return isNeeded && earlier > (sorted[i - 1]?.time ?? 0) ? { ...key, time: earlier } : []
  })
  return keys.length > 0 ? [{ ...track, keys }] : []
}

/** For formats that do not say whether an animation loops: nearly all of what moves must end where it began. */
export function endsAsItStarts(tracks: readonly Track[]): boolean {
  const moving = tracks.filter(isNumberTrack).filter(({ keys }) => keys.some(({ value }) => value !== keys[0].value))
  const open = moving.filter(({ property, keys }) => {
    const change = keys[keys.length - 1].value - keys[0].value
    return (
      Math.abs(property === 'rotation' ? wrapAngle(change) : change) >
      (PROPERTIES[property].relation === 'add' ? 1 : 0.02)
    )
  })
  return open.length <= moving.length / 4
}
