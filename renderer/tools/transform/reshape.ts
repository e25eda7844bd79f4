/** The gestures that change the shape of a bone, of its limit, or of a hit polygon. */
import { reshapeBone } from '../../../shared/edit/bones'
import { setLimitEnd } from '../../../shared/edit/constraints/joint-limits'
import { spliceCorners } from '../../../shared/edit/slots/shapes'
import { distance, type Point } from '../../../shared/math/point'
import { get } from '../../../shared/model/query'
import type { AngleRange, Id } from '../../../shared/model/types'
import type { Gesture, Pointer } from '../../editor/input/gesture'
import { slideTo, snapTargetsOf, snapTurn, WORLD_AXES } from '../common/snapping'
import type { ToolContext } from '../common/tool'
import { poseGesture, turnTracker } from './transform'

export function reshape(editor: ToolContext, bone: Id, end: 'joint' | 'tip', start: Pointer): Gesture {
  return poseGesture(editor, 'Reshape bone', (posed) => {
    const from = end === 'tip' && get(posed.project.bones, bone).length === 0 ? start.world : posed[end](bone)
    // The ends that are joined to this one come along, so they cannot be snapped to.
    const snapTargets = snapTargetsOf(editor, (id) => id === bone).filter((target) => distance(target, from) >= 0.5)
    return (pointer) => {
      const { point, snap } = slideTo(editor, { from, start, axes: WORLD_AXES, snapTargets }, pointer)
      return {
        project: reshapeBone(posed.project, bone, end, point, editor.view.locked),
        snap,
        cursor: 'move',
        hint: 'The art stays where it is. Ctrl turns snapping off; Escape cancels.',
      }
    }
  })
}

export function dragLimit(
  editor: ToolContext,
  bone: Id,
  [min, max]: AngleRange,
  end: 'min' | 'max',
  start: Pointer,
): Gesture {
  return poseGesture(editor, 'Change limit', (posed) => {
    const turnAt = turnTracker(posed.joint(bone), start, posed.frame(bone).axes)
    const from = end === 'min' ? min : max
    return (pointer) => {
      const angle = Math.round(from + snapTurn(editor, pointer, from, turnAt(pointer)))
      const project = setLimitEnd(posed.project, get(posed.project.bones, bone), end, angle)
      const range = get(project.bones, bone).limit?.map((value) => `${Math.round(value)}°`)
      return { project, cursor: 'grabbing', hint: `It turns from ${range?.join(' to ')}. Shift snaps; Escape cancels.` }
    }
  })
}

export interface Corner {
  readonly part: Id
  readonly index: number
  /** In the world. */
  readonly at: Point
  /** The middle of an edge, which becomes a corner when it is dragged. */
  readonly isNew: boolean
}

export function dragCorner(editor: ToolContext, { part, index, at, isNew }: Corner, start: Pointer): Gesture {
  return poseGesture(editor, isNew ? 'Add corner' : 'Move corner', ({ project }) => {
    const snapTargets = snapTargetsOf(editor)
    return (pointer) => {
      const { point, snap } = slideTo(editor, { from: at, start, axes: WORLD_AXES, snapTargets }, pointer)
      return { project: spliceCorners(project, part, index, isNew ? 0 : 1, [point]), snap, cursor: 'move' }
    }
  })
}
