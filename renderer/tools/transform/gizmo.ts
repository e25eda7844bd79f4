/** The handles of the selection: where each is on screen, and what it does. All sizes are CSS pixels. */
import { driverOf } from '../../../shared/edit/pose'
import { spliceCorners } from '../../../shared/edit/slots/shapes'
import { applyToVector, concat, type Matrix } from '../../../shared/math/affine'
import { add, distance, heading, lerp, multiply, unit, type Point } from '../../../shared/math/point'
import { pointsOf } from '../../../shared/math/polygon'
import { chainsOf, turnedBy } from '../../../shared/model/constraints/ik'
import { find } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import type { Gesture, Pointer } from '../../editor/input/gesture'
import { isTargetBone } from '../../kinds/constraints'
import { partLookOf } from '../../kinds/parts'
import type { ToolContext } from '../common/tool'
import { dragCorner, dragLimit, reshape } from './reshape'
import { leaderOf, subjectOf, type Subject } from './subject'
import { move, rotate, scale } from './transform'

export const RING_RADIUS = 40
const ARROW_DISTANCE = 58
const LIMIT_RADIUS = 28
const REACH = 6

export interface Handle {
  /** Unique among the handles that are shown. */
  readonly name: string
  readonly look: 'arrow' | 'square' | 'dot' | 'faint' | 'ring'
  readonly at: Point
  readonly ink: 'accent' | 'axis-x' | 'axis-y' | 'ik'
  /** For the handle of an axis: the pivot, which a line joins it to. */
  readonly from?: Point
  /** What dragging it does. */
  readonly verb: string
  readonly cursor: string
  start(pointer: Pointer): Gesture
}

/** A joint's limit, as the outline of a fan. */
export type Fan = readonly Point[]

export interface Gizmo {
  readonly handles: readonly Handle[]
  readonly fans: readonly Fan[]
}

const towards = (from: Point, space: Matrix, along: Point, length: number): Point =>
  add(from, multiply(unit(applyToVector(space, along)), length))

/** Which of moving, turning and scaling make sense for the subject. */
function freedomOf(
  { posed, project }: ToolContext,
  { lead, together, bones, movers }: Subject,
): Record<'moves' | 'turns' | 'scales', boolean> {
  if (together) {
    const only = movers.slots.length === 1 ? find(project.parts, posed.partIn(movers.slots[0])) : undefined
    return { moves: true, turns: true, scales: !only || partLookOf(only).scales || bones.length > 0 }
  }
  const ik = driverOf(posed, lead)
  const leadsOnly =
    isTargetBone(project, lead) &&
    !project.bones.some(({ parent }) => parent === lead) &&
    !project.slots.some(({ bone }) => bone === lead)
  const turnsTip = chainsOf(project).some(({ target, tip }) => target === lead && tip !== null)
  return {
    moves: !leaderOf(posed, lead),
    turns: leadsOnly ? turnsTip : !ik || ik.tip === lead,
    scales: !leadsOnly && (!ik || ik.tip === lead),
  }
}

function transformHandles(editor: ToolContext, subject: Subject): Handle[] {
  const { camera, selection } = editor
  const { moves, turns, scales } = freedomOf(editor, subject)
  const centre = camera.toScreen(subject.pivot)
  const [x, y] = subject.axes
  const out = (along: Point, length: number): Point => towards(centre, camera.view, along, length)
  const handles: Handle[] = []
  for (const [i, axis] of [x, y].entries()) {
    const [letter, ink] = i === 0 ? (['X', 'axis-x'] as const) : (['Y', 'axis-y'] as const)
    const arrow = {
      name: `move ${letter}`,
      look: 'arrow',
      at: out(axis, ARROW_DISTANCE),
      from: centre,
      cursor: 'move',
    } as const
    const square = {
      name: `scale ${letter}`,
      look: 'square',
      at: out(axis, -RING_RADIUS),
      from: centre,
      cursor: 'nwse-resize',
    } as const
    if (moves)
      handles.push({
        ...arrow,
        ink,
        verb: `move along ${letter}`,
        start: (pointer) => move(editor, selection.ids, pointer, i),
      })
    if (scales)
      handles.push({
        ...square,
        ink,
        verb: `scale along ${letter}`,
        start: (pointer) => scale(editor, selection.ids, pointer, i),
      })
  }
  const evenly = {
    look: 'square',
    ink: 'accent',
    verb: 'scale',
    cursor: 'nwse-resize',
    start: (pointer: Pointer) => scale(editor, selection.ids, pointer),
  } as const
  const only =
    selection.ids.length === 1 ? editor.stage.visibleArt.find(({ slot }) => slot === subject.lead) : undefined
  const corners = only ? paintedCorners(editor.project, only).map((corner) => camera.toScreen(corner)) : []
  if (scales && corners.length === 0) handles.push({ ...evenly, name: 'scale', at: out(add(x, y), -RING_RADIUS) })
  handles.push(...corners.map((at, i) => ({ ...evenly, name: `scale ${i}`, at })))
  const atCentre = { at: centre, ink: 'accent' } as const
  if (subject.together)
    handles.push({
      ...atCentre,
      name: 'move',
      look: 'dot',
      verb: 'move',
      cursor: 'move',
      start: (pointer) => move(editor, selection.ids, pointer),
    })
  if (turns)
    handles.push({
      ...atCentre,
      name: 'rotate',
      look: 'ring',
      verb: 'rotate',
      cursor: 'grab',
      start: (pointer) => rotate(editor, selection.ids, pointer),
    })
  return handles
}

function tipHandle(editor: ToolContext, id: Id): Handle[] {
  const { posed, camera, project } = editor
  const bone = find(project.bones, id)
  if (!bone || (bone.length === 0 && isTargetBone(project, id))) return []
  const joint = camera.toScreen(posed.joint(id))
  // A bone with no length can be pulled out of its ring.
  const at =
    bone.length > 0
      ? camera.toScreen(posed.tip(id))
      : towards(joint, concat(camera.view, posed.world(id)), heading(0), RING_RADIUS)
  const start = (pointer: Pointer): Gesture => reshape(editor, id, 'tip', pointer)
  return [
    { name: 'tip', look: 'dot', ink: 'accent', at, verb: 'reshape the bone under its art', cursor: 'move', start },
  ]
}

function cornerHandles(editor: ToolContext, slot: Id): Handle[] {
  const shape = editor.posed
    .shapes()
    .find((candidate) => candidate.slot === slot && partLookOf(candidate.part).hasCorners)
  if (!shape) return []
  const part = shape.part.id
  return pointsOf(shape.vertices).flatMap((at, index, all): Handle[] => {
    const middle = lerp(at, all[(index + 1) % all.length], 0.5)
    const look = { ink: 'accent', cursor: 'move' } as const
    const drop = (): unknown =>
      editor.edits.apply('Delete corner', (project) => spliceCorners(project, part, index, 1, []))
    return [
      {
        ...look,
        name: `corner ${index}`,
        look: 'dot',
        at: editor.camera.toScreen(at),
        verb: 'move this corner; Alt-click deletes it',
        start: (pointer) => ({
          ...dragCorner(editor, { part, index, at, isNew: false }, pointer),
          click: () => pointer.alt && drop(),
        }),
      },
      {
        ...look,
        name: `edge ${index}`,
        look: 'faint',
        at: editor.camera.toScreen(middle),
        verb: 'add a corner',
        start: (pointer) => dragCorner(editor, { part, index: index + 1, at: middle, isNew: true }, pointer),
      },
    ]
  })
}

/** The limits of the selected bones, and of the whole chain of a selected IK or target. */
function limitsOf(editor: ToolContext): Gizmo {
  const { project, selection, posed, camera, view } = editor
  const chains = chainsOf(project).filter(({ id, target }) => selection.has(id) || selection.has(target))
  const ids = [...new Set([...selection.ids, ...chains.flatMap(turnedBy)])].filter((id) => view.isWithinReach(id))
  const fans: Fan[] = []
  const handles: Handle[] = []
  for (const { id, name, limit, shearX } of ids.flatMap((id) => find(project.bones, id) ?? [])) {
    if (!limit) continue
    const joint = camera.toScreen(posed.joint(id))
    const space = concat(camera.view, posed.frame(id).axes)
    const radius = posed.value(id, 'scaleX') < 0 ? -LIMIT_RADIUS : LIMIT_RADIUS
    const rim = (angle: number): Point => towards(joint, space, heading(angle + shearX), radius)
    const [min, max] = limit
    fans.push([joint, ...Array.from({ length: 49 }, (_, i) => rim(min + ((max - min) * i) / 48))])
    for (const end of editor.moment ? [] : (['min', 'max'] as const)) {
      const start = (pointer: Pointer): Gesture => dragLimit(editor, id, limit, end, pointer)
      const at = rim(end === 'min' ? min : max)
      handles.push({
        name: `${end} ${id}`,
        look: 'dot',
        ink: 'ik',
        at,
        verb: `change how far ${name} may turn`,
        cursor: 'grab',
        start,
      })
    }
  }
  return { fans, handles }
}

export function gizmoOf(editor: ToolContext): Gizmo {
  const { tools, playback, mode, selection } = editor
  if (playback.playing || !['select', 'pose'].includes(tools.tool.id)) return { handles: [], fans: [] }
  const limits = limitsOf(editor)
  const subject = tools.tool.id === 'select' ? subjectOf(editor) : null
  if (!subject) return tools.tool.id === 'select' ? limits : { ...limits, handles: [] }
  const isShaped = mode === 'rig' && selection.ids.length === 1
  const own = isShaped ? [...tipHandle(editor, subject.lead), ...cornerHandles(editor, subject.lead)] : []
  return { fans: limits.fans, handles: [...limits.handles, ...own, ...transformHandles(editor, subject)] }
}

/** The nearest. The ring is long and thin, so any other comes first. */
export function handleAt({ handles }: Gizmo, screen: Point): Handle | undefined {
  const gap = ({ at, look }: Handle): number => distance(at, screen) - (look === 'arrow' ? 2 : 0)
  const near = handles
    .filter((handle) => handle.look !== 'ring' && gap(handle) <= REACH)
    .sort((a, b) => gap(a) - gap(b))
  return (
    near.at(0) ??
    handles.find(({ look, at }) => look === 'ring' && Math.abs(distance(at, screen) - RING_RADIUS) < REACH)
  )
}
