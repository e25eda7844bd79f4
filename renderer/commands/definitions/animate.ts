/** The list of animations, and what the timeline and the stage show of them. */
import { addAnimation, duplicateAnimation } from '../../../shared/edit/animations'
import type { Created } from '../../../shared/edit/edited'
import { spanOf } from '../../../shared/edit/keys/key-set'
import type { Project } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import { deleteThings } from '../../editor/rig/deleting'
import type { TimelineTab } from '../../editor/state/timeline-tabs'
import { icons } from '../../ui/icons'
import { onAnimation, onEditor, type AnimationCommand } from './command'
import { preferenceToggle } from './view'

type Context = Needs<'edits' | 'selection' | 'playback' | 'timeline' | 'preview' | 'panels'>

function startAnimation(editor: Context, label: string, create: (project: Project) => Created): void {
  const id = editor.edits.apply(label, create)?.id
  if (id === undefined) return
  editor.playback.setMode('animate')
  editor.playback.chooseAnimation(id)
  if (editor.preview.isOn) editor.timeline.show('Dope sheet')
  editor.panels.renaming = id
}

/** Its shortcut goes back to the dope sheet too. */
function tabCommand<Name extends string>(
  id: Name,
  label: string,
  tab: TimelineTab,
  key: string,
): AnimationCommand<Name> {
  return {
    id,
    label,
    keys: [key],
    checked: ({ timeline }) => timeline.tab === tab,
    run: ({ timeline }) => timeline.show(timeline.tab === tab ? 'Dope sheet' : tab),
  }
}

function fitTimeline({ timeline, selection, playback }: Context): void {
  const [from, to] = spanOf(selection.keys).map((time) => time * (playback.animation?.fps ?? 1))
  const { frames } = timeline
  timeline.fit(from < to ? [from, to] : undefined)
  // If the selected keys were in view already, fit all keys.
  if (String(timeline.frames) === String(frames)) timeline.fit()
}

function zoomCommand<Name extends string>(
  id: Name,
  label: string,
  key: string,
  factor: number,
): AnimationCommand<Name> {
  const run = ({ timeline, playback }: Context): void =>
    timeline.zoom({ x: factor, y: 1 }, { x: timeline.xOf(playback.frame), y: 0 })
  return { id, label, keys: [key], repeats: true, run }
}

export const ANIMATE_COMMANDS = [
  ...onEditor([
    {
      id: 'newAnimation',
      label: 'New Animation',
      icon: icons.add,
      keys: ['Mod+Shift+N'],
      run: (editor) => startAnimation(editor, 'New animation', addAnimation),
    },
  ]),
  ...onAnimation([
    {
      id: 'duplicateAnimation',
      label: 'Duplicate Animation',
      icon: icons.duplicate,
      keys: ['Mod+Shift+D'],
      run: (editor, { id }) =>
        startAnimation(editor, 'Duplicate animation', (project) => duplicateAnimation(project, id)),
    },
    {
      id: 'renameAnimation',
      label: 'Rename Animation',
      keys: ['Shift+F2'],
      run: (editor, { id }) => (editor.panels.renaming = id),
    },
    {
      id: 'deleteAnimation',
      label: 'Delete Animation',
      icon: icons.delete,
      run: (editor, { id }) => deleteThings(editor, [id]),
    },
    tabCommand('showGraph', 'Graph', 'Graph', 'D'),
    {
      ...tabCommand('showPreview', 'Preview Transitions and Layers', 'Preview', 'Shift+D'),
      also: 'mix blend cross-fade',
    },
    {
      id: 'filterRows',
      label: 'List Only the Selection',
      icon: icons.filter,
      keys: ['Shift+S'],
      checked: ({ timeline }) => timeline.filtered,
      run: ({ timeline }) => (timeline.filtered = !timeline.filtered),
    },
    {
      id: 'normalise',
      label: 'Normalise Curves',
      icon: icons.normalise,
      keys: ['N'],
      enabled: ({ timeline }) => timeline.tab === 'Graph',
      checked: ({ timeline }) => timeline.normalised,
      run: ({ timeline }) => (timeline.normalising = !timeline.normalised),
    },
    { id: 'fitTimeline', label: 'Fit Keys in View', icon: icons.fit, keys: ['Shift+Z'], run: fitTimeline },
    zoomCommand('zoomTimelineIn', 'Zoom the Timeline In', 'Alt+Shift+I', 1.5),
    zoomCommand('zoomTimelineOut', 'Zoom the Timeline Out', 'Alt+Shift+O', 1 / 1.5),
    { ...preferenceToggle('onionSkins', 'Onion Skins'), icon: icons.onion, keys: ['Shift+O'], also: 'ghost' },
    { ...preferenceToggle('motionPaths', 'Motion Paths'), icon: icons.path, keys: ['Shift+T'], also: 'trail arc' },
  ]),
]
