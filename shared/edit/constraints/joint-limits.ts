import { shortestTurn } from '../../math/angle'
import { clamp } from '../../math/scalar'
import type { AngleRange, Bone, Id, Project } from '../../model/types'
import { patch, storable } from '../records'

/** A range as the document holds it. Its middle is within half a turn of 0°. */
export function angleRange(min: number, max: number): AngleRange {
  const turns = Math.round((min + max) / 720) * 360
  const start = storable(min - turns)
  const end = storable(start + clamp(max - min, 0, 360))
  return [start, end - start > 360 ? storable(end - 1e-6) : end]
}

/** The same direction as `rotation`, within half a turn of the range's middle. */
function alongRange([min, max]: AngleRange, rotation: number): number {
  return (min + max) / 2 + shortestTurn((min + max) / 2, rotation)
}

/** The limit that leaves a bone the same room on either side, after its rotation has been measured anew. */
export function carryLimit({ limit, rotation }: Bone, newRotation: number, mirrored: boolean): AngleRange | null {
  if (!limit || (rotation === newRotation && !mirrored)) return limit
  const [below, above] = limit.map((end) => end - alongRange(limit, rotation))
  return mirrored
    ? angleRange(newRotation - above, newRotation - below)
    : angleRange(newRotation + below, newRotation + above)
}

/** Moves one end of a bone's limit. It stops at the other end, and a whole turn from it. */
export function setLimitEnd(project: Project, { id, limit }: Bone, end: 'min' | 'max', angle: number): Project {
  if (!limit) return project
  const [min, max] = limit
  const range =
    end === 'min' ? angleRange(clamp(angle, max - 360, max), max) : angleRange(min, clamp(angle, min, min + 360))
  return String(range) === String(limit) ? project : patch(project, 'bones', id, { limit: range })
}

/** Widens a bone's limit until it holds this rotation. */
export function admitRotation(project: Project, bone: Bone, rotation: number): Project {
  if (!bone.limit) return project
  const angle = alongRange(bone.limit, rotation)
  if (angle < bone.limit[0]) return setLimitEnd(project, bone, 'min', angle)
  return angle > bone.limit[1] ? setLimitEnd(project, bone, 'max', angle) : project
}

const FIRST_ROOM = 60

/** A first limit, round the rotation that the bone shows. */
export function addLimit(project: Project, bone: Id, rotation: number): Project {
  const middle = Math.round(rotation)
  return patch(project, 'bones', bone, { limit: angleRange(middle - FIRST_ROOM, middle + FIRST_ROOM) })
}
