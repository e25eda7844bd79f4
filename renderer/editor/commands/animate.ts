import { addAnimation, duplicateAnimation } from '../../../shared/edit/animations'
import { closeLoop, findKey, styleKeys } from '../../../shared/edit/keys'
import { keyPose } from '../../../shared/edit/pose'
import { patch, type Created } from '../../../shared/edit/records'
import type { Animation, Curve, NumberKey, Project } from '../../../shared/model/types'
import { icons, type Icon } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import { isAnimating, onEditor, type Command } from './command'
import { deleteThings } from './edit'

type AnimationCommand = Omit<Command<Editor>, 'run'> & { run(editor: Editor, animation: Animation): unknown }

function onAnimation({ enabled, run, ...command }: AnimationCommand): Command<Editor> {
  return {
    ...command,
    mode: 'animate',
    enabled: (editor, studio) => isAnimating(editor) && (enabled?.(editor, studio) ?? true),
    run: (editor) => editor.playback.animation && run(editor, editor.playback.animation),
  }
}

function startAnimation(editor: Editor, label: string, create: (project: Project) => Created): void {
  const id = editor.edit(label, create)
  if (id === undefined) return
  editor.setMode('animate')
  editor.chooseAnimation(id)
  editor.renaming = id
}

function numberKeys({ keys, playback: { animation } }: Editor, property?: string): NumberKey[] {
  const refs = keys.filter((key) => (property ? key.property === property : key.property !== 'part'))
  return animation ? refs.map((key) => findKey(animation, key) as NumberKey) : []
}

const allHave = (keys: NumberKey[], test: (key: NumberKey) => boolean): boolean => keys.length > 0 && keys.every(test)

function curveCommand(id: string, label: string, icon: Icon, curve: Curve): AnimationCommand {
  return {
    id: `curve.${id}`,
    label,
    icon,
    enabled: (editor) => numberKeys(editor).length > 0,
    checked: (editor) => allHave(numberKeys(editor), (key) => String(key.curve) === String(curve)),
    run: (editor, animation) =>
      editor.edit('Change easing', (project) => styleKeys(project, animation.id, editor.keys, { curve })),
  }
}

const turnsDirect = (editor: Editor): boolean => allHave(numberKeys(editor, 'rotation'), (key) => key.turn === 'direct')

const ON_ANIMATION: AnimationCommand[] = [
  {
    id: 'play',
    label: 'Play',
    labelNow: ({ playback }) => (playback.playing ? 'Pause' : undefined),
    icon: icons.play,
    keys: ['Space'],
    run: ({ playback }) => playback.toggle(),
  },
  {
    id: 'firstFrame',
    label: 'First Frame',
    icon: icons.first,
    keys: ['Home'],
    run: ({ playback }) => playback.seek(0),
  },
  {
    id: 'lastFrame',
    label: 'Last Frame',
    icon: icons.last,
    keys: ['End'],
    run: ({ playback }) => playback.seek(playback.lastFrame),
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
    id: 'loop',
    label: 'Loop',
    icon: icons.loop,
    keys: ['L'],
    checked: ({ playback }) => playback.animation?.loop ?? false,
    run: (editor, { id, loop }) =>
      editor.edit('Change looping', (project) => patch(project, 'animations', id, { loop: !loop })),
  },
  {
    id: 'keyPose',
    label: 'Key Selection',
    icon: icons.key,
    keys: ['K'],
    enabled: ({ selection }) => selection.length > 0,
    run(editor) {
      editor.holdStill()
      editor.edit('Key', () => keyPose(editor.posed, editor.selection))
    },
  },
  {
    id: 'closeLoop',
    label: 'Close the Loop: End as It Starts',
    enabled: ({ playback }) => (playback.animation?.tracks.length ?? 0) > 0,
    run: (editor, { id }) => editor.edit('Close the loop', (project) => closeLoop(project, id)),
  },
  curveCommand('stepped', 'Hold', icons.stepped, 'stepped'),
  curveCommand('linear', 'Linear', icons.linear, 'linear'),
  curveCommand('easeIn', 'Ease In', icons.easeIn, [0.42, 0, 1, 0]),
  curveCommand('easeOut', 'Ease Out', icons.easeOut, [0, 0, 0.58, 0]),
  curveCommand('ease', 'Ease In and Out', icons.ease, [0.42, 0, 0.58, 0]),
  {
    id: 'turnDirect',
    label: 'Rotate the Long Way Round',
    icon: icons.turn,
    enabled: (editor) => numberKeys(editor, 'rotation').length > 0,
    checked: turnsDirect,
    run(editor, { id }) {
      const turn = turnsDirect(editor) ? 'shortest' : 'direct'
      editor.edit('Change turn', (project) => styleKeys(project, id, editor.keys, { turn }))
    },
  },
  {
    id: 'duplicateAnimation',
    label: 'Duplicate Animation',
    icon: icons.duplicate,
    run: (editor, { id }) =>
      startAnimation(editor, 'Duplicate animation', (project) => duplicateAnimation(project, id)),
  },
  { id: 'renameAnimation', label: 'Rename Animation', run: (editor, { id }) => (editor.renaming = id) },
  {
    id: 'deleteAnimation',
    label: 'Delete Animation',
    icon: icons.delete,
    run: (editor, { id }) => deleteThings(editor, [id]),
  },
]

export const ANIMATE_COMMANDS = onEditor([
  {
    id: 'newAnimation',
    label: 'New Animation',
    icon: icons.add,
    run: (editor) => startAnimation(editor, 'New animation', addAnimation),
  },
  ...ON_ANIMATION.map(onAnimation),
])
