/** What can be done to the selected keys. */
import { curveFor, easeKeys, EASINGS, setTangents, setTurns, type Easing } from '../../../shared/edit/keys/curves'
import { addEvent, eventNames } from '../../../shared/edit/keys/events'
import { keysAt, spanOf, type Keyed } from '../../../shared/edit/keys/key-set'
import { moveKeys, reverseKeys, scaleKeys } from '../../../shared/edit/keys/retime'
import { isNumberTrack, wraps } from '../../../shared/model/properties'
import { keyTimeAt } from '../../../shared/model/time'
import { ownerOf } from '../../../shared/model/tracks'
import type { Animation, Curve, NumberKey, NumberProperty, Tangent } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import { icons, type Icon } from '../../ui/icons'
import { onAnimation, type AnimationCommand } from './command'

type Context = Needs<'project' | 'edits' | 'selection' | 'playback' | 'timeline' | 'panels'>

const hasKeys = ({ selection }: Context): boolean => selection.keys.size > 0
const hasCurves = ({ selection }: Context): boolean => selection.chosenTracks.some(isNumberTrack)
const canEase = ({ selection }: Context): boolean => selection.chosenTracks.some(({ keys }) => 'curve' in keys[0])
const spansTime = ({ selection }: Context): boolean => spanOf(selection.keys)[0] < spanOf(selection.keys)[1]

function allHave(
  { selection }: Context,
  test: (key: NumberKey) => boolean,
  isWanted: (property: NumberProperty) => boolean = () => true,
): boolean {
  const tracks = selection.chosenTracks.filter(isNumberTrack).filter(({ property }) => isWanted(property))
  return tracks.length > 0 && tracks.every(({ keys }) => keys.every(test))
}

/** An easing's own curve, on the icons' grid. */
function iconOf(easing: Easing): Icon {
  const curve = EASINGS[easing]
  if (typeof curve === 'string') return curve === 'linear' ? 'M4 19 20 5' : 'M3 19h12V5h6'
  const [bottom, top] = [curve[1] < 0 ? 17 : 21, curve[3] > 1 ? 7 : 3]
  const [x1, y1, x2, y2] = curve.map((share, i) => (i % 2 === 0 ? 3 + 18 * share : bottom + (top - bottom) * share))
  return `M3 ${bottom}C${x1} ${y1} ${x2} ${y2} 21 ${top}`
}

function isEasedAs({ curve, tangent = 'broken' }: { curve: Curve; tangent?: Tangent }, easing: Easing): boolean {
  const wanted = curveFor(easing, 0)
  if (typeof curve === 'string' || typeof wanted === 'string') return curve === wanted && tangent !== 'auto'
  return tangent === 'broken' && curve[0] === wanted[0] && curve[2] === wanted[2]
}

const EASING_NAMES: Record<Easing, [label: string, key: string]> = {
  stepped: ['Hold', '3'],
  linear: ['Linear', '4'],
  easeIn: ['Ease In', '6'],
  easeOut: ['Ease Out', '7'],
  ease: ['Ease In and Out', '8'],
  strongIn: ['Strong Ease In', 'Shift+6'],
  strongOut: ['Strong Ease Out', 'Shift+7'],
  strong: ['Strong Ease In and Out', 'Shift+8'],
  anticipate: ['Anticipate', '9'],
  overshoot: ['Overshoot', '0'],
}

const EASING_COMMANDS = (Object.keys(EASING_NAMES) as Easing[]).map((easing): AnimationCommand<`curve.${Easing}`> => {
  const [label, key] = EASING_NAMES[easing]
  return {
    id: `curve.${easing}`,
    label,
    also: 'easing curve',
    icon: iconOf(easing),
    keys: [key],
    enabled: canEase,
    checked: (editor) =>
      canEase(editor) &&
      editor.selection.chosenTracks.every(({ keys }) =>
        keys.every((key) => !('curve' in key) || isEasedAs(key, easing)),
      ),
    run: (editor, { id }) =>
      editor.edits.apply('Change easing', (project) => easeKeys(project, id, editor.selection.keys, easing)),
  }
})

function tangentCommand(
  tangent: Tangent,
  label: string,
  icon: Icon,
  key: string,
): AnimationCommand<`tangent.${Tangent}`> {
  return {
    id: `tangent.${tangent}`,
    label,
    also: 'tangent bezier',
    icon,
    keys: [key],
    enabled: hasCurves,
    checked: (editor) => allHave(editor, (chosen) => chosen.tangent === tangent),
    run: (editor, { id }) =>
      editor.edits.apply('Change handles', (project) => setTangents(project, id, editor.selection.keys, tangent)),
  }
}

const turnsDirect = (editor: Context): boolean => allHave(editor, (key) => key.turn === 'direct', wraps)

/** Where each editor's run of shifts began, and what it has come to. */
const shifts = new WeakMap<Context, { start: Keyed; frames: number; end: Keyed }>()

/** A run of shifts is one move from where it began, so that the keys which it passes over are not lost. */
function shiftKeys(editor: Context, { id: animation, fps }: Animation, by: number): void {
  const { project } = editor
  const { keys } = editor.selection
  const last = shifts.get(editor)
  const goesOn = last?.end.project.animations === project.animations && last.end.keys === keys
  const start = goesOn
    ? { ...last.start, project: { ...project, animations: last.start.project.animations } }
    : { project, keys }
  editor.edits.apply(
    'Move keys',
    () => {
      const end = moveKeys(start.project, animation, start.keys, by + (goesOn ? last.frames : 0))
      shifts.set(editor, { start, end, frames: Math.round((spanOf(end.keys)[0] - spanOf(start.keys)[0]) * fps) })
      return end
    },
    'shift keys',
  )
}

function shiftCommand<Name extends string>(
  id: Name,
  label: string,
  key: string,
  frames: number,
): AnimationCommand<Name> {
  return {
    id,
    label,
    keys: [key],
    repeats: true,
    enabled: hasKeys,
    run: (editor, animation) => shiftKeys(editor, animation, frames),
  }
}

function scaleCommand<Name extends string>(
  id: Name,
  label: string,
  key: string,
  factor: number,
): AnimationCommand<Name> {
  return {
    id,
    label,
    also: 'scale time retime',
    keys: [key],
    enabled: spansTime,
    run: ({ edits, selection: { keys } }, animation) =>
      edits.apply('Scale keys', (project) => scaleKeys(project, animation.id, keys, spanOf(keys)[0], factor)),
  }
}

/** It gets the name of the selected event, or else of the latest, since events often repeat. */
function addEventHere(editor: Context): void {
  const name =
    editor.selection.chosenTracks.find(({ property }) => property === 'event')?.target ??
    eventNames(editor.project).at(-1) ??
    'event'
  editor.timeline.filtered = false
  editor.timeline.show('Dope sheet')
  const moment = editor.playback.holdStill()
  if (moment) editor.edits.apply('Add event', (project) => addEvent(project, moment, name))
  editor.panels.renaming = 'event'
}

export const KEY_COMMANDS = onAnimation([
  ...EASING_COMMANDS,
  tangentCommand('auto', 'Smooth Automatically', icons.smooth, '5'),
  tangentCommand('joined', 'Join Handles', icons.joined, 'J'),
  tangentCommand('broken', 'Break Handles', icons.broken, 'Shift+J'),
  {
    id: 'turnDirect',
    label: 'Turn Directly, Not the Shortest Way',
    icon: icons.turn,
    keys: ['R'],
    enabled: ({ selection }) => selection.chosenTracks.some(({ property }) => wraps(property)),
    checked: turnsDirect,
    run(editor, { id }) {
      const turn = turnsDirect(editor) ? 'shortest' : 'direct'
      editor.edits.apply('Change turn', (project) => setTurns(project, id, editor.selection.keys, turn))
    },
  },
  shiftCommand('keysEarlier', 'Move Keys a Frame Earlier', 'Mod+Left', -1),
  shiftCommand('keysLater', 'Move Keys a Frame Later', 'Mod+Right', 1),
  scaleCommand('keysFaster', 'Make Keys Twice as Fast', 'Mod+Shift+Left', 0.5),
  scaleCommand('keysSlower', 'Make Keys Half as Fast', 'Mod+Shift+Right', 2),
  {
    id: 'reverseKeys',
    label: 'Reverse Keys',
    icon: icons.reverse,
    keys: ['Shift+R'],
    enabled: spansTime,
    run: (editor, { id }) =>
      editor.edits.apply('Reverse keys', (project) => reverseKeys(project, id, editor.selection.keys)),
  },
  {
    id: 'selectKeysHere',
    label: 'Select the Keys on This Frame',
    keys: ['Shift+A'],
    run(editor, animation) {
      const time = editor.playback.holdStill()?.time ?? 0
      editor.selection.setKeys(
        keysAt(editor.timeline.rows[0].tracks, (track) => keyTimeAt(animation, ownerOf(track), time)),
      )
    },
  },
  { id: 'addEvent', label: 'Add Event', icon: icons.event, keys: ['E'], run: addEventHere },
])
