import { indexAt, trackId } from '../../shared/edit/keys/tracks'
import type { Row } from '../editor/timeline/rows'
import { trackLookOf } from '../kinds/tracks'
import type { Drawing } from './context'
import { ROW } from './key-gestures'
import { marksOf, type Mark } from './marks'
import { GRIP, selectionEnds, topOf } from './sheet-surface'

/** Marks that would be drawn nearer to each other than this many pixels are drawn as one. */
const CROWDED = 3

function traceMark(path: Path2D, x: number, y: number, shape: Mark['shape'], size: number): void {
  if (shape === 'stepped') return path.rect(x - size * 0.75, y - size * 0.75, size * 1.5, size * 1.5)
  path.moveTo(x + (shape === 'eased' ? size * 0.85 : size), y)
  if (shape === 'eased') return path.arc(x, y, size * 0.85, 0, 2 * Math.PI)
  path.lineTo(x, y + size)
  path.lineTo(x - size, y)
  path.lineTo(x, y - size)
  path.closePath()
}

/** How many of a row's keys are selected at each time. */
function selectedOn({ editor }: Drawing, { kind, tracks }: Row): Map<number, number> {
  const counts = new Map<number, number>()
  const { timeline } = editor
  const { keys } = editor.selection
  const hasAll = kind === 'summary' && !timeline.filtered
  for (const times of hasAll ? keys.values() : tracks.map((track) => keys.get(trackId(track)) ?? [])) {
    for (const time of times) counts.set(time, (counts.get(time) ?? 0) + 1)
  }
  return counts
}

/** Draws the notes beside a row's keys, where there is room for them. */
function drawNotes({ editor: { timeline }, context, palette, fps }: Drawing, row: Row, y: number): void {
  const xOf = (time: number): number => timeline.xOf(time * fps)
  for (const track of row.kind === 'summary' || row.expanded ? [] : row.tracks) {
    const noteAt = trackLookOf(track).notes(track)
    if (!noteAt) continue
    const first = Math.max(indexAt(track.keys, timeline.frames[0] / fps) - 1, 0)
    for (let i = first; i < track.keys.length && xOf(track.keys[i].time) < timeline.size.x; i++) {
      const [note, x, next] = [noteAt(i), xOf(track.keys[i].time), track.keys.at(i + 1)]
      if (!note) continue
      const room = (next ? xOf(next.time) : timeline.size.x) - x - 16
      if (note.spans)
        Object.assign(context, { fillStyle: palette.accent, globalAlpha: 0.6 }).fillRect(x, y - 0.5, room + 16, 1)
      const { width } = context.measureText(note.text)
      if (width > room) continue
      const at = note.spans ? { x: x + 8 + (room - width) / 2, y: y - 6 } : { x: x + 9, y }
      Object.assign(context, { fillStyle: palette.bone, globalAlpha: 0.7 }).fillText(note.text, at.x, at.y)
    }
  }
  context.globalAlpha = 1
}

function drawMarks(drawing: Drawing, row: Row, y: number): void {
  const { editor, context, palette, fps } = drawing
  const { timeline } = editor
  const [marks, selected, hot] = [marksOf(row), selectedOn(drawing, row), timeline.keys.feedback.handle]
  const [plain, partly, wholly] = [new Path2D(), new Path2D(), new Path2D()]
  const colour = palette[row.ownRow?.ink ?? 'key']
  let last = { x: -Infinity, path: plain }
  for (let i = indexAt(marks, timeline.toWorld({ x: -8, y }).x / fps); i < marks.length; i++) {
    const { time, count, shape } = marks[i]
    const x = timeline.xOf(time * fps)
    if (x > timeline.size.x + 8) break
    const path = !selected.has(time) ? plain : selected.get(time) === count ? wholly : partly
    if (x - last.x < CROWDED && path === last.path) continue
    last = { x, path }
    const size = row.kind === 'property' ? 4.5 : 5.5
    // Marks that would touch are drawn as ticks, which can be told apart and cost little.
    if (
      [i - 1, i + 1].some((other) => Math.abs(marks[other]?.time - time) * fps * timeline.pixelsPerFrame < 2 * size)
    ) {
      context.fillStyle = path === wholly ? palette.bone : path === partly ? palette.accent : colour
      context.fillRect(Math.round(x - 1), y - size, 2, 2 * size)
    } else traceMark(path, x, y, row.ownRow?.markShape ?? shape, hot === `${row.id} ${time}` ? 7 : size)
  }
  Object.assign(context, { lineWidth: 2, lineJoin: 'round' })
  for (const [path, fillStyle, strokeStyle] of [
    [plain, colour, palette['bone-edge']],
    [partly, colour, palette.accent],
    [wholly, palette.bone, palette.accent],
  ] as const) {
    Object.assign(context, { fillStyle, strokeStyle, lineWidth: path === plain ? 2 : 3.5 }).stroke(path)
    context.fill(path)
  }
}

function drawSelectionBar({ editor, context, palette }: Drawing): void {
  const ends = selectionEnds(editor)
  if (!ends) return
  const [from, to] = [ends[0] - GRIP, ends[1] + GRIP]
  Object.assign(context, { fillStyle: palette.accent, globalAlpha: 0.2 }).fillRect(from, 3, to - from, ROW - 6)
  context.globalAlpha = 1
  for (const [name, x] of [
    ['start', from],
    ['end', to],
  ] as const) {
    context.fillStyle = editor.timeline.keys.feedback.handle === name ? palette.bone : palette.accent
    context.beginPath()
    context.roundRect(x - 2, 3, 4, ROW - 6, 2)
    context.fill()
  }
}

export function drawSheet(drawing: Drawing): void {
  const { editor, context, palette } = drawing
  const { rows, size, scroll } = editor.timeline
  const selection = new Set<string | null>(editor.selection.ids)
  const first = Math.floor(scroll / ROW) + 1
  context.save()
  context.beginPath()
  context.rect(0, ROW, size.x, size.y)
  context.clip()
  rows.slice(first, first + Math.ceil(size.y / ROW)).forEach((row, i) => {
    const top = topOf(editor, first + i)
    Object.assign(context, { fillStyle: palette.accent, globalAlpha: selection.has(row.owner) ? 0.08 : 0 }).fillRect(
      0,
      top,
      size.x,
      ROW,
    )
    Object.assign(context, { fillStyle: palette.bone, globalAlpha: 0.03 }).fillRect(0, top + ROW - 1, size.x, 1)
    drawNotes(drawing, row, top + ROW / 2)
    drawMarks(drawing, row, top + ROW / 2)
  })
  context.restore()
  Object.assign(context, { fillStyle: palette.bone, globalAlpha: 0.04 }).fillRect(0, 0, size.x, ROW)
  drawSelectionBar(drawing)
  context.globalAlpha = 1
  drawMarks(drawing, rows[0], ROW / 2)
}
