/** Playing one track's keys backwards, so that each frame shows what its mirror image in time showed. */
import { frameAfter, sameTime, tidyTime, TIME_EPSILON } from '../../model/time'
import type { Animation, Curve, Key, NumberKey, Property } from '../../model/types'
import { cutAt, keysOver } from './cut'
import { storableHandles } from './segments'
import { indexAt, merge } from './tracks'
import { holds, plainCopy, sameValue, stepped } from './values'

export interface Reversal {
  readonly property: Property
  /** What shows where no key does. */
  readonly rest: Key
  readonly animation: Animation
  readonly span: readonly [from: number, to: number]
}

/** A deform key's curve rises from 0 to 1 whichever way it is played, so it is also turned upside down. */
function backwards(property: Property, curve: Curve): Curve {
  if (typeof curve === 'string') return curve
  const sign = property === 'deform' ? -1 : 1
  return storableHandles([1 - curve[2], curve[3] * sign, 1 - curve[0], curve[1] * sign])
}

/**
 * Each segment takes its curve along. A hold shows its key's value up to the frame before the next key, so backwards it
 * starts a frame after that key.
 */
function mirrored({ property, animation: { fps }, span: [from, to] }: Reversal, keys: readonly Key[]): Key[] {
  const timeOf = ({ time }: Key): number => tidyTime(from + to - time, fps)
  if (property === 'event') return keys.map((key) => ({ ...key, time: timeOf(key) })).reverse()
  const reversed = keys.flatMap((key, i): Key[] => {
    // The key that ends up last leads on as the last one did.
    const [segment, next] = [keys.at(i - 1) as NumberKey, keys.at(i + 1)]
    const time = timeOf(key)
    const shape = 'curve' in key && { curve: i > 0 ? backwards(property, segment.curve) : segment.curve }
    const moved = { ...key, time, ...shape, ...('turn' in key && { turn: segment.turn }) } as Key
    if (!next || !holds(property, key) || sameValue(key, next)) return [moved]
    const start = frameAfter(timeOf(next), fps)
    if (start >= time - TIME_EPSILON) return [moved]
    const isEnd = sameTime(time, to)
    const isIdle = holds(property, moved) && !isEnd
    return isIdle ? [{ ...moved, time: start }] : [moved, stepped(plainCopy(key, start))]
  })
  return reversed.reverse()
}

/** A slot and the draw order are at rest before their first key. Backwards, they are so after their last. */
function reverseAll(job: Reversal, keys: readonly Key[]): readonly Key[] {
  const { rest, animation } = job
  const reversed = mirrored(job, keys)
  if ('curve' in rest || job.property === 'event') return reversed
  const [first, last] = [reversed[0], reversed[reversed.length - 1]]
  const after = frameAfter(tidyTime(job.span[0] + job.span[1] - keys[0].time, animation.fps), animation.fps)
  const returns = keys[0].time > 0 && !sameValue(last, rest) && after <= animation.duration + TIME_EPSILON
  return [
    ...(first.time > 0 && !sameValue(first, rest) ? [plainCopy(first, 0)] : []),
    ...reversed,
    ...(returns ? [plainCopy(rest, after)] : []),
  ]
}

/** What holds past the end of the span goes on showing there. */
function reverseWithin(job: Reversal, keys: readonly Key[]): readonly Key[] {
  const { property, rest, span, animation } = job
  const inside = keysOver(property, keys, span, rest)
  const cut = cutAt(property, cutAt(property, keys, span[0], rest), span[1], rest)
  const reversed = mirrored(job, inside)
  const [oldLast, after] = [inside[inside.length - 1], frameAfter(span[1], animation.fps)]
  const [earlier, later] = [cut.slice(0, indexAt(cut, span[0])), cut.slice(indexAt(cut, span[1]) + 1)]
  const resumes =
    holds(property, oldLast) &&
    !sameValue(oldLast, reversed[reversed.length - 1]) &&
    after < (later.at(0)?.time ?? Infinity) - TIME_EPSILON &&
    after <= animation.duration + TIME_EPSILON
  return [...earlier, ...reversed, ...(resumes ? [stepped(plainCopy(oldLast, after))] : []), ...later]
}

/** The track's new keys, and those among them that stand for the chosen ones. Pass them through `pinTangents`. */
export function reverseTrack(
  job: Reversal,
  keys: readonly Key[],
  chosen: ReadonlySet<number>,
): { keys: readonly Key[]; made: readonly Key[] } {
  const isInside = ({ time }: Key): boolean => time >= job.span[0] - TIME_EPSILON && time <= job.span[1] + TIME_EPSILON
  const others = keys.filter(({ time }) => !chosen.has(time))
  if (job.property === 'event' || others.some(isInside)) {
    const made = mirrored(
      job,
      keys.filter(({ time }) => chosen.has(time)),
    )
    return { keys: merge(others, made), made }
  }
  const all = others.length === 0 ? reverseAll(job, keys) : reverseWithin(job, keys)
  return { keys: all, made: all.filter(isInside) }
}
