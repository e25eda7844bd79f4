/** Putting a run of keys into a track, in place of those that it has in their span. */
import { frameAfter, frameBefore, TIME_EPSILON } from '../../model/time'
import type { Animation, Key, Property } from '../../model/types'
import { cutAt } from './cut'
import { indexAt, merge } from './tracks'
import { isStill, plainCopy, sameValue, stepped } from './values'

/**
 * What becomes of the frames outside the span. With `keep` they play as they did. So they do with `hold`, except that
 * the last new key holds if no key follows it. With `blend` the track moves to and from the keys next to the span.
 */
export type Edges = 'keep' | 'hold' | 'blend'

export interface Splice {
  readonly property: Property
  /** What shows where no key does. */
  readonly rest: Key
  readonly animation: Animation
  readonly edges: Edges
}

const keysBefore = (keys: readonly Key[], time: number): readonly Key[] => keys.slice(0, indexAt(keys, time))
const keysAfter = (keys: readonly Key[], time: number): readonly Key[] =>
  keys.filter((key) => key.time > time + TIME_EPSILON)

/** The keys that play as `old` does, up to the frame before `first`. */
function leadIn({ property, rest, animation }: Splice, old: readonly Key[], first: Key): readonly Key[] {
  if (first.time === 0 || !('curve' in first)) return keysBefore(old, first.time)
  const cut = cutAt(property, old, first.time, rest)
  const kept = keysBefore(cut, first.time)
  const [previous, replaced] = [kept.at(-1), cut[kept.length]]
  if (sameValue(replaced, first)) return kept
  if (!previous) return [stepped(plainCopy(replaced, 0))]
  if (isStill(property, previous, replaced)) return kept.with(-1, stepped(previous))
  const time = Math.max(frameBefore(first.time, animation.fps), previous.time)
  const shortened = keysBefore(cutAt(property, old, time, rest), first.time)
  return shortened.with(-1, stepped(shortened[shortened.length - 1]))
}

/** `last`, and the keys that play as `old` does from the frame after it. */
function leadOut({ property, rest, animation, edges }: Splice, old: readonly Key[], last: Key): readonly Key[] {
  const isAtEnd = last.time >= animation.duration - TIME_EPSILON
  if (isAtEnd || (edges === 'hold' && keysAfter(old, last.time).length === 0))
    return [last, ...keysAfter(old, last.time)]
  const cut = cutAt(property, old, last.time, rest)
  const replaced = cut[indexAt(cut, last.time)]
  if (sameValue(replaced, last)) return cut.slice(indexAt(cut, last.time))
  const time = Math.min(frameAfter(last.time, animation.fps), animation.duration)
  return [stepped(last), ...keysAfter(cutAt(property, old, time, rest), last.time)]
}

/** Pass the result through `pinTangents`, unless the edges blend. */
export function splice(job: Splice, old: readonly Key[], added: readonly Key[]): readonly Key[] {
  const [first, last] = [added[0], added[added.length - 1]]
  if (job.property !== 'event' && job.edges !== 'blend')
    return merge([], [...leadIn(job, old, first), ...added.slice(0, -1), ...leadOut(job, old, last)])
  // As with any first key, a new curve starts from its rest value.
  const start = old.length === 0 && 'curve' in first ? [job.rest] : old
  return merge([...keysBefore(start, first.time), ...keysAfter(start, last.time)], added)
}
