/** What the dope sheet and the graph have in common: choosing keys, and dragging them. */
import { holdsAll, NO_KEYS, union, without, type Keyed, type KeySet } from '../../shared/edit/keys/key-set'
import { duplicateKeys, moveKeys } from '../../shared/edit/keys/retime'
import { boundsOf, subtract, type Bounds } from '../../shared/math/point'
import { roundTo } from '../../shared/math/scalar'
import type { Id, Project } from '../../shared/model/types'
import type { Needs } from '../editor/context'
import type { Gesture, Pointer, Surface } from '../editor/input/gesture'
import type { Timeline } from '../editor/timeline/timeline.svelte'

type Context = Needs<'project' | 'selection' | 'playback' | 'timeline'>

/** The height of a row, and how near a key the pointer must be, in pixels. */
export const ROW = 24
export const REACH = 7

const adds = ({ shift }: Pointer): boolean => shift

/** A drag that changes the selected keys. The selection follows them, and goes back if it is cancelled. */
export function keyDrag(
  editor: Context,
  label: string,
  change: (project: Project, animation: Id, pointer: Pointer) => Keyed & { hint: string },
): Gesture {
  const { project } = editor
  const { keys } = editor.selection
  const animation = editor.playback.animation?.id ?? ''
  return {
    label,
    drag(pointer) {
      const changed = change(project, animation, pointer)
      editor.selection.setKeys(changed.keys, changed.project)
      return { project: changed.project, cursor: 'grabbing', hint: changed.hint }
    },
    cancel: () => editor.selection.setKeys(keys),
  }
}

/** The frames from one pointer to another. Keys snap to frames unless Ctrl is held; `time` is that of the one that is held. */
export function framesBetween(start: Pointer, { world, mod }: Pointer, time: number, fps: number): number {
  const [frame, moved] = [time * fps, world.x - start.world.x]
  if (mod) return roundTo(moved, 0.01)
  return Math.abs(frame - Math.round(frame)) < 1e-3 ? Math.round(moved) : Math.round(frame + moved) - frame
}

export function moveOrCopy(project: Project, id: Id, keys: KeySet, frames: number, copies: boolean): Keyed {
  return (copies ? duplicateKeys : moveKeys)(project, id, keys, frames)
}

/** Selects keys as they are pressed, and gives what a click on them does: `then` follows a plain one. */
export function pressKeys(editor: Needs<'selection'>, pressed: KeySet, pointer: Pointer, then: () => void): () => void {
  const before = editor.selection.keys
  const wasSelected = holdsAll(before, pressed)
  if (!wasSelected) editor.selection.setKeys(adds(pointer) ? union(before, pressed) : pressed)
  return () => {
    if (adds(pointer) && wasSelected) editor.selection.setKeys(without(before, pressed))
    if (adds(pointer)) return
    editor.selection.setKeys(pressed)
    then()
  }
}

/** A drag selects the keys in a box of the canvas. A click goes to that frame. */
export function boxKeys(editor: Context, start: Pointer, keysIn: (box: Bounds) => KeySet): Gesture {
  const before = editor.selection.keys
  const kept = adds(start) ? before : NO_KEYS
  return {
    drag({ screen }) {
      const box = boundsOf([editor.timeline.toScreen(start.world), screen]) ?? undefined
      if (box) editor.selection.setKeys(union(kept, keysIn(box)))
      return { box }
    },
    click() {
      editor.selection.setKeys(kept)
      editor.playback.seek(start.world.x)
    },
    cancel: () => editor.selection.setKeys(before),
  }
}

export const pannerOf = (timeline: Timeline): Pick<Surface, 'press'> => ({
  press(start) {
    const from = { frames: timeline.frames, heights: timeline.heights }
    return {
      drag({ screen }) {
        timeline.pan(subtract(screen, start.screen), from)
        return { cursor: 'grabbing' }
      },
    }
  },
})

/** The round number of units between labels that are at least `pixels` apart. */
export function labelStep(pixelsPerUnit: number, pixels: number, least = 1): number {
  for (let decade = least; decade < 1e12; decade *= 10) {
    const step = [1, 2, 5].map((factor) => factor * decade).find((units) => units * pixelsPerUnit >= pixels)
    if (step) return step
  }
  return Infinity
}
