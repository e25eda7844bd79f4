/** What a choice of keys stands for when it is pasted: the motion over its span, and not its keys alone. */
import { chainOn } from '../../model/constraints/ik'
import { PROPERTIES_OF } from '../../model/properties'
import { subtreesOf } from '../../model/query'
import { TIME_EPSILON } from '../../model/time'
import { ownerOf, restKey } from '../../model/tracks'
import type { Animation, Bone, Key, Project, Track } from '../../model/types'
import { shifted, type CopiedTracks } from './copied-tracks'
import { keysOver } from './cut'
import { chosenTracks, spanOf, type KeySet } from './key-set'
import { findTrack, trackId, tracksById, type TrackRef } from './tracks'
import { twinBone } from './twins'

export interface CopiedKeys {
  /** The document and the animation as they were when the keys were copied. */
  readonly source: Project
  readonly animation: Animation
  readonly keys: KeySet
}

/** Whether all the keys that a track has within the span were chosen. */
function isUnbroken({ keys }: CopiedKeys, track: Track): boolean {
  const [from, to] = spanOf(keys)
  const chosen = keys.get(trackId(track))
  return track.keys.every(({ time }) => time < from - TIME_EPSILON || time > to + TIME_EPSILON || chosen?.has(time))
}

/** Whether the choice has all the keys within its span, and so stands for the whole rig. Events are no part of a pose. */
export const isWholeRig = (copied: CopiedKeys): boolean =>
  copied.animation.tracks.every((track) => track.property === 'event' || isUnbroken(copied, track))

/** What properties do over the span, with a key at each end of it, whether they have keys there or not. */
export function motionOf({ source, animation, keys }: CopiedKeys, refs: readonly TrackRef[]): CopiedTracks {
  const span = spanOf(keys)
  const tracks = refs.map(({ target, property }) => {
    const own: readonly Key[] = findTrack(animation, target, property)?.keys ?? []
    return { target, property, keys: keysOver(property, own, span, restKey(source, { target, property })) } as Track
  })
  return shifted(tracks, (time) => time - span[0])
}

/** The chosen tracks. Those that had no key left out play over the whole span as they did. */
export function spanTracks(copied: CopiedKeys): CopiedTracks {
  const [from] = spanOf(copied.keys)
  return chosenTracks(copied.animation, copied.keys).flatMap((chosen) => {
    const track = tracksById(copied.animation).get(trackId(chosen)) ?? chosen
    return track.property !== 'event' && isUnbroken(copied, track)
      ? motionOf(copied, [track])
      : shifted([chosen], (time) => time - from)
  })
}

/**
 * What has no chosen key, and must still be mirrored for the pose to be: in the whole rig, every limb and all that is
 * keyed elsewhere; otherwise what has no keys of the chosen bones and of those below them.
 */
export function unchosenPose(copied: CopiedKeys): TrackRef[] {
  const { source, animation, keys } = copied
  const isWhole = isWholeRig(copied)
  const chosenLimbs = subtreesOf(
    source.bones,
    chosenTracks(animation, keys).flatMap((track) => ownerOf(track) ?? []),
  )
  const isSolved = ({ id }: Bone): boolean => {
    const ik = chainOn(source, id)
    return ik?.mix === 1 && !findTrack(animation, ik.id, 'mix')
  }
  const unkeyed = source.bones.flatMap((bone) => {
    const twin = twinBone(source, bone)
    if (twin === bone || !(isWhole || chosenLimbs.has(bone.id))) return []
    const isIdle = isSolved(bone) && isSolved(twin) && !findTrack(animation, twin.id, 'rotation')
    return PROPERTIES_OF.bone
      .filter((property) => !findTrack(animation, bone.id, property) && !(property === 'rotation' && isIdle))
      .map((property) => ({ target: bone.id, property }))
  })
  const keyedElsewhere = animation.tracks.filter((track) => track.property !== 'event' && !keys.has(trackId(track)))
  return isWhole ? [...unkeyed, ...keyedElsewhere] : unkeyed
}
