/** Which art a newly drawn bone takes. */
import { isBareRoot } from '../../shared/edit/bones'
import { distance, lerp, type Point } from '../../shared/math/point'
import { get } from '../../shared/model/query'
import type { Id, Project } from '../../shared/model/types'
import { paintedCorners } from '../../shared/pose/outline'
import type { ShownPart } from '../../shared/pose/posed'
import type { Editor } from '../editor/editor.svelte'
import { isPaintedAt } from './picking'

const SAMPLES = 16

/** Art is there for the taking while it is not rigged, or only rides on a bone that is named after other art. */
function isFree({ slots, bones }: Project, id: Id): boolean {
  const slot = get(slots, id)
  const bone = get(bones, slot.bone)
  return (
    isBareRoot(bone) ||
    (slot.name !== bone.name && slots.some((other) => other.bone === bone.id && other.name === bone.name))
  )
}

/** Whether a piece lies on another that is much larger, as an eye does on a head. */
function ridesOn(editor: Editor, project: Project, piece: ShownPart, base: ShownPart): boolean {
  const [corners, baseCorners] = [piece, base].map((shown) => paintedCorners(project, shown))
  if (corners.length === 0 || distance(corners[0], corners[2]) > distance(baseCorners[0], baseCorners[2]) * 0.75)
    return false
  const centre = lerp(corners[0], corners[2], 0.5)
  return corners.every((corner) => isPaintedAt(editor, base, lerp(centre, corner, 0.4)))
}

/** First the free piece that shows along most of the bone, and then the small ones that ride on it. */
export function artTakenBy(
  editor: Editor,
  project: Project,
  art: readonly ShownPart[],
  [joint, tip]: readonly Point[],
): Id[] {
  const free = art.filter((shown) => isFree(project, shown.slot) && paintedCorners(project, shown).length > 0)
  const points = Array.from({ length: SAMPLES }, (_, i) => lerp(joint, tip, (i + 0.5) / SAMPLES))
  const onTop = points.map((point) => free.findLast((part) => isPaintedAt(editor, part, point)))
  const share = (part: ShownPart): number => onTop.filter((top) => top === part).length
  const most = Math.max(SAMPLES / 4, ...free.map(share))
  const at = free.findLastIndex((part) => share(part) === most)
  if (at < 0) return []
  const riders = free.slice(at + 1).filter((part) => ridesOn(editor, project, part, free[at]))
  return [free[at], ...riders].map(({ slot }) => slot)
}
