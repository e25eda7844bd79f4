import { InputError } from '../errors'
import { clamp } from '../math/scalar'
import { ANIMATION_DEFAULTS } from '../model/defaults'
import { LIMITS } from '../model/limits'
import { get, lineage, parentsFirst, subtreesOf } from '../model/query'
import { delayOf, lastFrameOf, sameTime, tidyTime, timeOfFrame } from '../model/time'
import { ownerOf } from '../model/tracks'
import type { Animation, Id, Key, Marker, Project } from '../model/types'
import type { Created } from './edited'
import { changeTracks, findTrack, merge, trackId } from './keys/tracks'
import { append, newIdentity, patch } from './records'

export function addAnimation(project: Project, name = 'animation'): Created {
  const fps = project.animations.at(-1)?.fps ?? ANIMATION_DEFAULTS.fps
  const animation = { ...newIdentity(project, 'animations', name), ...ANIMATION_DEFAULTS, duration: 1, fps }
  return { project: append(project, 'animations', animation), id: animation.id }
}

export function duplicateAnimation(project: Project, id: Id): Created {
  const original = get(project.animations, id)
  const copy = { ...original, ...newIdentity(project, 'animations', original.name) }
  return { project: append(project, 'animations', copy), id: copy.id }
}

/** Whether a loop is closed decides the automatic tangents at its ends, so those are worked out again. */
function retimed(project: Project, id: Id, changes: Partial<Animation>): Project {
  const { tracks } = get(project.animations, id)
  return changeTracks(patch(project, 'animations', id, changes), id, tracks.map(trackId), (keys) => keys)
}

export const setLooping = (project: Project, id: Id, loop: boolean): Project => retimed(project, id, { loop })

/** Keys past the new end are kept. An end that lay between two frames takes its keys to either, so a loop stays closed. */
export function setLength(project: Project, id: Id, frames: number): Project {
  const animation = get(project.animations, id)
  const [last, length] = [lastFrameOf(animation), clamp(Math.round(frames), 1, LIMITS.duration * animation.fps)]
  const duration = length / animation.fps
  if (last === length || Math.abs(last - length) >= 1) return retimed(project, id, { duration })
  const isOnEnd = ({ time }: Key): boolean => sameTime(time, animation.duration)
  return changeTracks(patch(project, 'animations', id, { duration }), id, animation.tracks.map(trackId), (keys) =>
    merge(
      keys.filter(
        (key) => !isOnEnd(key) && !(keys.some(isOnEnd) && key.time > duration && key.time < animation.duration),
      ),
      keys.filter(isOnEnd).map((key) => ({ ...key, time: timeOfFrame(length, animation.fps) })),
    ),
  )
}

/** Keys keep their times, so the motion keeps its speed. */
export function setFrameRate(project: Project, id: Id, fps: number): Project {
  return patch(project, 'animations', id, { fps: clamp(fps, 1, LIMITS.fps) })
}

/** Makes an animation take `factor` times as long, with its keys, markers and delays. */
export function stretchAnimation(project: Project, id: Id, factor: number): Project {
  const { name, fps, duration, tracks, markers, delays } = get(project.animations, id)
  function stretched(time: number): number {
    if (Math.abs(time * factor) > LIMITS.duration)
      throw new InputError(`“${name}” would be longer than the limit of ${LIMITS.duration} seconds.`)
    return tidyTime(time * factor, fps)
  }
  const moved = <T extends { readonly time: number }>(things: readonly T[]): T[] =>
    things.map((thing) => ({ ...thing, time: stretched(thing.time) }))
  const timed = { duration: stretched(duration), markers: moved(markers), delays: moved(delays) }
  return changeTracks(patch(project, 'animations', id, timed), id, tracks.map(trackId), moved)
}

/** Plays a bone's keys this many frames late. */
export function setDelay(project: Project, id: Id, bone: Id, frames: number): Project {
  const animation = get(project.animations, id)
  const time = clamp(timeOfFrame(frames, animation.fps), -LIMITS.duration, LIMITS.duration)
  if (time === delayOf(animation, bone)) return project
  const old = animation.delays.find((delay) => delay.bone === bone)
  const others = animation.delays.filter((delay) => delay.bone !== bone)
  return patch(project, 'animations', id, { delays: time === 0 ? others : [...others, { ...old, bone, time }] })
}

/**
 * Delays each bone by `frames` more than the one above it. The topmost keep their delays, and one bone stands for all
 * that are below it. A bone that has no keys has nothing to delay, so it first gets the rotation keys of its parent.
 */
export function stagger(start: Project, id: Id, bones: readonly Id[], frames: number): Project {
  const chain = bones.length === 1 ? subtreesOf(start.bones, bones) : new Set(bones)
  return parentsFirst(start.bones).reduce((project, bone) => {
    const animation = get(project.animations, id)
    const above = chain.has(bone.id)
      ? lineage(project, bone.id).find((other) => other !== bone && chain.has(other.id))
      : undefined
    if (!above) return project
    const model = animation.tracks.some((track) => ownerOf(track) === bone.id)
      ? undefined
      : findTrack(animation, above.id, 'rotation')
    const keyed = model
      ? changeTracks<Key>(project, id, [trackId({ ...model, target: bone.id })], () => model.keys)
      : project
    return setDelay(keyed, id, bone.id, Math.round(delayOf(animation, above.id) * animation.fps * 1000) / 1000 + frames)
  }, start)
}

/** Takes away the marker at a time, and puts in another. Either may be absent. */
export function changeMarker(project: Project, id: Id, time: number | null, marker: Marker | null): Project {
  const old = get(project.animations, id).markers.toSorted((a, b) => a.time - b.time)
  const markers = merge(
    old.filter((other) => time === null || !sameTime(other.time, time)),
    marker ? [marker] : [],
  )
  return JSON.stringify(markers) === JSON.stringify(old) ? project : patch(project, 'animations', id, { markers })
}
