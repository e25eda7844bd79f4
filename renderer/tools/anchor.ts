import { addBone, isBareRoot, reshapeBone } from '../../shared/edit/bones'
import { setValues } from '../../shared/edit/pose'
import { attachSlots } from '../../shared/edit/slots'
import { applyToVector, IDENTITY, invert } from '../../shared/math/affine'
import { find, get } from '../../shared/model/query'
import type { Project, Slot } from '../../shared/model/types'
import type { Editor } from '../editor/editor.svelte'
import { icons } from '../ui/icons'
import { artAt, isPaintedAt } from './picking'
import type { Gesture, Pointer, Tool } from './tool'
import { offsetOf, posing } from './transform'

/** The selected art, even where other art covers it, as it does at joints; else the art under the pointer. */
function slotFor(editor: Editor, { world }: Pointer): Slot | undefined {
  const { project, selection, posed } = editor
  const isChosen = (slot: Slot): boolean =>
    selection.includes(slot.id) || (selection.includes(slot.bone) && !isBareRoot(get(project.bones, slot.bone)))
  const covered = posed
    .shownParts()
    .findLast((shown) => isChosen(get(project.slots, shown.slot)) && isPaintedAt(editor, shown, world))
  return find(project.slots, covered?.slot ?? artAt(editor, world)?.id) ?? project.slots.findLast(isChosen)
}

/** The joint comes to the pointer and the art stays. Loose art gets a bone of its own to turn on. */
function pin(project: Project, slot: Slot, { world }: Pointer): Project {
  const joint = { x: Math.round(world.x), y: Math.round(world.y) }
  if (!isBareRoot(get(project.bones, slot.bone))) return reshapeBone(project, slot.bone, 'joint', joint)
  const bone = addBone(project, { name: slot.name, parent: slot.bone, joint })
  return attachSlots(bone.project, [slot.id], bone.id)
}

/** The art slides over its bone, which keys the anchor. */
function slide(editor: Editor, { id, bone }: Slot, start: Pointer): Gesture {
  return posing(editor, 'Move anchor', (posed) => (pointer) => {
    const { x, y } = applyToVector(invert(posed.world(bone)) ?? IDENTITY, offsetOf(editor, start, pointer))
    const values = { anchorX: posed.value(id, 'anchorX') - x, anchorY: posed.value(id, 'anchorY') - y }
    return { project: setValues(posed.project, posed.moment, id, values), cursor: 'move' }
  })
}

export const anchorTool: Tool = {
  id: 'anchor',
  name: 'Anchor',
  icon: icons.anchor,
  key: 'A',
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
    editor.select([slot.id])
    if (editor.moment) return slide(editor, slot, pointer)
    const { project } = editor
    return {
      label: 'Set anchor',
      click: () => editor.edit('Set anchor', (current) => pin(current, slot, pointer)),
      drag: (now) => ({ project: pin(project, slot, now), cursor: 'crosshair' }),
    }
  },
}
