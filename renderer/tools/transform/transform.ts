/** The gestures that move, turn and scale. They change the rest pose in Rig mode, and set keys in Animate mode. */
import { driverOf, setValues, withoutConstraints } from '../../../shared/edit/pose'
import { transformBones, transformThings } from '../../../shared/edit/pose/transform'
import {
  about,
  applyToVector,
  concat,
  determinant,
  headingOf,
  IDENTITY,
  invert,
  scaling,
  translation,
  turning,
  type Matrix,
} from '../../../shared/math/affine'
import { shortestTurn } from '../../../shared/math/angle'
import { direction, distance, dot, subtract, type Point } from '../../../shared/math/point'
import { roundTo } from '../../../shared/math/scalar'
import { leadersOf, movedBy } from '../../../shared/model/constraints'
import { imageIdOf } from '../../../shared/model/parts'
import { find, subtreesOf } from '../../../shared/model/query'
import type { Id, Project } from '../../../shared/model/types'
import type { Posed } from '../../../shared/pose/posed'
import type { Gesture, Pointer, Step } from '../../editor/input/gesture'
import { slideTo, snapTargetsOf, snapTurn } from '../common/snapping'
import type { ToolContext } from '../common/tool'
import { axesOf, subjectOf, withKeptInPlace, worldOf, type Subject } from './subject'

const SCALE_STEP = 0.1

type Steps = (pointer: Pointer) => Step

/** A gesture whose snapshot is taken as the drag begins, so that a mere click leaves playback running. */
export function poseGesture(editor: ToolContext, label: string, begin: (posed: Posed) => Steps): Gesture {
  let step: Steps | undefined
  return {
    label,
    drag(pointer) {
      editor.playback.holdStill()
      step ??= begin(editor.posed)
      return step(pointer)
    },
  }
}

function transformGesture(
  editor: ToolContext,
  label: string,
  ids: readonly Id[],
  begin: (posed: Posed, subject: Subject) => Steps,
): Gesture {
  return poseGesture(editor, label, (posed) => {
    const subject = subjectOf(editor, ids)
    if (!subject) return () => ({ cursor: 'not-allowed', hint: 'It is locked, or its IK target is.' })
    const steps = begin(posed, subject)
    return (pointer) => {
      const { project, ...feedback } = steps(pointer)
      return { ...feedback, project: project && withKeptInPlace(editor, posed, project, subject.bones) }
    }
  })
}

/** Follows the pointer round a centre, counting whole turns. Angles are measured in `axes`. */
export function turnTracker(centre: Point, start: Pointer, axes: Matrix = IDENTITY): (pointer: Pointer) => number {
  const angleOf = ({ world }: Pointer): number =>
    direction(applyToVector(invert(axes) ?? IDENTITY, subtract(world, centre)))
  const first = angleOf(start)
  let turned = 0
  return (pointer) => (turned += shortestTurn(first + turned, angleOf(pointer)))
}

/** The point that snaps: a joint, a point, or the corner of art, so that its pixels line up with the stage's. */
function gripOf(posed: Posed, { lead, pivot }: Subject): Point {
  if (find(posed.project.bones, lead)) return posed.joint(lead)
  const part = [...posed.shownParts(), ...posed.shapes()].find(({ slot }) => slot === lead)
  return part ? { x: part.vertices[0], y: part.vertices[1] } : pivot
}

/** `axis` is 0 or 1 to keep to x or y. With Alt, only the part that each slot shows moves. */
export function move(editor: ToolContext, ids: readonly Id[], start: Pointer, axis?: number): Gesture {
  return transformGesture(editor, 'Move', ids, (posed, subject) => {
    const { project } = posed
    const { movers, axes, lead } = subject
    const led = project.constraints
      .filter((constraint) => leadersOf(constraint).some((id) => ids.includes(id)))
      .flatMap(movedBy)
    const moving = subtreesOf(project.bones, [...ids, ...led])
    const isArt = imageIdOf(find(project.parts, find(project.slots, lead) && posed.partIn(lead))) !== null
    const snapTargets = isArt ? [] : snapTargetsOf(editor, (bone) => moving.has(bone))
    const slide = {
      from: gripOf(posed, subject),
      start,
      axes,
      axis: axis === undefined ? undefined : axes[axis],
      snapTargets,
    }
    return (pointer) => {
      const { point, snap } = slideTo(editor, slide, pointer)
      const { x, y } = subtract(point, slide.from)
      return {
        project: transformThings(posed, movers, translation(x, y), pointer.alt),
        snap,
        cursor: 'move',
        hint: `Moved ${x.toFixed(1)}, ${y.toFixed(1)}. Shift keeps to one axis; Ctrl turns snapping off; Escape cancels.`,
      }
    }
  })
}

/** Every bone turns about its own joint, which curls a chain. One that copies its IK target turns that instead. */
function turnEach({ view }: ToolContext, posed: Posed, bones: readonly Id[], lead: Id): (turned: number) => Project {
  const bare = withoutConstraints(posed)
  const handedness = (bone: Id): number => (determinant(posed.frame(bone).axes) < 0 ? -1 : 1)
  const turners = bones.flatMap((id) => {
    const ik = driverOf(posed, id)
    return ik ? (ik.tip === id && !view.locked.has(ik.target) ? ik.target : []) : id
  })
  return (turned) =>
    [...new Set(turners)].reduce((project, id) => {
      const own = turned * handedness(id) * handedness(lead)
      return setValues(project, posed.moment, id, { rotation: bare.value(id, 'rotation') + own }, own)
    }, posed.project)
}

export function rotate(editor: ToolContext, ids: readonly Id[], start: Pointer): Gesture {
  return transformGesture(editor, 'Rotate', ids, (posed, { lead, bones, movers, together, pivot }) => {
    const frame = together ? IDENTITY : posed.frame(lead).axes
    const turnAt = turnTracker(pivot, start, frame)
    const each = together ? null : turnEach(editor, posed, bones, lead)
    const inWorld = together || editor.preferences.values.axes === 'world' || driverOf(posed, lead)
    const from = inWorld
      ? headingOf(worldOf(posed, lead)) * Math.sign(determinant(frame))
      : posed.unmoved(lead).rotation
    return (pointer) => {
      const turned = snapTurn(editor, pointer, from, turnAt(pointer))
      return {
        project: each?.(turned) ?? transformThings(posed, movers, about(pivot, turning(turned)), pointer.alt),
        cursor: 'grabbing',
        hint: `Turned ${turned.toFixed(1)}°. Shift snaps to ${editor.preferences.values.angleStep}°; Escape cancels.`,
      }
    }
  })
}

/** A scaling along two directions, about a point. */
function scalingIn([u, v]: readonly Point[], centre: Point, x: number, y: number): Matrix {
  const axes: Matrix = [u.x, u.y, v.x, v.y, 0, 0]
  const back = invert(axes)
  return about(centre, back ? concat(axes, concat(scaling(x, y), back)) : scaling(x, y))
}

/** `axis` is 0 or 1 to scale along x or y alone, which flips when it is dragged past the pivot. */
export function scale(editor: ToolContext, ids: readonly Id[], start: Pointer, axis?: number): Gesture {
  return transformGesture(editor, 'Scale', ids, (posed, { movers, together, pivot, axes }) => {
    const reach = ({ world }: Pointer): number =>
      axis === undefined ? distance(world, pivot) : dot(subtract(world, pivot), axes[axis])
    return (pointer) => {
      const step = pointer.shift ? SCALE_STEP : 0.001
      const factor = roundTo(reach(pointer) / (reach(start) || 1), step) || step
      const [x, y] = [axis === 1 ? 1 : factor, axis === 0 ? 1 : factor]
      return {
        project: together
          ? transformThings(posed, movers, scalingIn(axes, pivot, x, y), pointer.alt)
          : transformBones(posed, movers.bones, (id) => scalingIn(axesOf(editor, posed, id), posed.joint(id), x, y)),
        cursor: 'nwse-resize',
        hint: `Scaled to ${Math.round(factor * 100)} %. Shift snaps; Escape cancels.`,
      }
    }
  })
}
