import { driverOf } from '../../shared/edit/pose'
import { boundsOf, contains, lerp, type Bounds } from '../../shared/math/point'
import { findThing, get } from '../../shared/model/query'
import type { Id } from '../../shared/model/types'
import { paintedCorners } from '../../shared/pose/outline'
import type { Editor } from '../editor/editor.svelte'
import { icons } from '../ui/icons'
import { gizmoOf, handleAt, isIkTarget } from './gizmo'
import { artAt, bodyAt, boneOf, hitAt, jointAt, type Hit } from './picking'
import type { Gesture, Pointer, Tool } from './tool'
import { move, reshape, rotateArt, rotateBones, scaleArt, scaleBones } from './transform'

/** What a press at some point would take hold of, and what dragging would then do. */
interface Grip {
  readonly id: Id
  readonly verb: string
  readonly cursor: string
  /** A handle of the gizmo. Clicking one selects what is under it. */
  readonly isHandle?: boolean
  start(): Gesture
}

/** Animators pose bones, so for them art stands for its bone unless Alt is held. */
function thingOf(editor: Editor, hit: Hit, { alt }: Pointer): Id {
  return editor.mode === 'animate' && !alt ? boneOf(editor, hit) : hit.id
}

function handleGrip(editor: Editor, pointer: Pointer, ring: boolean): Grip | null {
  const gizmo = gizmoOf(editor)
  const handle = gizmo && handleAt(gizmo, pointer.screen, ring)
  if (!gizmo || !handle) return null
  const grip = { id: gizmo.id, isHandle: true }
  if (handle === 'tip')
    return {
      ...grip,
      verb: 'reshape the bone under its art',
      cursor: 'move',
      start: () => reshape(editor, gizmo.id, 'tip', pointer),
    }
  const look = handle === 'rotate' ? { verb: 'rotate', cursor: 'grab' } : { verb: 'scale', cursor: 'nwse-resize' }
  if (gizmo.kind === 'art')
    return {
      ...grip,
      ...look,
      start: () => (handle === 'rotate' ? rotateArt : scaleArt)(editor, gizmo.id, gizmo.centre, pointer),
    }
  if (handle === 'rotate' && driverOf(editor.posed, gizmo.id)) return null
  return { ...grip, ...look, start: () => (handle === 'rotate' ? rotateBones : scaleBones)(editor, gizmo.id, pointer) }
}

function hitGrip(editor: Editor, hit: Hit | null, pointer: Pointer): Grip | null {
  if (!hit) return null
  const id = thingOf(editor, hit, pointer)
  const moving = { id, verb: 'move', cursor: 'move', start: () => move(editor, editor.selection, pointer) }
  if (id === hit.id && hit.kind === 'art')
    return editor.moment ? { ...moving, verb: '', cursor: 'default', start: () => ({}) } : moving
  if (hit.kind === 'joint' && pointer.alt && !editor.moment) {
    return { ...moving, verb: 'move the joint under its art', start: () => reshape(editor, id, 'joint', pointer) }
  }
  const ik = driverOf(editor.posed, id)
  if (ik && !(hit.kind === 'joint' && ik.bones[0] === id)) {
    return { ...moving, verb: 'move its IK target', start: () => move(editor, [ik.target], pointer) }
  }
  const turns = hit.kind !== 'joint' && get(editor.project.bones, id).parent !== null && !isIkTarget(editor.project, id)
  const isLimb = hit.kind === 'body' && get(editor.project.bones, id).length > 0
  return turns || isLimb
    ? { id, verb: 'rotate', cursor: 'grab', start: () => rotateBones(editor, id, pointer) }
    : moving
}

function gripAt(editor: Editor, pointer: Pointer): Grip | null {
  const joint = jointAt(editor, pointer.screen)
  // A tip often lies on the next joint or on an IK target, and those are what the artist is after.
  return (
    hitGrip(editor, joint, pointer) ??
    handleGrip(editor, pointer, false) ??
    handleGrip(editor, pointer, true) ??
    hitGrip(editor, bodyAt(editor, pointer.screen) ?? artAt(editor, pointer.world), pointer)
  )
}

function thingsIn({ posed, project, camera, mode, showBones }: Editor, box: Bounds): Id[] {
  const inside = (point: { x: number; y: number }): boolean => contains(box, camera.toScreen(point))
  const bones = showBones ? project.bones.filter(({ id }) => inside(lerp(posed.joint(id), posed.tip(id), 0.5))) : []
  const slots = (mode === 'rig' ? posed.shownParts() : []).filter((shown) => {
    const corners = paintedCorners(project, shown)
    return corners.length > 0 && inside(lerp(corners[0], corners[2], 0.5))
  })
  return [...slots.map(({ slot }) => slot), ...bones.map(({ id }) => id)]
}

function boxSelect(editor: Editor, start: Pointer): Gesture {
  const before = editor.selection
  const kept = start.shift ? before : []
  return {
    click: () => editor.select(kept),
    cancel: () => editor.select(before),
    drag({ screen }) {
      const box = boundsOf([start.screen, screen]) ?? undefined
      editor.select([...new Set([...kept, ...(box ? thingsIn(editor, box) : [])])])
      return { box }
    },
  }
}

export const selectTool: Tool = {
  id: 'select',
  name: 'Select',
  icon: icons.select,
  key: 'V',
  modes: ['rig', 'animate'],
  hint: ({ mode }) =>
    mode === 'rig'
      ? 'Drag art or a joint to move it, and a bone to rotate it. Alt-drag moves a joint under its art.'
      : 'Drag art or a bone to rotate it, and a joint or an IK target to move it. Each change sets a key.',

  hover(editor, pointer) {
    const grip = gripAt(editor, pointer)
    if (!grip) return {}
    const name = findThing(editor.project, grip.id)?.name
    return {
      cursor: grip.cursor,
      highlight: grip.id,
      hint: `${name}: click to select${grip.verb && `, drag to ${grip.verb}`}.`,
    }
  },

  press(editor, pointer) {
    const grip = gripAt(editor, pointer)
    if (!grip) return boxSelect(editor, pointer)
    const before = editor.selection
    const hit = grip.isHandle ? hitAt(editor, pointer) : null
    const clicked = hit ? thingOf(editor, hit, pointer) : grip.id
    const others = before.filter((id) => id !== grip.id)
    editor.select(pointer.shift || before.includes(grip.id) ? [...others, grip.id] : [grip.id])
    return {
      ...grip.start(),
      click() {
        editor.select(pointer.shift ? before : [])
        editor.toggleSelected(clicked)
      },
    }
  },
}
