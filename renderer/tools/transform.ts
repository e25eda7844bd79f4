/** The gestures that move, turn and scale. They change the rest pose in Rig mode, and set keys in Animate mode. */
import { reshapeBone, topmostBones } from '../../shared/edit/bones'
import { moveBones, setValues, withoutConstraints } from '../../shared/edit/pose'
import { transformPart, transformSlots } from '../../shared/edit/slots'
import {
  about,
  applyToVector,
  IDENTITY,
  invert,
  scaling,
  translation,
  turning,
  type Matrix,
} from '../../shared/math/affine'
import { shortestTurn } from '../../shared/math/angle'
import { add, direction, distance, subtract, type Point } from '../../shared/math/point'
import { find, isWithin } from '../../shared/model/query'
import type { Id, Project } from '../../shared/model/types'
import type { Posed } from '../../shared/pose/posed'
import type { Editor } from '../editor/editor.svelte'
import type { Gesture, Pointer, Step } from './tool'

const ANGLE_STEP = 15
const SCALE_STEP = 0.1

const roundTo = (value: number, step: number): number => Math.round(value / step) * step

/** A gesture whose snapshot is taken as the drag begins, so that a mere click leaves playback running. */
export function posing(editor: Editor, label: string, begin: (posed: Posed) => (pointer: Pointer) => Step): Gesture {
  let step: ReturnType<typeof begin> | undefined
  return {
    label,
    drag(pointer) {
      editor.holdStill()
      step ??= begin(editor.posed)
      return step(pointer)
    },
  }
}

/** In whole pixels unless the view is close enough to see less. Shift keeps it to one axis. */
export function offsetOf({ camera, project }: Editor, start: Pointer, { world, shift }: Pointer): Point {
  const grain = camera.zoom > 2 && project.filter === 'smooth' ? 0.1 : 1
  const { x, y } = subtract(world, start.world)
  const across = Math.abs(x) > Math.abs(y)
  return { x: shift && !across ? 0 : roundTo(x, grain), y: shift && across ? 0 : roundTo(y, grain) }
}

/** Follows the pointer round a centre, counting whole turns. Angles are measured in `axes`. */
function winder(centre: Point, start: Pointer, axes: Matrix = IDENTITY): (pointer: Pointer) => number {
  const angleOf = ({ world }: Pointer): number =>
    direction(applyToVector(invert(axes) ?? IDENTITY, subtract(world, centre)))
  const first = angleOf(start)
  let turned = 0
  return (pointer) => {
    turned += shortestTurn(first + turned, angleOf(pointer))
    return roundTo(turned, pointer.shift ? ANGLE_STEP : 0.1)
  }
}

function growthOf(centre: Point, start: Pointer, { world, shift }: Pointer): number {
  const step = shift ? SCALE_STEP : 0.001
  return Math.max(roundTo(distance(world, centre) / (distance(start.world, centre) || 1), step), step)
}

/** With Alt, only the image that each slot shows changes, and not the others that it can swap to. */
function transformArt(project: Project, posed: Posed, slots: readonly Id[], change: Matrix, { alt }: Pointer): Project {
  if (!alt) return transformSlots(project, slots, change)
  return slots
    .flatMap((slot) => posed.partIn(slot) ?? [])
    .reduce((changed, part) => transformPart(changed, part, change), project)
}

export function move(editor: Editor, ids: readonly Id[], start: Pointer): Gesture {
  return posing(editor, 'Move', (posed) => {
    const { project, moment } = posed
    const bones = topmostBones(project, ids)
    const isCarried = (bone: Id): boolean => bones.some((moved) => isWithin(project, bone, moved))
    const slots = moment
      ? []
      : project.slots.filter(({ id, bone }) => ids.includes(id) && !isCarried(bone)).map(({ id }) => id)
    return (pointer) => {
      const offset = offsetOf(editor, start, pointer)
      const moved = moveBones(posed, bones, offset)
      return {
        project: slots.length > 0 ? transformArt(moved, posed, slots, translation(offset.x, offset.y), pointer) : moved,
        cursor: 'move',
        hint: `Moved ${offset.x.toFixed(1)}, ${offset.y.toFixed(1)}. Shift keeps to one axis; Escape cancels.`,
      }
    }
  })
}

const turnHint = (turned: number): string =>
  `Turned ${turned.toFixed(1)}°. Shift snaps to ${ANGLE_STEP}°; Escape cancels.`
const scaleHint = (factor: number): string => `Scaled to ${Math.round(factor * 100)} %. Shift snaps; Escape cancels.`

/** Every selected bone turns about its own joint, which curls a chain. */
export function rotateBones(editor: Editor, pivot: Id, start: Pointer): Gesture {
  return posing(editor, 'Rotate', (posed) => {
    const wind = winder(posed.joint(pivot), start, posed.frame(pivot).axes)
    const bones = editor.selection.filter((id) => find(posed.project.bones, id))
    const bare = withoutConstraints(posed)
    return (pointer) => {
      const turned = wind(pointer)
      const turn = (project: Project, id: Id): Project =>
        setValues(project, posed.moment, id, { rotation: bare.value(id, 'rotation') + turned }, turned)
      return { project: bones.reduce(turn, posed.project), cursor: 'grabbing', hint: turnHint(turned) }
    }
  })
}

export function scaleBones(editor: Editor, pivot: Id, start: Pointer): Gesture {
  return posing(editor, 'Scale', (posed) => {
    const bones = topmostBones(posed.project, editor.selection)
    return (pointer) => {
      const factor = growthOf(posed.joint(pivot), start, pointer)
      const grow = (project: Project, id: Id): Project => {
        const { scaleX, scaleY } = posed.local(id)
        return setValues(project, posed.moment, id, { scaleX: scaleX * factor, scaleY: scaleY * factor })
      }
      return { project: bones.reduce(grow, posed.project), cursor: 'nwse-resize', hint: scaleHint(factor) }
    }
  })
}

export function rotateArt(editor: Editor, slot: Id, centre: Point, start: Pointer): Gesture {
  const wind = winder(centre, start)
  return posing(editor, 'Rotate', (posed) => (pointer) => {
    const turned = wind(pointer)
    return {
      project: transformArt(posed.project, posed, [slot], about(centre, turning(turned)), pointer),
      cursor: 'grabbing',
      hint: turnHint(turned),
    }
  })
}

export function scaleArt(editor: Editor, slot: Id, centre: Point, start: Pointer): Gesture {
  return posing(editor, 'Scale', (posed) => (pointer) => {
    const factor = growthOf(centre, start, pointer)
    return {
      project: transformArt(posed.project, posed, [slot], about(centre, scaling(factor)), pointer),
      cursor: 'nwse-resize',
      hint: scaleHint(factor),
    }
  })
}

export function reshape(editor: Editor, bone: Id, end: 'joint' | 'tip', start: Pointer): Gesture {
  const from = end === 'tip' && find(editor.project.bones, bone)?.length === 0 ? start.world : editor.posed[end](bone)
  return posing(editor, 'Reshape bone', (posed) => (pointer) => ({
    project: reshapeBone(posed.project, bone, end, add(from, offsetOf(editor, start, pointer))),
    cursor: 'move',
    hint: 'The art stays where it is. Escape cancels.',
  }))
}
