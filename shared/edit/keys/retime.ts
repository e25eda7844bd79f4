/** Moving, scaling and reversing keys in time. */
import { clamp } from '../../math/scalar'
import { LIMITS } from '../../model/limits'
import { isNumberTrack } from '../../model/properties'
import { get } from '../../model/query'
import { delayOf, sameTime, tidyTime } from '../../model/time'
import type { Curve, Id, NumberKey, Project } from '../../model/types'
import { setLength } from '../animations'
import { storable } from '../records'
import { changeKeys, countOf, spanOf, type Keyed, type KeySet } from './key-set'
import { changeOver, storableHandles } from './segments'
import { changeTracks, growTo, merge, trackId } from './tracks'

/** `timesFor` is given the chosen times of one track. The animation grows to hold keys that go past its end, and further than they were. */
function retime(start: Project, animation: Id, chosen: KeySet, timesFor: (times: number[]) => number[]): Keyed {
  const { fps } = get(start.animations, animation)
  const { project, keys } = changeKeys(start, animation, chosen, (old) => {
    const times = timesFor(old.map(({ time }) => time))
    return old.map((key, i) => ({ ...key, time: tidyTime(clamp(times[i], 0, LIMITS.duration), fps) }))
  })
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
    : retime(project, animation, keys, (times) => times.map((time) => time + allowed / fps))
}

/**
 * Spreads or gathers keys about a time. With `snap` each lands on a frame, unless it would meet another there. When all
 * the keys of an animation are scaled about its start, so is its length.
 */
export function scaleKeys(start: Project, id: Id, chosen: KeySet, about: number, factor: number, snap = true): Keyed {
  const { fps, duration, tracks } = get(start.animations, id)
  if (factor === 1) return { project: start, keys: chosen }
  const frameOf = (time: number): number => Math.round(time * fps + 1e-3)
  const { project, keys } = retime(start, id, chosen, (times) => {
    const scaled = times.map((time) => about + (time - about) * factor)
    const isAlone = (i: number): boolean =>
      [i - 1, i + 1].every((other) => frameOf(scaled[other]) !== frameOf(scaled[i]))
    return scaled.map((time, i) => (snap && isAlone(i) ? frameOf(time) / fps : time))
  })
  const isWhole = about === 0 && countOf(chosen) === tracks.reduce((sum, track) => sum + track.keys.length, 0)
  const length = Math.max(frameOf(duration * factor), Math.ceil(spanOf(keys)[1] * fps - 1e-3))
  return { project: isWhole && sameTime(spanOf(chosen)[1], duration) ? setLength(project, id, length) : project, keys }
}

const backwards = (curve: Curve): Curve =>
  typeof curve === 'string' ? curve : storableHandles([1 - curve[2], curve[3], 1 - curve[0], curve[1]])

/** For deform keys, whose curves rise from 0 to 1 whichever way they are played. */
const upsideDown = (curve: Curve): Curve =>
  typeof curve === 'string' ? curve : storableHandles([curve[0], -curve[1], curve[2], -curve[3]])

/** Plays the chosen keys backwards within the time that they span. Each segment takes its curve along. */
export function reverseKeys(project: Project, animation: Id, chosen: KeySet): Keyed {
  const { fps } = get(project.animations, animation)
  const [from, to] = spanOf(chosen)
  return changeKeys(project, animation, chosen, (keys) =>
    keys.map((key, i) => {
      const time = tidyTime(from + to - key.time, fps)
      if (!('curve' in key)) return { ...key, time }
      const { curve, turn } = keys.at(i - 1) as NumberKey
      if (!('turn' in key)) return { ...key, time, curve: i > 0 ? upsideDown(backwards(curve)) : curve }
      return { ...key, time, turn, curve: i > 0 ? backwards(curve) : curve }
    }),
  )
}

/**
 * Gives every number and mesh a last key that is like its first, so that the animation loops without a jump. A delayed bone's
 * poses may lie on both sides of the seam, so its curve is carried across from the last to the first.
 */
export function closeLoop(start: Project, id: Id): Project {
  const animation = get(start.animations, id)
  const { duration, tracks } = animation
  const deforms = tracks.filter(({ property }) => property === 'deform').map(trackId)
  const project = changeTracks(start, id, deforms, (keys) => merge(keys, [{ ...keys[0], time: duration }]))
  return changeTracks<NumberKey>(
    project,
    id,
    tracks.filter(isNumberTrack).map(trackId),
    (keys, { target, property }) => {
      const [first, last] = [keys[0], keys[keys.length - 1]]
      if (sameTime(last.time, duration) && property === 'rotation' && (last.value - first.value) % 360 === 0)
        return keys
      if (delayOf(animation, target) === 0 || first.time === 0 || last.time > duration)
        return merge(keys, [{ ...first, time: duration }])
      const share = last.curve === 'stepped' ? 0 : (duration - last.time) / (duration - last.time + first.time)
      const value = storable(last.value + changeOver(property, last, first) * share)
      return merge(
        keys,
        [0, duration].map((time) => ({ ...last, time, value })),
      )
    },
  )
}
