import { findTrack } from '../../../shared/edit/keys/tracks'
import { find } from '../../../shared/model/query'
import { timeShowing } from '../../../shared/model/time'
import { ownerOf } from '../../../shared/model/tracks'
import type { Animation, Id, Key, Project } from '../../../shared/model/types'

const RIG = ['bones', 'slots', 'parts', 'skins', 'constraints'] as const

const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a === b || (a.length === b.length && a.every((item, i) => item === b[i]))

/** The earliest time of a key that one version has, and the other has not or has with another value. */
function firstChange(a: Animation, b: Animation): number {
  const stamp = ({ time, value }: Key): string => JSON.stringify([time, value])
  return a.tracks.reduce((first, track) => {
    const other = findTrack(b, track.target, track.property)
    if (other === track) return first
    const known = new Set(other?.keys.map(stamp))
    // A whole track is there for its later keys. The one on frame 0 came with them.
    const keys: readonly Key[] = other || track.keys.length === 1 ? track.keys : track.keys.slice(1)
    const key = keys.find((own) => !known.has(stamp(own)))
    return key ? Math.min(first, timeShowing(a, ownerOf(track), key.time)) : first
  }, Infinity)
}

/** Where a step that changed animations alone can be seen. Of several animations, the `open` one comes first. */
export function placeOfStep(
  before: Project,
  after: Project,
  open: Id | undefined,
): { animation: Animation; time?: number } | undefined {
  if (!RIG.every((kind) => sameItems(before[kind], after[kind]))) return undefined
  const changed = after.animations.filter((animation) => animation !== find(before.animations, animation.id))
  const animation = find(changed, open) ?? changed.at(0)
  if (animation) {
    const old = find(before.animations, animation.id) ?? animation
    const time = Math.min(firstChange(animation, old), firstChange(old, animation))
    return { animation, time: Number.isFinite(time) ? time : undefined }
  }
  const pose = before.unkeyed === after.unkeyed ? undefined : (after.unkeyed ?? before.unkeyed)
  const posed = find(after.animations, pose?.animation)
  return posed && { animation: posed, time: pose?.time }
}
