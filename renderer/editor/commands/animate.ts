/** The list of animations, and what the timeline and the stage show of them. */
import { addAnimation, duplicateAnimation } from '../../../shared/edit/animations'
import { spanOf } from '../../../shared/edit/keys/key-set'
import type { Created } from '../../../shared/edit/records'
import type { Project } from '../../../shared/model/types'
import type { TimelineTab } from '../../timeline/timeline.svelte'
import { icons } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import { onAnimation, onEditor, type AnimationCommand } from './command'
import { deleteThings } from './edit'
import { preferenceToggle } from './view'

function startAnimation(editor: Editor, label: string, create: (project: Project) => Created): void {
  const id = editor.edit(label, create)
  if (id === undefined) return
  editor.setMode('animate')
  editor.chooseAnimation(id)
  if (editor.preview.isOn) editor.timeline.show('Dope sheet')
  editor.renaming = id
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

function fitTimeline({ timeline, keys, playback }: Editor): void {
  const [from, to] = spanOf(keys).map((time) => time * (playback.animation?.fps ?? 1))
  const { frames } = timeline
  timeline.fit(from < to ? [from, to] : undefined)
  // Asked again, it goes on from the selected keys to all.
  if (String(timeline.frames) === String(frames)) timeline.fit()
}

function zoomCommand<Name extends string>(
  id: Name,
  label: string,
  key: string,
  factor: number,
): AnimationCommand<Name> {
  const run = ({ timeline, playback }: Editor): void =>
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
      run: (editor, { id }) => (editor.renaming = id),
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
