/** The three kinds of track that an export uses. */
import type { RigEvent } from '../../../pose/rig'
import type { BakedKey } from '../../bake/baked'
import { earlyTime } from '../../bake/numbers'
import { array, dictionary, FINE, float, numbers, quoted } from './values'

export interface Track {
  readonly type: 'bezier' | 'value' | 'method'
  /** From the root to a node, and on to its property. */
  readonly path: string
  readonly interpolation: number
  readonly keys: string
  /** Whether it ends on another value than it starts with. */
  readonly isOpen: boolean
}

export interface ValueKey {
  readonly time: number
  /** Spelled. */
  readonly value: string
  /** Whether it goes to the next in a straight line. If not, it holds. */
  readonly glides?: boolean
}

const [NEAREST, LINEAR, LINEAR_ANGLE] = [0, 1, 3]

/**
 * A Bézier track has no steps. With a level handle this many times as long as its segment, the curve is still at its
 * first value when the time is up. Two keys close together would show a pose between them now and then.
 */
const HOLD = 1000

/** In seconds, and as a share of later times: Godot takes keys that are nearer than this for one. */
const SAME_TIME = 2e-5

const floats = (values: readonly number[]): string => numbers('PackedFloat32Array', values, FINE)
const timesOf = (keys: readonly { time: number }[]): string => floats(keys.map(({ time }) => earlyTime(time)))

/** `factor` takes a value to Godot's unit. Cross-fades take an angle the short way round. */
export function bezierTrack(path: string, keys: readonly BakedKey[], factor: number, isAngle: boolean): Track {
  const points = keys.flatMap(({ time, values: [value], curve }, i) => {
    const before = i > 0 ? keys[i - 1] : null
    const span = (keys.at(i + 1)?.time ?? time) - time
    const arriving =
      before && typeof before.curve === 'object'
        ? [(before.curve[0][2] - 1) * (time - before.time), before.curve[0][3] * factor]
        : [0, 0]
    const leaving =
      typeof curve === 'object'
        ? [curve[0][0] * span, curve[0][1] * factor]
        : [curve === 'stepped' ? span * HOLD : 0, 0]
    return [value * factor, ...arriving, ...leaving]
  })
  const modes = keys.map(() => 0)
  return {
    type: 'bezier',
    path,
    interpolation: isAngle ? LINEAR_ANGLE : LINEAR,
    keys: dictionary([
      ['handle_modes', numbers('PackedInt32Array', modes)],
      ['points', floats(points)],
      ['times', timesOf(keys)],
    ]),
    isOpen: Math.abs(points[0] - points[points.length - 5]) > 1e-6,
  }
}

/**
 * It is continuous even if all its keys hold. A discrete key is set only as it is passed, so an animation that is fading
 * out could have the last word.
 */
export function valueTrack(path: string, keys: readonly ValueKey[]): Track {
  const isGliding = keys.some(({ glides }) => glides)
  return {
    type: 'value',
    path,
    interpolation: isGliding ? LINEAR : NEAREST,
    keys: dictionary([
      ['times', timesOf(keys)],
      ['transitions', floats(keys.map(({ glides }) => (isGliding && !glides ? 0 : 1)))],
      ['update', '0'],
      ['values', array(keys.map(({ value }) => value))],
    ]),
    isOpen: keys[0].value !== keys[keys.length - 1].value,
  }
}

function callOf({ name, value }: RigEvent): string {
  const spelled = value === null ? 'null' : typeof value === 'string' ? quoted(value) : float(value)
  return dictionary([
    ['args', array(['&"event"', quoted(name), spelled])],
    ['method', '&"emit_signal"'],
  ])
}

/** A track has one key at a time, so events that coincide go on further tracks. */
export function eventTracks(events: readonly RigEvent[]): Track[] {
  const lanes: RigEvent[][] = []
  for (const event of events) {
    const lane = lanes.find((known) => event.time - known[known.length - 1].time > SAME_TIME * Math.max(event.time, 1))
    if (lane) lane.push(event)
    else lanes.push([event])
  }
  return lanes.map((lane) => ({
    type: 'method',
    path: '.',
    interpolation: LINEAR,
    keys: dictionary([
      ['times', timesOf(lane)],
      ['transitions', floats(lane.map(() => 1))],
      ['values', array(lane.map(callOf))],
    ]),
    isOpen: false,
  }))
}
