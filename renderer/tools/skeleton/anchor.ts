import { addBone, isBareRoot, reshapeBone } from '../../../shared/edit/bones'
import { isWeighted } from '../../../shared/edit/mesh/space'
import { setValues } from '../../../shared/edit/pose'
import { attachSlots } from '../../../shared/edit/slots'
import { InputError } from '../../../shared/errors'
import { applyToVector, IDENTITY, invert } from '../../../shared/math/affine'
import { ORIGIN, type Point } from '../../../shared/math/point'
import { findMesh } from '../../../shared/model/parts/mesh'
import { find, get } from '../../../shared/model/query'
import type { Project, Slot } from '../../../shared/model/types'
import type { Gesture, Pointer } from '../../editor/input/gesture'
import { icons } from '../../ui/icons'
import { artAt, artWithinReach, isPaintedAt } from '../common/picking'
import { slideTo, snapPoint, WORLD_AXES } from '../common/snapping'
import type { Tool, ToolContext } from '../common/tool'
import { poseGesture } from '../transform/transform'

/** The selected art, even where other art covers it, as it does at joints; else the art under the pointer. */
function slotFor(editor: ToolContext, { world }: Pointer): Slot | undefined {
  const { project, selection, view } = editor
  const isChosen = (slot: Slot): boolean =>
    view.isWithinReach(slot.id) &&
    (selection.has(slot.id) || (selection.has(slot.bone) && !isBareRoot(get(project.bones, slot.bone))))
  const covered = artWithinReach(editor).findLast(
    (shown) => isChosen(get(project.slots, shown.slot)) && isPaintedAt(editor, shown, world),
  )
  return find(project.slots, covered?.slot ?? artAt(editor, world)?.id) ?? project.slots.findLast(isChosen)
}

/** Moves the joint and leaves the art in place. Art on a bare root gets a new bone. */
function pin(project: Project, slot: Slot, joint: Point): Project {
  if (!isBareRoot(get(project.bones, slot.bone))) return reshapeBone(project, slot.bone, 'joint', joint)
  const bone = addBone(project, { name: slot.name, parent: slot.bone, joint })
  return attachSlots(bone.project, [slot.id], bone.id)
}

/** The art slides over its bone, which keys the anchor. */
function slide(editor: ToolContext, { id, bone }: Slot, start: Pointer): Gesture {
  return poseGesture(editor, 'Move anchor', (posed) => (pointer) => {
    const offset = slideTo(editor, { from: ORIGIN, start, axes: WORLD_AXES }, pointer).point
    const { x, y } = applyToVector(invert(posed.world(bone)) ?? IDENTITY, offset)
    const values = { anchorX: posed.value(id, 'anchorX') - x, anchorY: posed.value(id, 'anchorY') - y }
    return { project: setValues(posed.project, posed.moment, id, values), cursor: 'move' }
  })
}

export const anchorTool: Tool = {
  id: 'anchor',
  name: 'Anchor',
  icon: icons.anchor,
  key: 'A',
  also: 'pivot origin',
  modes: ['rig', 'animate'],
  hint: ({ mode }) =>
    mode === 'rig'
      ? 'Click art where it should turn. Its joint goes there, and the art stays.'
      : 'Drag art to slide it over its bone, which keys its anchor.',
  hover: (editor, pointer) => ({
    cursor: editor.moment ? 'move' : 'crosshair',
    highlight: slotFor(editor, pointer)?.id,
  }),

  press(editor, pointer) {
    const slot = slotFor(editor, pointer)
    if (!slot) return {}
    editor.selection.set([slot.id])
    if (editor.moment && isWeighted(findMesh(editor.project, editor.posed.partIn(slot.id)))) {
      throw new InputError(
        `“${slot.name}” is placed by its weights, so it has no anchor. Deform it with the Mesh tool.`,
      )
    }
    if (editor.moment) return slide(editor, slot, pointer)
    const { project } = editor
    const jointAt = (now: Pointer): Point => snapPoint(editor, now.world, now).point
    return {
      label: 'Set anchor',
      click: () => editor.edits.apply('Set anchor', (current) => pin(current, slot, jointAt(pointer))),
      drag: (now) => ({ project: pin(project, slot, jointAt(now)), cursor: 'crosshair' }),
    }
  },
}
