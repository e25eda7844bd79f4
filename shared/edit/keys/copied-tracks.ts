/** Copies of keys, to be pasted at another time, on another bone or in another animation. */
import { tidy } from '../../math/scalar'
import { LIMITS } from '../../model/limits'
import { find, get } from '../../model/query'
import { tidyTime } from '../../model/time'
import { ownerOf, restKey, trackFault } from '../../model/tracks'
import type { Animation, Id, Key, Project, Track } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { chosenTracks, keysWhere, spanOf, type Keyed, type KeySet } from './key-set'
import { endsAsItStarts, isClosedLoop } from './loops'
import { splice, type Edges } from './splice'
import { pinTangents } from './tangents'
import { changeTracks, growTo, trackId } from './tracks'
import { plainCopy } from './values'

/** Tracks whose earliest key is at time 0. */
export type CopiedTracks = readonly Track[]

export function shifted(tracks: readonly Track[], timeFor: (time: number) => number): Track[] {
  return tracks.map(
    (track) => ({ ...track, keys: track.keys.map((key) => ({ ...key, time: timeFor(key.time) })) }) as Track,
  )
}

export function copyKeys(animation: Animation, keys: KeySet): CopiedTracks {
  const [first] = spanOf(keys)
  return shifted(chosenTracks(animation, keys), (time) => time - first)
}

/** Whether the document still has all that a track names. */
export const fits = (project: Project, track: Track): boolean => trackFault(project, track) === null

/** The keys of one bone, for other bones. Those of several things stay as they are. */
export function retarget(project: Project, copies: CopiedTracks, bones: readonly Id[]): CopiedTracks {
  const source = ownerOf(copies[0])
  const isOneBone = find(project.bones, source) && copies.every((track) => ownerOf(track) === source)
  return isOneBone && bones.length > 0
    ? bones.flatMap((target) => copies.map((track) => ({ ...track, target }) as Track))
    : copies
}

/**
 * Puts copied keys in from a moment on, in place of those that each track has there. The animation grows to hold them.
 * Keys of one frame are a pose, which always blends with the keys next to it as any new key does.
 */
export function pasteKeys(
  start: Project,
  { animation: id, time }: Moment,
  copies: CopiedTracks,
  wanted: Edges = 'keep',
): Keyed {
  const { fps } = get(start.animations, id)
  const fitting = copies.filter((track) => fits(start, track))
  const tracks = shifted(fitting, (offset) => tidyTime(Math.min(time + offset, LIMITS.duration), fps))
  const added = new Map(tracks.map((track): [string, readonly Key[]] => [trackId(track), track.keys]))
  const keys = keysWhere(tracks)
  const [from, to] = spanOf(keys)
  const edges = from < to ? wanted : 'blend'
  const grown = growTo(start, id, to)
  const animation = get(grown.animations, id)
  const end = tidy(animation.duration)
  const isClosed = isClosedLoop(animation)
  const project = changeTracks(grown, id, added.keys(), (old, ref, track) => {
    const [job, news] = [
      { property: ref.property, rest: restKey(start, ref), animation, edges },
      added.get(track) ?? [],
    ]
    const spliced = splice(job, old, news)
    if (edges === 'blend') return spliced
    // In a closed loop the last frame is the first frame again, so it is part of a span that starts there.
    const wasClosed = endsAsItStarts(ref.property, old, animation) || (isClosed && edges === 'keep')
    const hasSeam = wasClosed && 'curve' in news[0] && news[0].time === 0 && news[news.length - 1].time < end
    return pinTangents(ref.property, hasSeam ? splice(job, spliced, [plainCopy(news[0], end)]) : spliced, animation)
  })
  return { project, keys }
}
