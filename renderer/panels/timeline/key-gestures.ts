/** What the pointer does in the dope sheet. */
import { moveKeys, type KeyRef } from '../../../shared/edit/keys'
import { boundsOf, type Bounds, type Point } from '../../../shared/math/point'
import { frameOfTime } from '../../../shared/model/time'
import type { Animation } from '../../../shared/model/types'
import { nameOfKey, withKeys, withoutKeys, type Mark, type SheetRow } from '../../editor/dope-sheet'
import type { Editor } from '../../editor/editor.svelte'
import type { DragHandlers } from '../../ui/drag'

export interface Sheet {
  readonly editor: Editor
  readonly animation: Animation
  /** x in frames, and y in rows. */
  placeOf(event: PointerEvent): Point
}

const adds = (event: PointerEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey

export function scrub({ editor, placeOf }: Sheet, start: PointerEvent): DragHandlers {
  const { playback } = editor
  const before = playback.frame
  const seek = (event: PointerEvent): void => playback.seek(placeOf(event).x)
  seek(start)
  return { slip: 0, move: seek, end: () => undefined, cancel: () => playback.seek(before) }
}

/** Selects a mark's keys. A drag moves the whole selection; a click goes to the mark's frame. */
export function dragMark({ editor, animation, placeOf }: Sheet, mark: Mark, start: PointerEvent): DragHandlers {
  const before = editor.keys
  const names = new Set(before.map(nameOfKey))
  const wasSelected = mark.keys.every((key) => names.has(nameOfKey(key)))
  const keys: readonly KeyRef[] = wasSelected || adds(start) ? withKeys(before, mark.keys) : mark.keys
  const from = placeOf(start).x
  editor.selectKeys(keys)

  function moveTo(event: PointerEvent): ReturnType<typeof moveKeys> {
    const moved = moveKeys(editor.document.committed, animation.id, keys, Math.round(placeOf(event).x - from))
    editor.selectKeys(moved.refs)
    return moved
  }

  return {
    move: (event) => editor.document.preview(moveTo(event).project),
    end(event, moved) {
      if (moved) return editor.document.commit('Move keys', moveTo(event).project)
      if (adds(start)) return editor.selectKeys(wasSelected ? withoutKeys(before, mark.keys) : keys)
      editor.selectKeys(mark.keys)
      editor.playback.seek(frameOfTime(mark.time, animation.fps))
    },
    cancel() {
      editor.document.preview(null)
      editor.selectKeys(keys)
    },
  }
}

/** A drag selects the marks in a box, which it reports in the sheet's units. A click goes to that frame. */
export function dragBox(
  sheet: Sheet,
  rows: readonly SheetRow[],
  start: PointerEvent,
  show: (box: Bounds | null) => void,
): DragHandlers {
  const { editor, animation, placeOf } = sheet
  const before = editor.keys
  const kept = adds(start) ? before : []
  const corner = placeOf(start)
  return {
    move(event) {
      const box = boundsOf([corner, placeOf(event)])
      if (!box) return
      const marks = rows.filter((_, i) => i + 0.7 >= box.minY && i + 0.3 <= box.maxY).flatMap((row) => row.marks)
      const inside = marks.filter(({ time }) => time * animation.fps >= box.minX && time * animation.fps <= box.maxX)
      editor.selectKeys(
        withKeys(
          kept,
          inside.flatMap((mark) => mark.keys),
        ),
      )
      show(box)
    },
    end(_, moved) {
      show(null)
      if (moved) return
      editor.selectKeys(kept)
      editor.playback.seek(corner.x)
    },
    cancel() {
      show(null)
      editor.selectKeys(before)
    },
  }
}
