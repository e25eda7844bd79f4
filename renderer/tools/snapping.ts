import { add, distance, dot, multiply, subtract, type Point } from '../../shared/math/point'
import { roundTo } from '../../shared/math/scalar'
import type { Id } from '../../shared/model/types'
import type { Editor } from '../editor/editor.svelte'
import { visibleBones } from './picking'
import type { Pointer } from './tool'

/** In screen pixels. */
const PULL = 7
/** What values are rounded to when nothing snaps, so that they stay readable. */
const FINE = 0.01

export interface Snapped {
  readonly point: Point
  /** The joint or tip that it is on. */
  readonly snap?: Point
}

/** The joints and tips that a drag can land on. Animators are left in peace. */
export function magnetsOf(editor: Editor, moves: (bone: Id) => boolean = () => false): Point[] {
  const { posed, preferences, mode } = editor
  if (!preferences.values.snapJoints || mode !== 'rig') return []
  return visibleBones(editor).flatMap(({ id }) => (moves(id) ? [] : [posed.joint(id), posed.tip(id)]))
}

function grainOf({ preferences: { values } }: Editor, { mod }: Pointer): number {
  if (mod) return FINE
  return values.snapGrid && values.showGrid ? values.gridSize : values.snapPixels ? 1 : FINE
}

/** Onto the nearest magnet if one is close, else onto the grid or a whole pixel. */
export function snapPoint(editor: Editor, point: Point, pointer: Pointer, magnets: readonly Point[] = []): Snapped {
  let snap: Point | undefined
  for (const magnet of pointer.mod ? [] : magnets) {
    if (distance(magnet, point) <= (snap ? distance(snap, point) : PULL / editor.camera.zoom)) snap = magnet
  }
  const grain = grainOf(editor, pointer)
  return { point: snap ?? { x: roundTo(point.x, grain), y: roundTo(point.y, grain) }, snap }
}

export interface Slide {
  /** The world point that is carried. */
  readonly from: Point
  readonly start: Pointer
  /** The unit directions that Shift keeps it to. */
  readonly axes: readonly Point[]
  /** The one that it keeps to in any case. */
  readonly axis?: Point
  readonly magnets?: readonly Point[]
}

/** Where a drag takes a point. */
export function slideTo(editor: Editor, { from, start, axes, axis, magnets }: Slide, pointer: Pointer): Snapped {
  const offset = subtract(pointer.world, start.world)
  const along = (direction: Point): number => dot(direction, offset)
  const rail = axis ?? (pointer.shift ? axes.toSorted((a, b) => Math.abs(along(b)) - Math.abs(along(a)))[0] : undefined)
  if (!rail) return snapPoint(editor, add(from, offset), pointer, magnets)
  return { point: add(from, multiply(rail, roundTo(along(rail), grainOf(editor, pointer)))) }
}

export const WORLD_AXES: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
]

export function snapsAngles({ preferences }: Editor, { shift, mod }: Pointer): boolean {
  return shift || (preferences.values.snapAngles && !mod)
}

/** A turn that takes `from` onto a step of angle, if angles snap. */
export function snapTurn(editor: Editor, pointer: Pointer, from: number, turn: number): number {
  return snapsAngles(editor, pointer)
    ? roundTo(from + turn, editor.preferences.values.angleStep) - from
    : roundTo(turn, 0.1)
}
