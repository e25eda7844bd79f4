/** What the pointer does in the dope sheet. */
import { keysAt, keysWhere, spanOf, type Keyed, type KeySet } from '../../shared/edit/keys/key-set'
import { keyAsShown } from '../../shared/edit/keys/poses'
import { scaleKeys } from '../../shared/edit/keys/retime'
import { indexAt, trackId } from '../../shared/edit/keys/tracks'
import type { Bounds } from '../../shared/math/point'
import { groupBy } from '../../shared/model/query'
import { timeOfStop, timeShowing } from '../../shared/model/time'
import { ownerOf } from '../../shared/model/tracks'
import { Posed } from '../../shared/pose/posed'
import { counted } from '../../shared/text'
import type { Needs } from '../editor/context'
import type { Gesture, Pointer } from '../editor/input/gesture'
import type { Row } from '../editor/timeline/rows'
import type { TimelineSurface } from './context'
import { boxKeys, framesBetween, keyDrag, moveOrCopy, pressKeys, REACH, ROW } from './key-gestures'
import { marksOf, type Mark } from './marks'

type Context = Needs<'project' | 'edits' | 'selection' | 'playback' | 'timeline'>

/** Pixels from the selection's first and last keys to its handles. */
export const GRIP = 13

const fpsOf = ({ timeline }: Context): number => timeline.listed?.fps ?? 1

/** The summary stays at the top as the other rows scroll. */
export const topOf = ({ timeline }: Needs<'timeline'>, index: number): number =>
  index === 0 ? 0 : index * ROW - timeline.scroll

function rowAt({ timeline }: Context, y: number): Row | undefined {
  return timeline.rows.at(y < ROW ? 0 : Math.floor((y + timeline.scroll) / ROW))
}

export function markAt(editor: Context, { screen, world }: Pointer): { row: Row; mark: Mark } | null {
  const row = rowAt(editor, screen.y)
  const marks = row ? marksOf(row) : []
  const next = indexAt(marks, world.x / fpsOf(editor))
  const gap = ({ time }: Mark): number => Math.abs(editor.timeline.xOf(time * fpsOf(editor)) - screen.x)
  const mark = marks
    .slice(Math.max(next - 1, 0), next + 1)
    .sort((a, b) => gap(a) - gap(b))
    .at(0)
  return row && mark && gap(mark) <= REACH ? { row, mark } : null
}

/** Where the selection starts and ends on the canvas, if it spans any time. */
export function selectionEnds(editor: Context): number[] | null {
  const [from, to] = spanOf(editor.selection.keys)
  return from < to ? [from, to].map((time) => editor.timeline.xOf(time * fpsOf(editor))) : null
}

/** The selection has a bar on the summary row, with a handle at each end. */
function gripAt(editor: Context, { screen }: Pointer): 'start' | 'end' | 'bar' | null {
  const ends = screen.y < ROW ? selectionEnds(editor) : null
  if (!ends) return null
  if (Math.abs(screen.x - (ends[0] - GRIP)) <= 5) return 'start'
  if (Math.abs(screen.x - (ends[1] + GRIP)) <= 5) return 'end'
  return screen.x > ends[0] && screen.x < ends[1] ? 'bar' : null
}

function dragKeys(editor: Context, start: Pointer, time: number): Gesture {
  const { keys } = editor.selection
  let last: { frames: number; moved: Keyed } | undefined
  return keyDrag(editor, start.alt ? 'Duplicate keys' : 'Move keys', (project, animation, pointer) => {
    const frames = framesBetween(start, pointer, time, fpsOf(editor))
    const hint = `${start.alt ? 'Copied' : 'Moved'} by ${counted(Math.round(frames * 100) / 100, 'frame')}. Ctrl goes between frames; Escape cancels.`
    if (last?.frames !== frames) last = { frames, moved: moveOrCopy(project, animation, keys, frames, start.alt) }
    return { ...last.moved, hint }
  })
}

function stretchKeys(editor: Context, start: Pointer, grip: 'start' | 'end'): Gesture {
  const [keys, fps] = [editor.selection.keys, fpsOf(editor)]
  const [fixed, held] = grip === 'end' ? spanOf(keys) : spanOf(keys).toReversed()
  return keyDrag(editor, 'Scale keys', (project, animation, pointer) => {
    const to = Math.max(held + framesBetween(start, pointer, held, fps) / fps, 0)
    const factor = Math.max((to - fixed) / (held - fixed), 1 / fps / Math.abs(held - fixed))
    const hint = `${counted(Math.round(Math.abs(held - fixed) * factor * fps), 'frame')}, ${Math.round(factor * 100)} %. Ctrl lets keys lie between frames.`
    return { ...scaleKeys(project, animation, keys, fixed, factor, !pointer.mod), hint }
  })
}

function keysIn(editor: Context, box: Bounds): KeySet {
  const { timeline } = editor
  const [from, to] = [box.minX - 3, box.maxX + 3].map((x) => timeline.toWorld({ x, y: 0 }).x / fpsOf(editor))
  const rows = timeline.rows.filter((_, i) => {
    const top = topOf(editor, i)
    return top + ROW * 0.7 >= box.minY && top + ROW * 0.3 <= box.maxY && (i === 0 || top + ROW * 0.7 > ROW)
  })
  return keysWhere([...new Set(rows.flatMap((row) => row.tracks))], ({ time }) => time >= from && time <= to)
}

export const keysOfMark = ({ row, mark }: { row: Row; mark: Mark }): KeySet => keysAt(row.tracks, () => mark.time)

/** Keys a row's properties on the frame under the pointer, as they show there. */
export function keyRowAt(editor: Context, pointer: Pointer): void {
  const { animation, lastFrame } = editor.playback
  const row = rowAt(editor, pointer.screen.y)
  const frame = Math.round(pointer.world.x)
  if (!row || !animation || markAt(editor, pointer) || frame < 0 || frame > Math.ceil(lastFrame)) return
  const time = timeOfStop(animation, editor.playback.nearest(pointer.world.x))
  editor.edits.apply('Key', (start) => {
    if (row.ownRow?.addKey) return row.ownRow.addKey(start, { animation: animation.id, time }, row.tracks[0])
    const shownAt = (owner: string | null): number => timeShowing(animation, owner, time)
    const project = [...groupBy(row.tracks, (track) => shownAt(ownerOf(track)))].reduce(
      (changed, [at, tracks]) => keyAsShown(new Posed(changed, { animation: animation.id, time: at }), tracks),
      start,
    )
    return { project, keys: new Map(row.tracks.map((track) => [trackId(track), new Set([time])])) }
  })
}

export const sheetSurface: TimelineSurface = {
  hint: () =>
    'Drag a box to select keys, and double-click to add one. Ctrl and the wheel zoom; the middle button pans.',

  hover(editor, pointer) {
    const [grip, hit] = [gripAt(editor, pointer), markAt(editor, pointer)]
    if (grip === 'start' || grip === 'end')
      return { cursor: 'ew-resize', handle: grip, hint: 'Drag to stretch or squeeze the selected keys in time.' }
    if (!hit && !grip) return {}
    const handle = hit ? `${hit.row.id} ${hit.mark.time}` : undefined
    return {
      cursor: 'grab',
      handle,
      hint: 'Drag to move the selected keys, and with Alt to copy them. Shift-click adds to the selection.',
    }
  },

  press(editor, pointer) {
    const [grip, hit] = [gripAt(editor, pointer), markAt(editor, pointer)]
    if (grip === 'start' || grip === 'end') return stretchKeys(editor, pointer, grip)
    const box = boxKeys(editor, pointer, (bounds) => keysIn(editor, bounds))
    if (!hit)
      return grip && !pointer.shift
        ? { ...dragKeys(editor, pointer, spanOf(editor.selection.keys)[0]), click: box.click }
        : box
    const { animation } = editor.playback
    const seek = (): void =>
      animation && editor.playback.seek(timeShowing(animation, hit.row.owner, hit.mark.time) * animation.fps)
    const click = pressKeys(editor, keysOfMark(hit), pointer, seek)
    return { ...dragKeys(editor, pointer, hit.mark.time), click }
  },
}
