/** Moving, scaling and reversing keys in time. */
import { clamp } from '../../math/scalar'
import { LIMITS } from '../../model/limits'
import { get } from '../../model/query'
import { sameTime, tidyTime } from '../../model/time'
import { ownerOf, restKey } from '../../model/tracks'
import type { Id, Project } from '../../model/types'
import { setLength } from '../animations'
import { patch } from '../records'
import { changeKeys, hasEveryKey, spanOf, type Keyed, type KeySet } from './key-set'
import { closed } from './loops'
import { reverseTrack } from './reverse'
import { pinTangents } from './tangents'
import { changeTracks, growTo, merge, trackId, type TrackId } from './tracks'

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

/** Keys stop at the start, by whole frames if that is how they move. */
function allowedShift(keys: KeySet, frames: number, fps: number): number {
  const [first, last] = spanOf(keys)
  const round = Number.isInteger(frames) ? (room: number): number => Math.floor(room + 1e-3) : Number
  return clamp(frames, -round(first * fps), round((LIMITS.duration - last) * fps))
}

/** Moves keys together. They replace the keys that they land on, and no others. */
export function moveKeys(project: Project, animation: Id, keys: KeySet, frames: number): Keyed {
  const { fps } = get(project.animations, animation)
  const allowed = allowedShift(keys, frames, fps)
  return allowed === 0 || keys.size === 0
    ? { project, keys }
    : retime(project, animation, keys, (times) => times.map((time) => time + allowed / fps))
}

/** As `moveKeys`, but the originals stay, unless a copy lands on them. */
export function duplicateKeys(start: Project, id: Id, chosen: KeySet, frames: number): Keyed {
  const { fps } = get(start.animations, id)
  const shift = allowedShift(chosen, frames, fps) / fps
  if (shift === 0) return { project: start, keys: chosen }
  const timeOf = (time: number): number => tidyTime(time + shift, fps)
  const copies = new Map([...chosen].map(([track, times]) => [track, new Set([...times].map(timeOf))]))
  const project = changeTracks(growTo(start, id, spanOf(copies)[1]), id, chosen.keys(), (keys, _, track) =>
    merge(
      keys,
      keys.filter(({ time }) => chosen.get(track)?.has(time)).map((key) => ({ ...key, time: timeOf(key.time) })),
    ),
  )
  return { project, keys: copies }
}

/**
 * Spreads or gathers keys about a time. With `snap` each lands on a frame, unless it would meet another there. All the
 * keys of an animation take its markers and delays along, and its length if they reach its end.
 */
export function scaleKeys(start: Project, id: Id, chosen: KeySet, about: number, factor: number, snap = true): Keyed {
  const { fps, duration, tracks, markers, delays } = get(start.animations, id)
  if (factor === 1) return { project: start, keys: chosen }
  const frameOf = (time: number): number => Math.round(time * fps + 1e-3)
  function timesFor(times: number[]): number[] {
    const scaled = times.map((time) => about + (time - about) * factor)
    const isAlone = (i: number): boolean =>
      [i - 1, i + 1].every((other) => frameOf(scaled[other]) !== frameOf(scaled[i]))
    return scaled.map((time, i) => (snap && isAlone(i) ? frameOf(time) / fps : time))
  }
  const { project, keys } = retime(start, id, chosen, timesFor)
  if (!hasEveryKey(chosen, tracks)) return { project, keys }

  const length = Math.max(frameOf(duration * factor), Math.ceil(spanOf(keys)[1] * fps - 1e-3))
  const fitted = about === 0 && sameTime(spanOf(chosen)[1], duration) ? setLength(project, id, length) : project
  const end = get(fitted.animations, id).duration
  const ordered = markers.toSorted((a, b) => a.time - b.time)
  const times = timesFor(ordered.map(({ time }) => time))
  const timing = {
    markers: ordered.map((marker, i) => ({ ...marker, time: tidyTime(clamp(times[i], 0, end), fps) })),
    delays: delays.map((delay) => ({
      ...delay,
      time: tidyTime(clamp(delay.time * factor, -LIMITS.duration, LIMITS.duration), fps),
    })),
  }
  return { project: patch(fitted, 'animations', id, timing), keys }
}

/**
 * Plays the chosen keys backwards within the time that they span. A bone that has all its keys among them plays as
 * much early as it played late, and all the keys of an animation take its markers along.
 */
export function reverseKeys(start: Project, id: Id, chosen: KeySet): Keyed {
  const animation = get(start.animations, id)
  const { tracks, markers, delays, fps } = animation
  const span = spanOf(chosen)
  const made = new Map<TrackId, ReadonlySet<number>>()
  const project = changeTracks(start, id, chosen.keys(), (keys, ref, track) => {
    const job = { property: ref.property, rest: restKey(start, ref), animation, span }
    const reversed = reverseTrack(job, keys, chosen.get(track) ?? new Set())
    made.set(track, new Set(reversed.made.map(({ time }) => time)))
    return pinTangents(ref.property, reversed.keys, animation)
  })
  const isReversed = (bone: Id): boolean => {
    const own = tracks.filter((track) => ownerOf(track) === bone)
    return own.length > 0 && hasEveryKey(chosen, own)
  }
  const mirrored = (time: number): number =>
    hasEveryKey(chosen, tracks) && time >= span[0] && time <= span[1] ? tidyTime(span[0] + span[1] - time, fps) : time
  const timing = {
    markers: markers.map((marker) => ({ ...marker, time: mirrored(marker.time) })).sort((a, b) => a.time - b.time),
    delays: delays.map((delay) => (isReversed(delay.bone) ? { ...delay, time: -delay.time } : delay)),
  }
  const isSame = JSON.stringify(timing) === JSON.stringify({ markers, delays })
  return { project: isSame ? project : patch(project, 'animations', id, timing), keys: made }
}

/** Gives every number and mesh a last key that is like its first, so that the animation loops without a jump. */
export function closeLoop(project: Project, id: Id): Project {
  const animation = get(project.animations, id)
  return changeTracks(project, id, animation.tracks.map(trackId), (keys, ref) => closed(ref, keys, animation))
}
