/** Keys as frames, each of which says how long it lasts. */
import type { BakedAnimation, BakedKey } from '../../bake/baked'
import { curveOf } from './curves'

export interface Frame {
  /** In frames. */
  readonly duration: number
  readonly curve?: readonly number[]
}

export type Clock = Pick<BakedAnimation, 'duration' | 'fps'>

export const frameAt = (time: number, { fps }: Clock): number => Math.round(time * fps)

/** The runtime has no animation shorter than a frame. */
export const lengthOf = (clock: Clock): number => Math.max(frameAt(clock.duration, clock), 1)

/** The first key must be at 0 s. */
export function framesOf<Key extends { readonly time: number }>(
  keys: readonly Key[],
  clock: Clock,
  fieldsOf: (key: Key, next: Key | undefined) => object,
): Frame[] {
  return keys.map((key, i) => {
    const next = keys.at(i + 1)
    const end = next ? frameAt(next.time, clock) : lengthOf(clock)
    return { duration: end - frameAt(key.time, clock), ...fieldsOf(key, next) }
  })
}

/** A frame holds unless it says otherwise. The last must, or it would go back towards the first. */
export function tweensOf(
  keys: readonly BakedKey[],
  clock: Clock,
  fieldsOf: (values: readonly number[], next?: readonly number[]) => object,
): Frame[] {
  return framesOf(keys, clock, ({ values, curve }, next) => ({
    ...(next && curve !== 'stepped' && (curve === 'linear' ? { tweenEasing: 0 } : { curve: curveOf(curve[0]) })),
    ...fieldsOf(values, next?.values),
  }))
}
