import { driverOf } from '../../../shared/edit/pose'
import { boundsOf, contains, distance, lerp, type Bounds, type Point } from '../../../shared/math/point'
import { pointsOf } from '../../../shared/math/polygon'
import { find, findThing, get } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import type { Gesture, Pointer } from '../../editor/input/gesture'
import { isTargetBone } from '../../kinds/constraints'
import { icons } from '../../ui/icons'
import { artWithinReach, boneOf, hitsAt, visibleBones, visibleShapes, type Hit } from '../common/picking'
import type { Tool, ToolContext } from '../common/tool'
import { gizmoOf, handleAt, type Handle } from '../transform/gizmo'
import { reshape } from '../transform/reshape'
import { move, rotate } from '../transform/transform'

/** A click within this many screen pixels of the last one is a click on the same spot. */
const SAME_SPOT = 4

/** The last click in each editor, what it selected, and whether that lay beneath something else. */
const clicks = new WeakMap<ToolContext, { screen: Point; id: Id; isBeneath: boolean }>()

/** What a press would select, and what dragging would then do. */
interface Grip {
  readonly id: Id
  readonly verb: string
  readonly cursor: string
  start(): Gesture
}

/** In Animate mode, art stands for its bone unless Alt is held. */
function thingOf(editor: ToolContext, hit: Hit, { alt }: Pointer): Id {
  return editor.mode === 'animate' && !alt ? boneOf(editor, hit) : hit.id
}

function gripOf(editor: ToolContext, hit: Hit, pointer: Pointer): Grip {
  const { project, posed, moment } = editor
  const { keep } = editor.tools
  const id = thingOf(editor, hit, pointer)
  const moving = { id, verb: 'move', cursor: 'move', start: () => move(editor, editor.selection.ids, pointer) }
  if (id === hit.id && hit.kind === 'art')
    return moment ? { id, verb: '', cursor: 'default', start: () => ({}) } : moving
  const isOneOfMany = editor.selection.ids.length > 1 && editor.selection.has(id)
  if (hit.kind === 'joint' && !moment && (pointer.alt || (keep.art && !isOneOfMany))) {
    return { ...moving, verb: 'move the joint under its art', start: () => reshape(editor, id, 'joint', pointer) }
  }
  const ik = driverOf(posed, id)
  if (ik && (hit.kind === 'joint' ? ik.bones[0] !== id : ik.tip !== id)) {
    return { ...moving, verb: 'move its IK target', start: () => move(editor, [ik.target], pointer) }
  }
  const { parent, length } = get(project.bones, id)
  const turns = hit.kind !== 'joint' && parent !== null && !isTargetBone(project, id)
  const isLimb = hit.kind === 'body' && length > 0
  const isInGroup = !moment && isOneOfMany && editor.selection.ids.some((other) => find(project.slots, other))
  if (isInGroup || !(turns || isLimb)) return moving
  return { id, verb: 'rotate', cursor: 'grab', start: () => rotate(editor, editor.selection.ids, pointer) }
}

/** The last click, while what it selected is still the whole selection. */
function lastClickOf(editor: ToolContext): ReturnType<typeof clicks.get> {
  const last = clicks.get(editor)
  return editor.selection.ids.length === 1 && editor.selection.ids[0] === last?.id ? last : undefined
}

/** What was reached beneath other things stays within reach for as long as it is selected. */
function targetAt(editor: ToolContext, hits: readonly Hit[], pointer: Pointer): { grip?: Grip; handle?: Handle } {
  const last = lastClickOf(editor)
  const beneath = last?.isBeneath ? hits.find((hit) => thingOf(editor, hit, pointer) === last.id) : undefined
  const isStill = last && distance(last.screen, pointer.screen) <= SAME_SPOT
  const hit = beneath && (isStill || hits[0].kind === beneath.kind) ? beneath : hits.at(0)
  const handle = handleAt(gizmoOf(editor), pointer.screen)
  // A tip or the ring often lies on a joint or an IK target, which then comes first.
  const yields = hit?.kind === 'joint' && (handle?.name === 'tip' || handle?.look === 'ring')
  return handle && !yields ? { handle } : { grip: hit && gripOf(editor, hit, pointer) }
}

/** A click selects the top thing. Each further click on the same spot selects the next one below, and wraps to the top. */
function clickOn(editor: ToolContext, hits: readonly Hit[], pointer: Pointer): () => void {
  const things = [...new Set(hits.map((hit) => thingOf(editor, hit, pointer)))]
  const before = editor.selection.ids
  const last = lastClickOf(editor)
  const isAgain = last && !pointer.shift && distance(last.screen, pointer.screen) <= SAME_SPOT
  const id = things.at(isAgain ? (things.indexOf(last.id) + 1) % things.length : 0)
  return () => {
    editor.selection.set(pointer.shift ? before : [])
    if (id === undefined) return
    editor.selection.toggle(id)
    clicks.set(editor, { screen: pointer.screen, id, isBeneath: id !== things[0] })
  }
}

function thingsIn(editor: ToolContext, box: Bounds): Id[] {
  const { posed, project, camera, mode, view } = editor
  const { showBones } = editor.stage
  const inside = (point: Point): boolean => contains(box, camera.toScreen(point))
  const bones = (showBones ? visibleBones(editor) : []).filter(({ id }) =>
    inside(lerp(posed.joint(id), posed.tip(id), 0.5)),
  )
  const art = artWithinReach(editor).filter((shown) => {
    const corners = paintedCorners(project, shown)
    return corners.length > 0 && inside(lerp(corners[0], corners[2], 0.5))
  })
  const shapes = visibleShapes(editor).filter(({ vertices }) => pointsOf(vertices).every(inside))
  const slots = mode === 'rig' ? [...shapes, ...art].map(({ slot }) => slot) : []
  return [...slots, ...bones.map(({ id }) => id)].filter((id) => view.isWithinReach(id))
}

export function boxSelect(editor: ToolContext, start: Pointer): Gesture {
  const before = editor.selection.ids
  const kept = start.shift ? before : []
  return {
    click: () => editor.selection.set(kept),
    cancel: () => editor.selection.set(before),
    drag({ screen }) {
      const box = boundsOf([start.screen, screen]) ?? undefined
      editor.selection.set([...new Set([...kept, ...(box ? thingsIn(editor, box) : [])])])
      return { box }
    },
  }
}

export const selectTool: Tool = {
  id: 'select',
  name: 'Select',
  icon: icons.select,
  key: 'V',
  also: 'move translate rotate scale transform',
  modes: ['rig', 'animate'],
  hint({ mode, tools }) {
    if (mode === 'animate') return 'Drag art or a bone to rotate it, and a joint or an IK target to move it.'
    return tools.keep.art
      ? 'The art stays in place: drag joints and bones to fit the skeleton to it.'
      : 'Drag art or a joint to move it, and a bone to rotate it. Alt-drag moves a joint under its art.'
  },

  hover(editor, pointer) {
    const hits = hitsAt(editor, pointer)
    const { grip, handle } = targetAt(editor, hits, pointer)
    if (handle) return { cursor: handle.cursor, handle: handle.name, hint: `Drag to ${handle.verb}.` }
    if (!grip) return {}
    const name = findThing(editor.project, grip.id)?.name
    const hasMore = editor.selection.has(grip.id) && hits.some((hit) => thingOf(editor, hit, pointer) !== grip.id)
    const click = hasMore ? 'click again to reach what lies beneath' : 'click to select'
    return {
      cursor: grip.cursor,
      highlight: grip.id,
      hint: `${name}: ${click}${grip.verb && `, drag to ${grip.verb}`}.`,
    }
  },

  press(editor, pointer) {
    const hits = hitsAt(editor, pointer)
    const { grip, handle } = targetAt(editor, hits, pointer)
    const click = clickOn(editor, hits, pointer)
    if (handle) return { click, ...handle.start(pointer) }
    if (!grip) return boxSelect(editor, pointer)
    const before = editor.selection.ids
    const others = before.filter((id) => id !== grip.id)
    editor.selection.set(pointer.shift || before.includes(grip.id) ? [...others, grip.id] : [grip.id])
    return { ...grip.start(), click }
  },
}
