/** What the pointer does in the graph, and where its keys and handles are. */
import { moveHandle, setKeyValues, type HandleRef } from '../../shared/edit/keys/curves'
import { keysWhere, type KeySet } from '../../shared/edit/keys/key-set'
import { keyAsShown } from '../../shared/edit/keys/poses'
import { moveKeys } from '../../shared/edit/keys/retime'
import { armOf } from '../../shared/edit/keys/tangents'
import { indexAt, trackId } from '../../shared/edit/keys/tracks'
import { contains, distance, type Bounds, type Point } from '../../shared/math/point'
import { roundTo } from '../../shared/math/scalar'
import { isStepped } from '../../shared/model/properties'
import { timeOfStop, timeShowing } from '../../shared/model/time'
import { Posed } from '../../shared/pose/posed'
import { counted } from '../../shared/text'
import type { Needs } from '../editor/context'
import type { Gesture, Pointer } from '../editor/input/gesture'
import { curveOf, valueOn, type Curve } from '../editor/timeline/curves'
import { unitOf } from '../kinds/properties'
import type { TimelineSurface } from './context'
import { boxKeys, framesBetween, keyDrag, labelStep, pressKeys, REACH } from './key-gestures'

type Context = Needs<'project' | 'edits' | 'selection' | 'playback' | 'timeline'>

/** With more keys selected than this, their handles are left out. */
const MOST_HANDLES = 200

const fpsOf = ({ playback }: Context): number => playback.animation?.fps ?? 1

export function pointOn(editor: Context, { scale, shift }: Curve, time: number, value: number): Point {
  return editor.timeline.toScreen({ x: time * fpsOf(editor), y: value * scale + shift })
}

export interface GraphHandle extends HandleRef {
  readonly name: string
  readonly curve: Curve
  readonly index: number
  /** On the canvas: the handle, and its key. */
  readonly at: Point
  readonly from: Point
}

/** Those of the selected keys. */
export function graphHandles(editor: Context): GraphHandle[] {
  const chosen = editor.timeline.curves.flatMap((curve) =>
    [...(editor.selection.keys.get(curve.id) ?? [])].map((time) => ({ curve, time })),
  )
  return (chosen.length > MOST_HANDLES ? [] : chosen).flatMap(({ curve, time }) => {
    const { property, keys } = curve.track
    const index = indexAt(keys, time)
    const value = curve.values[index]
    return (['in', 'out'] as const).flatMap((side) => {
      const arm = isStepped(property) ? null : armOf(property, keys, index, side)
      if (!arm) return []
      const at = pointOn(editor, curve, time + arm.reach * (side === 'in' ? -1 : 1), value + arm.value)
      return {
        name: `${curve.id} ${time} ${side}`,
        track: curve.id,
        time,
        side,
        curve,
        index,
        at,
        from: pointOn(editor, curve, time, value),
      }
    })
  })
}

interface GraphKey {
  readonly curve: Curve
  readonly time: number
  readonly at: Point
}

function nearest<T extends { readonly at: Point }>(things: readonly T[], screen: Point): T | undefined {
  return things
    .filter(({ at }) => distance(at, screen) <= REACH)
    .sort((a, b) => distance(a.at, screen) - distance(b.at, screen))
    .at(0)
}

/** Of keys that lie on one another, a selected one comes first. */
export function graphKeyAt(editor: Context, { screen, world }: Pointer): GraphKey | undefined {
  const near = editor.timeline.curves.flatMap((curve) => {
    const next = indexAt(curve.track.keys, world.x / fpsOf(editor))
    return [next - 1, next].flatMap((i) => {
      const time = curve.track.keys[i]?.time
      return time === undefined ? [] : { curve, time, at: pointOn(editor, curve, time, curve.values[i]) }
    })
  })
  return (
    nearest(
      near.filter(({ curve, time }) => editor.selection.keys.get(curve.id)?.has(time)),
      screen,
    ) ?? nearest(near, screen)
  )
}

export const keysOfPoint = ({ curve, time }: GraphKey): KeySet => new Map([[curve.id, new Set([time])]])

/** A handle that lies on its key, as that of an ease may, is taken only with Alt. */
function handleAt(editor: Context, pointer: Pointer): GraphHandle | undefined {
  const [handle, key] = [nearest(graphHandles(editor), pointer.screen), graphKeyAt(editor, pointer)]
  const isCovered = handle && key && distance(key.at, pointer.screen) <= distance(handle.at, pointer.screen) + 1
  return isCovered && !pointer.alt ? undefined : handle
}

function dragHandle(editor: Context, handle: GraphHandle): Gesture {
  const { keys } = editor.selection
  const { curve, index, time, side } = handle
  return keyDrag(editor, 'Move handle', (project, animation, { world, shift, alt }) => {
    const reach = (world.x / fpsOf(editor) - time) * (side === 'in' ? -1 : 1)
    const value = shift ? 0 : (world.y - curve.shift) / curve.scale - curve.values[index]
    const hint = 'Shift keeps it level, and Alt breaks it from the other handle. Escape cancels.'
    return { project: moveHandle(project, animation, handle, { reach, value }, alt), keys, hint }
  })
}

/** Only the keys whose curves show are dragged. Shift keeps to time or to value. */
function dragKeys(editor: Context, start: Pointer, { curve, time }: GraphKey): Gesture {
  const { curves, heights, size } = editor.timeline
  const scales = new Map(curves.map(({ id, scale }) => [id, scale]))
  const keys = new Map([...editor.selection.keys].filter(([id]) => scales.has(id)))
  const shownScale = curveOf(editor.project, curve.track, null).scale
  const grain = labelStep(size.y / (heights[1] - heights[0]), 0.5, 1e-4)
  return keyDrag(editor, 'Move keys', (project, animation, pointer) => {
    const isAcross = Math.abs(pointer.screen.x - start.screen.x) > Math.abs(pointer.screen.y - start.screen.y)
    const rise = pointer.shift && isAcross ? 0 : roundTo(pointer.world.y - start.world.y, grain)
    const frames = pointer.shift && !isAcross ? 0 : framesBetween(start, pointer, time, fpsOf(editor))
    const raised = setKeyValues(project, animation, keys, (value, id) => value + rise / (scales.get(id) ?? 1))
    const [across, up] = [frames, (rise / curve.scale) * shownScale].map((value) => Number(value.toFixed(2)))
    const hint = `Moved by ${counted(across, 'frame')}, and by ${up}${unitOf(curve.track.property)}. Shift keeps to one way; Escape cancels.`
    return { ...moveKeys(raised, animation, keys, frames), hint }
  })
}

function keysIn(editor: Context, box: Bounds): KeySet {
  const curves = new Map(editor.timeline.curves.map((curve) => [curve.id, curve]))
  return keysWhere(
    [...curves.values()].map(({ track }) => track),
    ({ time }, track) => {
      const curve = curves.get(trackId(track)) as Curve
      return contains(box, pointOn(editor, curve, time, curve.values[indexAt(track.keys, time)]))
    },
  )
}

/** Keys the curve that is nearest to the pointer on its frame, and keeps its shape. */
export function keyCurveAt(editor: Context, pointer: Pointer): void {
  const { animation, lastFrame } = editor.playback
  const frame = Math.round(pointer.world.x)
  if (!animation || graphKeyAt(editor, pointer) || frame < 0 || frame > Math.ceil(lastFrame)) return
  const time = timeOfStop(animation, editor.playback.nearest(pointer.world.x))
  const candidates = editor.timeline.curves.map((curve) => {
    const moment = { animation: animation.id, time: timeShowing(animation, curve.track.target, time) }
    return { curve, moment, gap: Math.abs(pointOn(editor, curve, time, valueOn(curve, time)).y - pointer.screen.y) }
  })
  const best = candidates.sort((a, b) => a.gap - b.gap).at(0)
  if (!best || best.gap > 3 * REACH) return
  editor.edits.apply('Key', (project) => ({
    project: keyAsShown(new Posed(project, best.moment), [best.curve.track]),
    keys: new Map([[best.curve.id, new Set([time])]]),
  }))
}

export const graphSurface: TimelineSurface = {
  hint: () =>
    'Drag a box to select keys, and double-click a curve to add one. The wheel zooms: with Ctrl time alone, and with Alt values alone.',

  hover(editor, pointer) {
    const [handle, key] = [handleAt(editor, pointer), graphKeyAt(editor, pointer)]
    if (handle)
      return { cursor: 'grab', handle: handle.name, hint: 'Drag to shape the curve. Alt breaks the handles apart.' }
    return key
      ? {
          cursor: 'move',
          handle: `${key.curve.id} ${key.time}`,
          hint: 'Drag to change the selected keys’ time and value.',
        }
      : {}
  },

  press(editor, pointer) {
    const [handle, key] = [handleAt(editor, pointer), graphKeyAt(editor, pointer)]
    if (!handle && !key) return boxKeys(editor, pointer, (box) => keysIn(editor, box))
    // The graph is not fitted anew under an edit, or the key would not stay where it was let go.
    if (!editor.timeline.normalised) editor.timeline.showHeights()
    if (handle || !key) return handle ? dragHandle(editor, handle) : {}
    const { animation } = editor.playback
    const seek = (): void =>
      animation && editor.playback.seek(timeShowing(animation, key.curve.track.target, key.time) * animation.fps)
    const click = pressKeys(editor, keysOfPoint(key), pointer, seek)
    return { ...dragKeys(editor, pointer, key), click }
  },
}
