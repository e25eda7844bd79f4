/** Draws the timeline's canvas. The playhead is no part of it, so that playing does not draw it again. */
import type { Needs } from '../editor/context'
import type { Palette } from '../ui/canvas/palette'
import { Pen, startDrawing } from '../ui/canvas/pen'
import type { Drawing, TimelineContext } from './context'
import { drawGraph } from './draw-graph'
import { drawSheet } from './draw-sheet'
import { labelStep } from './key-gestures'

/** The frames that the ruler names. */
export function labelledFrames({ timeline }: Needs<'timeline'>): number[] {
  const [from, to] = timeline.frames
  const step = labelStep(timeline.pixelsPerFrame, 44)
  const first = Math.max(Math.ceil(from / step), 0)
  return Array.from({ length: Math.max(Math.floor(to / step) - first + 1, 0) }, (_, i) => (first + i) * step)
}

function drawFrames({ editor, context, palette, fps }: Drawing): void {
  const { timeline, playback } = editor
  const { size } = timeline
  const upright = (frame: number): void => context.fillRect(Math.round(timeline.xOf(frame) - 0.5), 0, 1, size.y)
  Object.assign(context, { fillStyle: palette.bone, globalAlpha: 0.06 })
  labelledFrames(editor).forEach(upright)
  Object.assign(context, { fillStyle: palette.warning, globalAlpha: 0.3 })
  for (const { time } of timeline.listed?.markers ?? []) upright(time * fps)
  const [from, to] = (playback.range ?? [0, playback.lastFrame]).map((frame) => timeline.xOf(frame))
  Object.assign(context, { fillStyle: '#000', globalAlpha: 0.25 })
  context.fillRect(0, 0, Math.max(from, 0), size.y)
  context.fillRect(to, 0, Math.max(size.x - to, 0), size.y)
  context.globalAlpha = 1
}

export function drawTimeline(
  canvas: HTMLCanvasElement,
  editor: TimelineContext,
  palette: Palette,
  pixelRatio: number,
): void {
  const { timeline } = editor
  const context = startDrawing(canvas, timeline.size, pixelRatio)
  if (!context || !timeline.listed) return
  context.font = palette.font.replace(/^\S+/, '10px')
  context.textBaseline = 'middle'
  const drawing = { editor, context, palette, fps: timeline.listed.fps }
  drawFrames(drawing)
  if (timeline.tab === 'Graph') drawGraph(drawing)
  else drawSheet(drawing)
  const { box } = timeline.keys.feedback
  if (box)
    new Pen(context, palette['bone-edge']).box(box, { fill: palette.accent, fillAlpha: 0.1, stroke: palette.accent })
}
