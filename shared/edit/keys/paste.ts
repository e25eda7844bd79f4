/** Pasting copied keys or a copied pose, plain or mirrored, with a list of what had no place. */
import { find, findThing, get } from '../../model/query'
import { delayOf, TIME_EPSILON } from '../../model/time'
import { ownerOf, restKey } from '../../model/tracks'
import type { Animation, Id, Key, Project, Track } from '../../model/types'
import type { Moment } from '../../pose/posed'
import { setDelay } from '../animations'
import { patch } from '../records'
import { isWholeRig, motionOf, spanTracks, unchosenPose, type CopiedKeys } from './copied'
import { copyKeys, pasteKeys, retarget, type CopiedTracks } from './copied-tracks'
import { cutAt } from './cut'
import { fitTrack, type Origin } from './fit'
import { hasEveryKey, NO_KEYS, spanOf, type Keyed } from './key-set'
import { trackEditsOf } from './kinds'
import { mirrorKeys, type Mirroring } from './mirror'
import { pastePose } from './poses'
import { pinTangents } from './tangents'
import { changeTracks, findTrack, trackId } from './tracks'
import { isStill, plainCopy, sameValue } from './values'

export interface PasteOptions {
  /** Whether it was copied in another project. */
  readonly isForeign?: boolean
  readonly mirroring?: Mirroring
  /** The bones that the keys of one bone go to instead. */
  readonly bones?: readonly Id[]
  /** Moves to and from the keys next to the span, in place of leaving the frames there as they are. */
  readonly blends?: boolean
}

export interface Pasted extends Keyed {
  /** What could not be placed, in words for the artist. */
  readonly leftOut: readonly string[]
  /** What was placed, before it was mirrored. */
  readonly placed: CopiedTracks
}

interface Job extends PasteOptions, Origin {
  readonly isForeign: boolean
  readonly project: Project
  readonly animation: Animation
}

function jobFor(project: Project, moment: Moment, source: Project, options: PasteOptions): Job {
  const animation = get(project.animations, moment.animation)
  return { ...options, isForeign: options.isForeign ?? false, project, source, animation }
}

const fitted = (job: Job, copies: CopiedTracks): CopiedTracks =>
  copies.flatMap((track) => fitTrack(job.project, job, track))

/** Copied tracks, for the things that they go to. */
function placed(job: Job, copies: CopiedTracks): CopiedTracks {
  const { project, mirroring, bones = [], animation } = job
  const own = fitted(job, copies)
  if (mirroring) return mirrorKeys(project, own, mirroring, animation.fps)
  return own.length > 0 ? retarget(project, own, bones) : own
}

/** Whether a track keeps one value all along, which is that of `key`. */
const staysAt = (key: Key, { property, keys }: Pick<Track, 'property'> & { keys: readonly Key[] }): boolean =>
  keys.every((own, i) => sameValue(own, key) && (i === 0 || isStill(property, keys[i - 1], own)))

function describe({ source }: Job, track: Track): string {
  return trackEditsOf(track).describe(
    `“${(findThing(source, track.target) ?? find(source.parts, track.target))?.name}”`,
  )
}

function leftOutOf(job: Job, copies: CopiedTracks): string[] {
  const isLost = (track: Track): boolean => {
    const mayLose = track.property === 'part' || track.property === 'deform'
    return ((mayLose ? placed : fitted)(job, [track]).at(0)?.keys.length ?? 0) < track.keys.length
  }
  return [...new Set(copies.filter(isLost).map((track) => describe(job, track)))]
}

export function pasteCopiedPose(
  project: Project,
  moment: Moment,
  { source, pose }: { readonly source: Project; readonly pose: CopiedTracks },
  options: PasteOptions = {},
): Pasted {
  const job = jobFor(project, moment, source, options)
  // A pose has every property, and one that is at rest is not missed.
  const posed = pose.filter((track) => !staysAt(restKey(source, track), track))
  return {
    project: pastePose(project, moment, placed(job, pose)),
    keys: NO_KEYS,
    leftOut: leftOutOf(job, posed),
    placed: fitted(job, pose),
  }
}

/** The mirror image of the whole pose over the span. What has no chosen key gets keys only if it would differ without. */
function mirroredTracks(job: Job, copied: CopiedKeys): CopiedTracks {
  const { project, animation } = job
  const chosen = spanTracks(copied)
  const all = placed(job, [...chosen, ...motionOf(copied, unchosenPose(copied))])
  const [given, covered] = [placed(job, chosen), all].map((copies) => new Set(copies.map(trackId)))
  // A slot or a constraint that gave its keys to its twin, and got none back, goes to rest.
  const bereft = (isWholeRig(copied) ? fitted(job, chosen) : []).filter((track) => !covered.has(trackId(track)))
  const resting = bereft.map((track) => {
    const times = new Set([track.keys[0].time, track.keys[track.keys.length - 1].time])
    return { ...track, keys: [...times].map((time) => plainCopy(restKey(project, track), time)) } as Track
  })
  return [...all, ...resting].filter((track) => {
    const own = findTrack(animation, track.target, track.property)
    const shown = own && 'curve' in own.keys[0] ? own.keys[0] : restKey(project, track)
    const isSame = staysAt(shown, track) && (!own || staysAt(shown, own))
    return !isSame || (given.has(trackId(track)) && (track.property === 'event' || own !== undefined))
  })
}

/** Keys the two ends of the copied span on these tracks, so that smoothing later treats both halves alike. */
function keyEnds(project: Project, animation: Animation, span: readonly number[], copies: CopiedTracks): Project {
  const curves = copies.filter(({ keys }) => 'curve' in keys[0]).map(trackId)
  return changeTracks(project, animation.id, curves, (keys, ref) => {
    const cut = span.reduce((some, time) => cutAt(ref.property, some, time, restKey(project, ref)), keys)
    return pinTangents(ref.property, cut, animation)
  })
}

/** A bone whose keys were all copied takes its delay along, unless that would shift other keys where it is pasted. */
function withDelays(job: Job, copied: CopiedKeys, pasted: Keyed): { project: Project; leftOut: string[] } {
  const [from, to] = spanOf(pasted.keys)
  const { id, fps, tracks } = job.animation
  let { project } = pasted
  const leftOut: string[] = []
  const hasDelays = copied.animation.delays.length + job.animation.delays.length > 0
  for (const bone of hasDelays ? copied.source.bones : []) {
    const own = copied.animation.tracks.filter((track) => ownerOf(track) === bone.id)
    if (own.length === 0 || !hasEveryKey(copied.keys, own)) continue
    const delay = delayOf(copied.animation, bone.id)
    for (const target of new Set(placed(job, own.slice(0, 1)).map((track) => track.target))) {
      const old = delayOf(job.animation, target)
      // Keys that are given to another bone by choice leave it the delay that it has.
      if (delay === old || (old !== 0 && job.bones?.includes(target))) continue
      const hasOthers = tracks.some(
        (track) =>
          ownerOf(track) === target &&
          (!pasted.keys.has(trackId(track)) ||
            track.keys.some(({ time }) => time < from - TIME_EPSILON || time > to + TIME_EPSILON)),
      )
      if (!hasOthers) project = setDelay(project, id, target, delay * fps)
      else if (delay !== 0) leftOut.push(`the delay of “${bone.name}”`)
    }
  }
  return { project, leftOut }
}

/** All the keys of one animation, pasted at the start of an empty one, bring their length along. */
function isReplica({ animation }: Job, moment: Moment, copied: CopiedKeys): boolean {
  const isAll = hasEveryKey(copied.keys, copied.animation.tracks) && spanOf(copied.keys)[0] === 0
  return isAll && moment.time === 0 && animation.tracks.length === 0
}

function pasteTracks(job: Job, moment: Moment, copied: CopiedKeys): Keyed {
  const { project, animation, mirroring, blends } = job
  const copies = mirroring ? mirroredTracks(job, copied) : placed(job, spanTracks(copied))
  if (copies.length > 0 && isReplica(job, moment, copied)) {
    const { duration, loop } = copied.animation
    const timed = patch(project, 'animations', animation.id, { duration, loop })
    return pasteKeys(timed, moment, mirroring ? copies : placed(job, copyKeys(copied.animation, copied.keys)), 'hold')
  }
  if (!mirroring) return pasteKeys(project, moment, copies, blends ? 'blend' : 'keep')
  const span = spanOf(copied.keys)
  const isSecondHalf = !job.isForeign && copied.animation.id === animation.id && span[1] < moment.time
  const start = isSecondHalf ? keyEnds(project, animation, span, copies) : project
  return pasteKeys(start, moment, copies, blends ? 'blend' : 'hold')
}

export function pasteCopiedKeys(
  project: Project,
  moment: Moment,
  copied: CopiedKeys,
  options: PasteOptions = {},
): Pasted {
  const job = jobFor(project, moment, copied.source, options)
  const chosen = copyKeys(copied.animation, copied.keys)
  const pasted = pasteTracks(job, moment, copied)
  const delayed = withDelays(job, copied, pasted)
  return {
    project: delayed.project,
    keys: pasted.keys,
    leftOut: [...leftOutOf(job, chosen), ...delayed.leftOut],
    placed: fitted(job, chosen),
  }
}
