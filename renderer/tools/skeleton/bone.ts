import { addBone, ensureRoot, isBareRoot } from '../../../shared/edit/bones'
import type { Created } from '../../../shared/edit/edited'
import { attachSlots } from '../../../shared/edit/slots'
import { add, direction, distance, heading, multiply, subtract, type Point } from '../../../shared/math/point'
import { find, get, lineage } from '../../../shared/model/query'
import type { Bone, Id, Project } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import type { Pointer } from '../../editor/input/gesture'
import { icons } from '../../ui/icons'
import { artAt, artWithinReach, boneAt, boneOf, hitsAt, tipAt } from '../common/picking'
import { snapPoint, snapsAngles, snapTargetsOf, snapTurn, type Snapped } from '../common/snapping'
import type { Tool } from '../common/tool'
import { artForBone } from './art-for-bone'

type Context = Needs<'project' | 'posed' | 'mode' | 'selection' | 'view' | 'art' | 'camera' | 'stage' | 'preferences'>

/** The bone last drawn in each editor, and the bone that its chain hangs from. */
const chains = new WeakMap<Context, { last: Id; base: Id | null }>()

interface Start {
  readonly parent: Id | null
  readonly joint: Point
  readonly onTip: boolean
}

/**
 * A bone begun on a tip carries on from it. Any other hangs from the selected bone. With none selected, or when it is
 * begun away from the chain just drawn, it hangs from the rigged body that it begins on, or else beside that chain.
 */
function startAt(editor: Context, pointer: Pointer): Start {
  const { project, selection, posed } = editor
  const tip = pointer.mod ? undefined : tipAt(editor, pointer.screen)
  if (tip !== undefined) return { parent: tip, joint: posed.tip(tip), onTip: true }
  const joint = snapPoint(editor, pointer.world, pointer, snapTargetsOf(editor)).point
  const selected = find(project.bones, selection.lead)?.id ?? find(project.slots, selection.lead)?.bone ?? null
  const chain = chains.get(editor)
  const under = hitsAt(editor, pointer).map((hit) => get(project.bones, boneOf(editor, hit)))
  const leavesChain = chain?.last === selected && under.at(0)?.id !== selected
  const isChosen =
    selected !== null &&
    !leavesChain &&
    !(find(project.slots, selection.lead) && isBareRoot(get(project.bones, selected)))
  if (isChosen) return { parent: selected, joint, onTip: false }
  // Of a torso and a thigh that overlap there, the torso is meant.
  const [body]: (Bone | undefined)[] = under
    .filter((bone) => !isBareRoot(bone))
    .sort((a, b) => lineage(project, a.id).length - lineage(project, b.id).length)
  const fallback = leavesChain ? (find(project.bones, chain.base)?.id ?? null) : selected
  return { parent: body?.id ?? fallback, joint, onTip: false }
}

function tipFor(editor: Context, joint: Point, pointer: Pointer, snapTargets: readonly Point[]): Snapped {
  if (!snapsAngles(editor, pointer)) return snapPoint(editor, pointer.world, pointer, snapTargets)
  const angle = snapTurn(editor, pointer, 0, direction(subtract(pointer.world, joint)))
  return { point: add(joint, multiply(heading(angle), distance(pointer.world, joint))) }
}

function draw(project: Project, start: Start, tip: Point, slots: readonly Id[]): Created {
  const parent = start.parent === null ? ensureRoot(project) : { project, id: start.parent }
  const name = find(project.slots, slots[0])?.name ?? (start.onTip ? get(project.bones, parent.id).name : 'bone')
  const bone = addBone(parent.project, { name, parent: parent.id, joint: start.joint, tip })
  return { ...bone, project: attachSlots(bone.project, slots, bone.id) }
}

export const boneTool: Tool = {
  id: 'bone',
  name: 'Bone',
  icon: icons.bone,
  key: 'B',
  modes: ['rig'],
  hint: () => 'Drag from joint to tip to draw a bone; it takes the loose art under it. Drag from a tip to carry on.',

  hover(editor, pointer) {
    const { parent, joint, onTip } = startAt(editor, pointer)
    const bone = find(editor.project.bones, parent)
    if (!bone || isBareRoot(bone)) return { cursor: 'crosshair' }
    const hint = onTip
      ? `Drag to carry on from ${bone.name}.`
      : `Drag to draw a bone under ${bone.name}. Click another bone to draw under that.`
    return {
      cursor: 'crosshair',
      hint,
      highlight: bone.id,
      ...(onTip ? { snap: joint } : { link: [editor.posed.tip(bone.id), joint] }),
    }
  },

  press(editor, pointer) {
    const { project } = editor
    const start = startAt(editor, pointer)
    const snapTargets = snapTargetsOf(editor).filter((target) => distance(target, start.joint) > 0.5)
    const within = artWithinReach(editor)
    let drawn: Id | undefined
    return {
      label: 'Draw bone',
      click() {
        const hit = boneAt(editor, pointer.screen) ?? artAt(editor, pointer.world)
        chains.delete(editor)
        editor.selection.set(hit ? [boneOf(editor, hit)] : [])
      },
      drag(now) {
        const { point: tip, snap } = tipFor(editor, start.joint, now, snapTargets)
        const slots = now.alt ? [] : artForBone(editor, project, within, [start.joint, tip])
        const bone = draw(project, start, tip, slots)
        drawn = bone.id
        const names = slots.map((slot) => get(project.slots, slot).name).join(', ')
        const takes = names && `It takes ${names}; Alt leaves that, and art that you select first is preferred. `
        return {
          project: bone.project,
          cursor: 'crosshair',
          snap,
          highlight: slots.at(0),
          hint: `${takes}Shift snaps the angle; Escape cancels.`,
        }
      },
      done() {
        if (drawn === undefined) return
        const chain = chains.get(editor)
        chains.set(editor, {
          last: drawn,
          base: start.onTip && chain?.last === start.parent ? chain.base : start.parent,
        })
        editor.selection.set([drawn])
      },
    }
  },
}
