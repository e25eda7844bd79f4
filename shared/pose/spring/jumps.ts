/**
 * A held key gives way at once, while lags are known at steps alone. Blended across such a step, a lag would move a bone
 * before its key. So the step is cut at the jump, and has lags of its own on each side of the cut.
 */
import { TIME_EPSILON } from '../../model/time'
import { HELD, PACE, SEGMENT_SIZE, VALUE, type RigAnimation } from '../rig'

/** The first and the last jump within one step, as shares of the step. */
export interface Cut {
  readonly first: number
  readonly last: number
}

/** The earliest times at which the sampler gives the values after a jump, for the channels that are marked in `wanted`. */
function jumpTimesOf({ numbers, duration, loop }: RigAnimation, wanted: Uint8Array): number[] {
  const times: number[] = []
  for (const { target, delay, segments } of numbers) {
    if (wanted[target] !== 1) continue
    const wraps = loop && duration > 0 && delay !== 0
    const add = (time: number): number => times.push(wraps ? time - Math.floor(time / duration) * duration : time)
    for (let at = SEGMENT_SIZE; at + SEGMENT_SIZE < segments.length; at += SEGMENT_SIZE) {
      const before = at - SEGMENT_SIZE
      if (segments[before + PACE] === HELD && segments[before + VALUE] !== segments[at + VALUE])
        add(segments[at] + delay - TIME_EPSILON)
    }
    // Delayed keys that do not end as they start jump where they wrap round.
    if (wraps && segments[VALUE] !== segments[segments.length - 2 * SEGMENT_SIZE + VALUE])
      add(delay - Math.sign(delay) * 2 * TIME_EPSILON)
  }
  return times.filter((time) => time > 0 && time <= duration)
}

/** By the step that they lie in, where a step lasts so many `seconds`. */
export function cutsOf(animation: RigAnimation, wanted: Uint8Array, seconds: number): Map<number, Cut> {
  const cuts = new Map<number, Cut>()
  for (const time of jumpTimesOf(animation, wanted).sort((a, b) => a - b)) {
    const step = Math.ceil(time / seconds) - 1
    const share = time / seconds - step
    cuts.set(step, { first: cuts.get(step)?.first ?? share, last: share })
  }
  return cuts
}
