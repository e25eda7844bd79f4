/** Playing, stepping, the play range and markers. */
import { changeMarker, setLooping } from '../../../shared/edit/animations'
import { nearestFrame } from '../../../shared/model/time'
import type { Animation, Marker } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import { keyFrames } from '../../editor/state/motion'
import { SPEEDS } from '../../editor/state/playback.svelte'
import { icons } from '../../ui/icons'
import { onAnimation } from './command'

type Context = Needs<'project' | 'edits' | 'selection' | 'playback' | 'preview' | 'panels'>

/** Among the keys of the selection, if it has any. It wraps round at either end. */
function stepByKey({ playback, project, selection }: Context, animation: Animation, way: 1 | -1): void {
  const frames = keyFrames(project, animation, selection.ids)
  const ordered = way > 0 ? frames : frames.toReversed()
  const next = ordered.find((frame) => (frame - playback.frame) * way > 0) ?? ordered.at(0)
  if (next !== undefined) playback.seek(next)
}

function changeSpeed({ playback }: Context, way: 1 | -1): void {
  playback.speed = SPEEDS[SPEEDS.indexOf(playback.speed) + way] ?? playback.speed
}

export function markerHere({ playback: { animation, frame } }: Needs<'playback'>): Marker | undefined {
  return animation?.markers.find(
    ({ time }) => time * animation.fps < frame + 0.5 && nearestFrame(animation, time * animation.fps) === frame,
  )
}

function mark(editor: Context, { id, markers }: Animation): void {
  editor.playback.holdStill()
  const marker = { time: editor.playback.time, name: `marker ${markers.length + 1}` }
  if (!markerHere(editor)) editor.edits.apply('Add marker', (project) => changeMarker(project, id, null, marker))
  editor.panels.renaming = 'marker'
}

const isPlaying = ({ playback, preview }: Context): boolean => playback.playing || preview.isPlaying

export const TRANSPORT_COMMANDS = onAnimation([
  {
    id: 'play',
    label: 'Play',
    labelNow: (editor) => (isPlaying(editor) ? 'Pause' : undefined),
    icon: icons.play,
    keys: ['Space'],
    run: ({ playback, preview }) => (preview.isOn ? (preview.paused = !preview.paused) : playback.toggle()),
  },
  {
    id: 'firstFrame',
    label: 'First Frame',
    icon: icons.first,
    keys: ['Home'],
    run: ({ playback }) => playback.seek(playback.range?.[0] ?? 0),
  },
  {
    id: 'lastFrame',
    label: 'Last Frame',
    icon: icons.last,
    keys: ['End'],
    run: ({ playback }) => playback.seek(playback.range?.[1] ?? playback.lastFrame),
  },
  {
    id: 'previousFrame',
    label: 'Previous Frame',
    icon: icons.previous,
    keys: ['Left', ','],
    repeats: true,
    run: ({ playback }) => playback.step(-1),
  },
  {
    id: 'nextFrame',
    label: 'Next Frame',
    icon: icons.next,
    keys: ['Right', '.'],
    repeats: true,
    run: ({ playback }) => playback.step(1),
  },
  {
    id: 'previousKey',
    label: 'Previous Key',
    icon: icons.previousKey,
    keys: ['Shift+Left', 'Up', 'Shift+Up'],
    repeats: true,
    run: (editor, animation) => stepByKey(editor, animation, -1),
  },
  {
    id: 'nextKey',
    label: 'Next Key',
    icon: icons.nextKey,
    keys: ['Shift+Right', 'Down', 'Shift+Down'],
    repeats: true,
    run: (editor, animation) => stepByKey(editor, animation, 1),
  },
  {
    id: 'loop',
    label: 'Loop',
    icon: icons.loop,
    keys: ['L'],
    checked: ({ playback }) => playback.animation?.loop ?? false,
    run: (editor, { id, loop }) => editor.edits.apply('Change looping', (project) => setLooping(project, id, !loop)),
  },
  { id: 'slower', label: 'Play Slower', keys: ['<'], run: (editor) => changeSpeed(editor, -1) },
  { id: 'faster', label: 'Play Faster', keys: ['>'], run: (editor) => changeSpeed(editor, 1) },
  {
    id: 'rangeStart',
    label: 'Play from This Frame',
    also: 'range in',
    keys: ['I'],
    run: ({ playback }) =>
      playback.setRange([
        playback.frame,
        playback.range && playback.range[1] > playback.frame ? playback.range[1] : playback.lastFrame,
      ]),
  },
  {
    id: 'rangeEnd',
    label: 'Play up to This Frame',
    also: 'range out',
    keys: ['O'],
    run: ({ playback }) =>
      playback.setRange([playback.range && playback.range[0] < playback.frame ? playback.range[0] : 0, playback.frame]),
  },
  {
    id: 'clearRange',
    label: 'Play All Frames',
    also: 'range',
    keys: ['Alt+O'],
    enabled: ({ playback }) => playback.range !== null,
    run: ({ playback }) => playback.setRange(null),
  },
  {
    id: 'marker',
    label: 'Add Marker',
    labelNow: (editor) => (!editor.playback.playing && markerHere(editor) ? 'Rename Marker' : undefined),
    icon: icons.marker,
    keys: ['M'],
    enabled: ({ preview }) => !preview.isOn,
    run: mark,
  },
  {
    id: 'deleteMarker',
    label: 'Delete Marker',
    keys: ['Shift+M'],
    enabled: (editor) => !editor.playback.playing && markerHere(editor) !== undefined,
    run: (editor, { id }) =>
      editor.edits.apply('Delete marker', (project) =>
        changeMarker(project, id, markerHere(editor)?.time ?? null, null),
      ),
  },
])
