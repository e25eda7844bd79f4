/** What the pointer does on the ruler: scrubbing, markers and the play range. */
import { changeMarker } from '../../shared/edit/animations'
import { timeOfFrame } from '../../shared/model/time'
import type { Marker } from '../../shared/model/types'
import type { Needs } from '../editor/context'
import type { Gesture, Pointer } from '../editor/input/gesture'
import type { TimelineSurface } from './context'

type Context = Needs<'project' | 'playback' | 'timeline'>

/** The ruler's upper strip, in pixels, holds the markers and the ends of the play range. */
export const STRIP = 14

export function markerAt({ playback: { animation }, timeline }: Context, { screen }: Pointer): Marker | undefined {
  return animation?.markers.findLast(({ time, name }) => {
    const past = screen.x - timeline.xOf(time * animation.fps)
    return screen.y <= STRIP && past >= -4 && past <= 12 + Math.min(name.length, 16) * 5.5
  })
}

/** The frame of the end of the range that is not under the pointer. */
function otherEndAt({ playback: { range }, timeline }: Context, { screen }: Pointer): number | undefined {
  const held =
    screen.y <= STRIP ? range?.findIndex((frame) => Math.abs(timeline.xOf(frame) - screen.x) <= 6) : undefined
  return held === undefined || held < 0 ? undefined : range?.[1 - held]
}

function dragRange({ playback }: Context, from: number): Gesture {
  const before = playback.range
  return {
    drag({ world }) {
      playback.setRange([from, world.x])
      return {
        cursor: 'ew-resize',
        hint: playback.range ? `It plays frames ${playback.range.join(' to ')}.` : 'It plays all frames.',
      }
    },
    cancel: () => playback.setRange(before),
  }
}

function dragMarker({ playback, project }: Context, marker: Marker, start: Pointer): Gesture {
  const { id = '', fps = 1 } = playback.animation ?? {}
  return {
    label: 'Move marker',
    click: () => playback.seek(marker.time * fps),
    drag({ world }) {
      const frame = playback.nearest(marker.time * fps + world.x - start.world.x)
      return {
        project: changeMarker(project, id, marker.time, { ...marker, time: timeOfFrame(frame, fps) }),
        cursor: 'grabbing',
      }
    },
  }
}

export const rulerSurface: TimelineSurface = {
  hint: () => 'Drag to scrub, and with Shift to choose the frames to play. Right-click for markers.',

  hover(editor, pointer) {
    if (otherEndAt(editor, pointer) !== undefined)
      return { cursor: 'col-resize', hint: 'Drag to change the frames that are played.' }
    return markerAt(editor, pointer)
      ? { cursor: 'grab', hint: 'Drag to move the marker, and double-click to name it.' }
      : {}
  },

  press(editor, pointer) {
    const { playback } = editor
    const [end, marker, before] = [otherEndAt(editor, pointer), markerAt(editor, pointer), playback.frame]
    if (pointer.shift) return { ...dragRange(editor, pointer.world.x), click: () => playback.setRange(null) }
    if (end !== undefined) return dragRange(editor, end)
    if (marker) return dragMarker(editor, marker, pointer)
    playback.seek(pointer.world.x)
    return { drag: ({ world }) => (playback.seek(world.x), {}), cancel: () => playback.seek(before) }
  },
}
