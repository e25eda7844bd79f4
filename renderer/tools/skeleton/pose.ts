import { reaching, reachingChain } from '../../../shared/edit/constraints/reach'
import { driverOf } from '../../../shared/edit/pose'
import { add, subtract } from '../../../shared/math/point'
import { get } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import type { Pointer } from '../../editor/input/gesture'
import { isTargetBone } from '../../kinds/constraints'
import { icons } from '../../ui/icons'
import { boneOf, hitAt, tipAt } from '../common/picking'
import type { Tool, ToolContext } from '../common/tool'
import { withKeptInPlace } from '../transform/subject'
import { move, poseGesture } from '../transform/transform'
import { boxSelect } from './select'

interface Pull {
  readonly bone: Id
  /** The bones that turn. With none, `moved` is moved instead: an IK target, or a bone that cannot reach. */
  readonly chain: readonly Id[]
  readonly moved: Id
}

/** A joint stands for the tip that it sits on, so that an elbow is pulled as the upper arm's end. */
function pullAt(editor: ToolContext, pointer: Pointer): Pull | null {
  const { posed, project, view } = editor
  const { poseChain } = editor.tools
  const hit = hitAt(editor, pointer)
  const onTarget = hit?.kind === 'joint' && isTargetBone(project, hit.id)
  const bone = (onTarget ? undefined : tipAt(editor, pointer.screen)) ?? (hit && boneOf(editor, hit))
  if (bone === null || !view.isWithinReach(bone)) return null
  const { parent } = get(project.bones, bone)
  // A hand on an arm that has IK belongs to that limb, which its target leads.
  const above = poseChain === 1 || parent === null ? undefined : driverOf(posed, parent)
  const ik = driverOf(posed, bone) ?? (above?.bones.at(-1) === parent ? above : undefined)
  const chain = onTarget || ik ? [] : reachingChain(posed, bone, poseChain, (id) => view.isWithinReach(id))
  return { bone, chain, moved: ik?.target ?? bone }
}

export const poseTool: Tool = {
  id: 'pose',
  name: 'Pose',
  icon: icons.pose,
  key: 'T',
  modes: ['rig', 'animate'],
  hint: () => 'Drag any bone or its art, and the limb follows its tip. It needs no IK.',

  hover(editor, pointer) {
    const pull = pullAt(editor, pointer)
    if (!pull) return {}
    const { bone, chain, moved } = pull
    const names = (chain.length > 0 ? chain : [moved]).map((id) => get(editor.project.bones, id).name).join(' › ')
    const snap = chain.length > 0 ? editor.posed.tip(bone) : undefined
    return { cursor: 'grab', highlight: bone, chain, snap, hint: `Drag to ${snap ? 'pose' : 'move'} ${names}.` }
  },

  press(editor, start) {
    const pull = pullAt(editor, start)
    if (!pull) return boxSelect(editor, start)
    const { bone, chain, moved } = pull
    editor.selection.set([bone])
    if (chain.length === 0) return move(editor, [moved], start)
    return poseGesture(editor, 'Pose', (posed) => {
      const reach = reaching(posed, chain)
      return ({ world }) => {
        const snap = add(posed.tip(bone), subtract(world, start.world))
        return {
          project: withKeptInPlace(editor, posed, reach(snap), chain),
          chain,
          snap,
          cursor: 'grabbing',
          hint: 'Escape cancels.',
        }
      }
    })
  },
}
