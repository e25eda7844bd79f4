import { add, distance, dot, multiply, subtract, type Point } from '../../../shared/math/point'
import { roundTo } from '../../../shared/math/scalar'
import type { Id } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import type { Pointer } from '../../editor/input/gesture'
import { visibleBones } from './picking'

type Context = Needs<'project' | 'posed' | 'mode' | 'selection' | 'view' | 'art' | 'camera' | 'stage' | 'preferences'>

/** In screen pixels. */
const PULL = 7
/** What values are rounded to when nothing snaps, so that they stay readable. */
const FINE = 0.01

export interface Snapped {
  readonly point: Point
  /** The joint or tip that it is on. */
  readonly snap?: Point
}

/** The joints and tips that a drag can snap to. There are none in Animate mode. */
export function snapTargetsOf(editor: Context, moves: (bone: Id) => boolean = () => false): Point[] {
  const { posed, preferences, mode } = editor
  if (!preferences.values.snapJoints || mode !== 'rig') return []
  return visibleBones(editor).flatMap(({ id }) => (moves(id) ? [] : [posed.joint(id), posed.tip(id)]))
}

function grainOf({ preferences: { values } }: Context, { mod }: Pointer): number {
  if (mod) return FINE
  return values.snapGrid && values.showGrid ? values.gridSize : values.snapPixels ? 1 : FINE
}

/** Onto the nearest snap target if one is close, else onto the grid or a whole pixel. */
export function snapPoint(
  editor: Context,
  point: Point,
  pointer: Pointer,
  snapTargets: readonly Point[] = [],
): Snapped {
  let snap: Point | undefined
  for (const target of pointer.mod ? [] : snapTargets) {
    if (distance(target, point) <= (snap ? distance(snap, point) : PULL / editor.camera.zoom)) snap = target
  }
  const grain = grainOf(editor, pointer)
  return { point: snap ?? { x: roundTo(point.x, grain), y: roundTo(point.y, grain) }, snap }
}

export interface Slide {
  /** The world point that is dragged. */
  readonly from: Point
  readonly start: Pointer
  /** The unit directions that Shift keeps it to. */
  readonly axes: readonly Point[]
  /** The one that it keeps to in any case. */
  readonly axis?: Point
  readonly snapTargets?: readonly Point[]
}

/** Where a drag takes a point. */
export function slideTo(editor: Context, { from, start, axes, axis, snapTargets }: Slide, pointer: Pointer): Snapped {
  const offset = subtract(pointer.world, start.world)
  const along = (direction: Point): number => dot(direction, offset)
  const rail = axis ?? (pointer.shift ? axes.toSorted((a, b) => Math.abs(along(b)) - Math.abs(along(a)))[0] : undefined)
  if (!rail) return snapPoint(editor, add(from, offset), pointer, snapTargets)
  return { point: add(from, multiply(rail, roundTo(along(rail), grainOf(editor, pointer)))) }
}

export const WORLD_AXES: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
]

export function snapsAngles({ preferences }: Needs<'preferences'>, { shift, mod }: Pointer): boolean {
  return shift || (preferences.values.snapAngles && !mod)
}

/** A turn that takes `from` onto a step of angle, if angles snap. */
export function snapTurn(editor: Needs<'preferences'>, pointer: Pointer, from: number, turn: number): number {
  return snapsAngles(editor, pointer)
    ? roundTo(from + turn, editor.preferences.values.angleStep) - from
    : roundTo(turn, 0.1)
}
