import { isBareRoot } from '../../../shared/edit/bones'
import { boundsOf, type Bounds, type Point } from '../../../shared/math/point'
import { pointsOf } from '../../../shared/math/polygon'
import { find } from '../../../shared/model/query'
import type { Animation, Id } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import { constraintLookOf } from '../../kinds/constraints'
import { shapeLookOf } from '../../kinds/parts'
import type { Needs } from '../context'

type Context = Needs<'project' | 'posed' | 'selection' | 'view' | 'camera' | 'stage'>

/** The zoom at which a character of 16 pixels fills about half of the stage. */
const CLOSEST = 24

/** Room for a character to be built in. */
const EMPTY_STAGE: Bounds = { minX: -300, minY: -40, maxX: 300, maxY: 560 }

/** The world bounds of the bones and slots that pass a test. */
export function boundsOfThings(
  { posed, project }: Needs<'project' | 'posed'>,
  counts: (id: Id) => boolean,
): Bounds | null {
  const points: Point[] = [
    ...posed.shownParts().flatMap((shown) => (counts(shown.slot) ? paintedCorners(project, shown) : [])),
    ...posed
      .shapes()
      .flatMap(({ slot, part, vertices }) => (counts(slot) ? shapeLookOf(part).framed(pointsOf(vertices)) : [])),
    ...project.bones.flatMap(({ id }) => (counts(id) ? [posed.joint(id), posed.tip(id)] : [])),
  ]
  return boundsOf(points)
}

export function fitAll(editor: Context): void {
  const { hidden, faded } = editor.view
  const { bones, slots } = editor.project
  // A root may lie far from the art, as it does under a layered file with a wide margin.
  const roots = new Set(slots.length > 0 ? bones.filter(isBareRoot).map(({ id }) => id) : [])
  const bounds = boundsOfThings(editor, (id) => !hidden.has(id) && !faded.has(id) && !roots.has(id))
  const isEmpty = !bounds || Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY) < 1
  if (isEmpty) editor.camera.fit(EMPTY_STAGE, 1)
  else editor.camera.fit(bounds, CLOSEST)
}

const MOMENTS = 12

/** Frames all that an animation shows, which may be far from the rest pose. */
export function fitMotion(editor: Needs<'project' | 'camera' | 'stage'>, { id, duration }: Animation): void {
  const poses = Array.from({ length: MOMENTS + 1 }, (_, i) =>
    editor.stage.posedAt({ animation: id, time: (duration * i) / MOMENTS }),
  )
  const bounds = boundsOf(
    poses.flatMap((posed) => posed.shownParts().flatMap((shown) => paintedCorners(editor.project, shown))),
  )
  if (bounds) editor.camera.fit(bounds, CLOSEST)
}

/** A bone is framed with its art, and IK with its chain. */
export function fitSelection(editor: Context): void {
  const { project, selection } = editor
  const framed = selection.ids.flatMap((id) => {
    const constraint = find(project.constraints, id)
    return constraint ? constraintLookOf(constraint).framedBones(constraint) : id
  })
  const chosen = new Set<Id | undefined>(framed)
  const bounds = boundsOfThings(editor, (id) => chosen.has(id) || chosen.has(find(project.slots, id)?.bone))
  if (bounds) editor.camera.fit(bounds, project.filter === 'crisp' ? CLOSEST : 4)
}
