/** Moving, scaling and reversing keys in time. */
import { clamp } from '../../math/scalar'
import { LIMITS } from '../../model/limits'
import { get } from '../../model/query'
import { sameTime, tidyTime, timeOfFrame } from '../../model/time'
import type { Curve, Id, Key, NumberKey, Project } from '../../model/types'
import { changeKeys, spanOf, type Keyed, type KeySet } from './key-set'
import { storableHandles } from './segments'
import { changeTracks, growTo, merge, trackId } from './tracks'

/** The animation grows to hold keys that go past its end, and further than they were. */
function retime(start: Project, animation: Id, chosen: KeySet, timeFor: (time: number) => number): Keyed {
  const { fps } = get(start.animations, animation)
  const move = (key: Key): Key => ({ ...key, time: tidyTime(clamp(timeFor(key.time), 0, LIMITS.duration), fps) })
  const { project, keys } = changeKeys(start, animation, chosen, (old) => old.map(move))
  const [, end] = spanOf(keys)
  return { project: end > spanOf(chosen)[1] ? growTo(project, animation, end) : project, keys }
}

/** Moves keys together, over any that are in their way. They stop at the start, by whole frames if that is how they move. */
export function moveKeys(project: Project, animation: Id, keys: KeySet, frames: number): Keyed {
  const { fps } = get(project.animations, animation)
  const [first, last] = spanOf(keys)
  const round = Number.isInteger(frames) ? (room: number): number => Math.floor(room + 1e-3) : Number
  const allowed = clamp(frames, -round(first * fps), round((LIMITS.duration - last) * fps))
  return allowed === 0 || keys.size === 0
    ? { project, keys }
    : retime(project, animation, keys, (time) => time + allowed / fps)
}

/** Spreads or gathers keys about a time. With `snap`, each lands on a frame, and of several on one frame the last stays. */
export function scaleKeys(
  project: Project,
  animation: Id,
  keys: KeySet,
  about: number,
  factor: number,
  snap = true,
): Keyed {
  const { fps } = get(project.animations, animation)
  if (factor === 1) return { project, keys }
  return retime(project, animation, keys, (time) => {
    const scaled = about + (time - about) * factor
    return snap ? timeOfFrame(Math.round(scaled * fps + 1e-3), fps) : scaled
  })
}

const backwards = (curve: Curve): Curve =>
  typeof curve === 'string' ? curve : storableHandles([1 - curve[2], curve[3], 1 - curve[0], curve[1]])

/** Plays the chosen keys backwards within the time that they span. Each segment takes its curve along. */
export function reverseKeys(project: Project, animation: Id, chosen: KeySet): Keyed {
  const { fps } = get(project.animations, animation)
  const [from, to] = spanOf(chosen)
  return changeKeys(project, animation, chosen, (keys) =>
    keys.map((key, i) => {
      const time = tidyTime(from + to - key.time, fps)
      if (!('curve' in key)) return { ...key, time }
      const { curve, turn } = keys.at(i - 1) as NumberKey
      return { ...key, time, turn, curve: i > 0 ? backwards(curve) : curve }
    }),
  )
}

/** Gives every number a last key that is like its first, so that the animation loops without a jump. */
export function closeLoop(project: Project, animation: Id): Project {
  const { duration, tracks } = get(project.animations, animation)
  return changeTracks(project, animation, tracks.map(trackId), (keys, { property }) => {
    const [first, last] = [keys[0], keys[keys.length - 1]]
    const spinsHome =
      property === 'rotation' && sameTime(last.time, duration) && (Number(last.value) - Number(first.value)) % 360 === 0
    return !('curve' in first) || spinsHome ? keys : merge(keys, [{ ...first, time: duration }])
  })
}
