/** Which art is attached to a newly drawn bone. */
import { isBareRoot } from '../../../shared/edit/bones'
import { distance, lerp, type Point } from '../../../shared/math/point'
import { get } from '../../../shared/model/query'
import type { Id, Project } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import type { ShownPart } from '../../../shared/pose/posed'
import type { Needs } from '../../editor/context'
import { isPaintedAt } from '../common/picking'

type Context = Needs<'project' | 'selection' | 'art'>

const SAMPLES = 16

const samplesAlong = (from: Point, to: Point): Point[] =>
  Array.from({ length: SAMPLES }, (_, i) => lerp(from, to, (i + 0.5) / SAMPLES))

/** Art can be attached if it is not rigged, or if its bone is named after other art. */
function isFree({ slots, bones }: Project, id: Id): boolean {
  const slot = get(slots, id)
  const bone = get(bones, slot.bone)
  return (
    isBareRoot(bone) ||
    (slot.name !== bone.name && slots.some((other) => other.bone === bone.id && other.name === bone.name))
  )
}

/** Whether a piece lies on another that is much larger, as an eye does on a head. */
function liesOn(editor: Context, project: Project, piece: ShownPart, base: ShownPart): boolean {
  const [corners, baseCorners] = [piece, base].map((shown) => paintedCorners(project, shown))
  if (corners.length === 0 || distance(corners[0], corners[2]) > distance(baseCorners[0], baseCorners[2]) * 0.75)
    return false
  const centre = lerp(corners[0], corners[2], 0.5)
  return corners.every((corner) => isPaintedAt(editor, base, lerp(centre, corner, 0.4)))
}

/**
 * How well a bone suits a piece: how nearly the paint along the bone's line begins and ends with the bone, how near
 * their middles are, and a little for being in sight. A piece that has little of the bone on it does not suit at all.
 */
function fitOf(
  editor: Context,
  project: Project,
  piece: ShownPart,
  [joint, tip]: readonly Point[],
  inSight: number,
): number {
  const painted = (from: number): number =>
    samplesAlong(lerp(joint, tip, from), lerp(joint, tip, from + 1)).filter((point) =>
      isPaintedAt(editor, piece, point),
    ).length
  const within = painted(0)
  if (within < SAMPLES / 4) return -Infinity
  const corners = paintedCorners(project, piece)
  const offCentre = distance(lerp(corners[0], corners[2], 0.5), lerp(joint, tip, 0.5)) / distance(joint, tip)
  return within / (SAMPLES + painted(-1) + painted(1)) - 0.5 * offCentre + (0.15 * inSight) / SAMPLES
}

/** The free piece that the bone fits best, with a selected one preferred, followed by the small pieces that lie on it. */
export function artForBone(editor: Context, project: Project, art: readonly ShownPart[], ends: readonly Point[]): Id[] {
  const free = art.filter((shown) => isFree(project, shown.slot) && paintedCorners(project, shown).length > 0)
  const onTop = samplesAlong(ends[0], ends[1]).map((point) => free.findLast((part) => isPaintedAt(editor, part, point)))
  const fits = free.map((piece) => {
    const fit = fitOf(editor, project, piece, ends, onTop.filter((top) => top === piece).length)
    return editor.selection.ids.length === 1 && editor.selection.ids[0] === piece.slot ? fit + 100 : fit
  })
  const best = fits.reduce((most, fit) => Math.max(most, fit), -Infinity)
  if (best === -Infinity) return []
  const at = fits.lastIndexOf(best)
  const onTopOfIt = free.slice(at + 1).filter((part) => liesOn(editor, project, part, free[at]))
  return [free[at], ...onTopOfIt].map(({ slot }) => slot)
}
