import { indexAt } from '../../shared/edit/keys/tracks'
import { lerp, type Point } from '../../shared/math/point'
import { isStepped, wraps } from '../../shared/model/properties'
import type { Curve } from '../editor/timeline/curves'
import { inkOf, isDashed } from '../kinds/properties'
import { Pen } from '../ui/canvas/pen'
import type { Drawing } from './context'
import { graphHandles, pointOn } from './graph-surface'
import { labelStep } from './key-gestures'

/** Keys that are nearer to each other than this many pixels are left to their curve, unless they are selected. */
const CROWDED = 5

function drawHeights({ editor: { timeline }, context, palette }: Drawing): void {
  const { heights, size } = timeline
  const step = labelStep(size.y / (heights[1] - heights[0]), 28, 1e-4)
  context.fillStyle = palette.bone
  for (let line = Math.ceil(heights[0] / step); line * step <= heights[1]; line++) {
    const y = Math.round(timeline.toScreen({ x: 0, y: line * step }).y)
    Object.assign(context, { globalAlpha: line === 0 ? 0.14 : 0.05 }).fillRect(0, y, size.x, 1)
    Object.assign(context, { globalAlpha: 0.45 }).fillText(String(Number((line * step).toFixed(4))), 4, y - 6)
  }
  context.globalAlpha = 1
}

/** The places of the keys in view, and of one on either side. */
function inView({ editor: { timeline }, fps }: Drawing, { track: { keys } }: Curve): number[] {
  const [first, last] = [
    Math.max(indexAt(keys, timeline.frames[0] / fps) - 1, 0),
    Math.min(indexAt(keys, timeline.frames[1] / fps), keys.length - 1),
  ]
  return Array.from({ length: last - first + 1 }, (_, i) => first + i)
}

function drawCurve(drawing: Drawing, curve: Curve, places: readonly number[]): void {
  const { editor, context, palette } = drawing
  const { track, values } = curve
  const { keys, property } = track
  const at = (i: number): Point => pointOn(editor, curve, keys[i].time, values[i])
  const [start, end] = [at(0), at(keys.length - 1)]
  Object.assign(context, {
    strokeStyle: palette[inkOf(property)],
    fillStyle: palette[inkOf(property)],
    lineWidth: 1.5,
    globalAlpha: 0.35,
  })
  context.fillRect(0, start.y - 0.5, Math.max(start.x, 0), 1)
  context.fillRect(end.x, end.y - 0.5, Math.max(editor.timeline.size.x - end.x, 0), 1)
  context.globalAlpha = 1
  context.setLineDash(isDashed(property) ? [5, 3] : [])
  context.beginPath()
  for (const i of places.slice(0, -1)) {
    const [from, to, shape] = [at(i), at(i + 1), isStepped(property) ? 'stepped' : keys[i].curve]
    context.lineTo(from.x, from.y)
    if (shape === 'stepped') context.lineTo(to.x, from.y)
    if (typeof shape === 'string') context.lineTo(to.x, to.y)
    else {
      const [leaving, arriving] = [values[i] + shape[1], values[i + 1] + shape[3]].map(
        (value) => pointOn(editor, curve, 0, value).y,
      )
      context.bezierCurveTo(lerp(from, to, shape[0]).x, leaving, lerp(from, to, shape[2]).x, arriving, to.x, to.y)
    }
  }
  context.stroke()
  context.setLineDash([])
}

/** A rotation says which way it turns wherever the other way would differ. */
function drawTurns({ editor, context, palette }: Drawing, curve: Curve, places: readonly number[], pen: Pen): void {
  const { keys, property } = curve.track
  for (const i of wraps(property) ? places.slice(0, -1) : []) {
    if (Math.abs(keys[i + 1].value - keys[i].value) <= 180 || keys[i].curve === 'stepped') continue
    const [from, to] = [i, i + 1].map((k) => pointOn(editor, curve, keys[k].time, curve.values[k]))
    const text = `${keys[i].turn} ${Math.round(curve.values[i + 1] - curve.values[i])}°`
    if (to.x - from.x > context.measureText(text).width + 24) pen.label(text, lerp(from, to, 0.5), palette.accent)
  }
  context.textAlign = 'start'
}

function drawKeys({ editor, palette }: Drawing, curve: Curve, places: readonly number[], pen: Pen): void {
  const { keys, property } = curve.track
  const [selected, hot] = [editor.selection.keys.get(curve.id), editor.timeline.keys.feedback.handle]
  let last = -Infinity
  for (const i of places) {
    const { time, tangent } = keys[i]
    const at = pointOn(editor, curve, time, curve.values[i])
    const isSelected = selected?.has(time) ?? false
    if (at.x - last < (isSelected ? 2 : CROWDED)) continue
    last = at.x
    const size = (isSelected ? 4.5 : 3) * (hot === `${curve.id} ${time}` ? 1.4 : 1)
    const ink = { fill: isSelected ? palette.bone : palette[inkOf(property)], stroke: palette[inkOf(property)] }
    if (tangent === 'broken') pen.square(at, size * 1.8, ink)
    else pen.circle(at, size, ink)
  }
}

export function drawGraph(drawing: Drawing): void {
  const { editor, context, palette } = drawing
  const { curves, keys } = editor.timeline
  if (curves.length === 0) return
  const pen = new Pen(context, palette['bone-edge'])
  const shown = curves.map((curve) => ({ curve, places: inView(drawing, curve) }))
  drawHeights(drawing)
  for (const { curve, places } of shown) drawCurve(drawing, curve, places)
  for (const { curve, places } of shown) drawTurns(drawing, curve, places, pen)
  for (const { name, at, from, curve, index } of graphHandles(editor)) {
    const isAuto = curve.track.keys[index].tangent === 'auto'
    pen.line([from, at], { stroke: palette.bone, alpha: 0.55, dashed: isAuto })
    pen.circle(at, keys.feedback.handle === name ? 4 : 2.5, {
      fill: palette['bone-edge'],
      stroke: palette.bone,
      width: 1.25,
    })
  }
  for (const { curve, places } of shown) drawKeys(drawing, curve, places, pen)
}
