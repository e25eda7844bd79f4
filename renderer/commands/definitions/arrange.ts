/** Moving, flipping and ordering the selection, and the options of the tools that do so. */
import { lockedError } from '../../../shared/edit/locks'
import { flipThings, transformThings } from '../../../shared/edit/pose/transform'
import { reorder, stepOrder } from '../../../shared/edit/records'
import { about, scaling, translation, type Matrix } from '../../../shared/math/affine'
import type { Id, Project } from '../../../shared/model/types'
import type { Posed } from '../../../shared/pose/posed'
import type { Preferences } from '../../../shared/preferences'
import type { Needs } from '../../editor/context'
import { changeDrawOrder } from '../../editor/rig/thing-edits'
import { vertexLabel, vertexMover } from '../../tools/mesh/move-vertices'
import { leaderOf, subjectOf, withKeptInPlace, type Subject } from '../../tools/transform/subject'
import { isRigging, onEditor, type EditorCommand } from './command'
import { preferenceToggle } from './view'

type Context = Needs<
  | 'project'
  | 'posed'
  | 'moment'
  | 'edits'
  | 'selection'
  | 'playback'
  | 'view'
  | 'camera'
  | 'meshing'
  | 'tools'
  | 'toasts'
  | 'preferences'
>

const hasPieces = (editor: Context): boolean => editor.selection.pieces.length > 0

function change(
  editor: Context,
  label: string,
  ids: readonly Id[],
  work: (posed: Posed, subject: Subject) => Project,
  run?: string,
): void {
  editor.playback.holdStill()
  const { posed } = editor
  const subject = subjectOf(editor, ids)
  const locked = ids.find((id) => editor.view.locked.has(id))
  if (!subject && locked !== undefined) editor.toasts.fail(lockedError(editor.project, locked))
  if (!subject) return
  editor.edits.apply(label, () => withKeptInPlace(editor, posed, work(posed, subject), subject.bones), run)
}

function nudgeVertices(editor: Context, offset: Matrix): void {
  const run = JSON.stringify([[...editor.meshing.vertices], editor.playback.holdStill()])
  const { placed, isWeighing } = editor.meshing
  if (placed && !isWeighing) editor.edits.apply(vertexLabel(editor), () => vertexMover(editor, placed)(offset), run)
}

/** As on screen, also in the flip preview. A run of nudges is one undo step. */
function nudge(editor: Context, x: number, y: number): void {
  const moverOf = (id: Id): Id => (editor.view.locked.has(id) ? id : (leaderOf(editor.posed, id) ?? id))
  const ids = [...new Set(editor.selection.ids.map(moverOf))]
  const offset = translation(editor.camera.flipped ? -x : x, y)
  if (editor.meshing.vertices.size > 0) return nudgeVertices(editor, offset)
  change(
    editor,
    'Nudge',
    ids,
    (posed, { movers }) => transformThings(posed, movers, offset),
    JSON.stringify([ids, editor.playback.holdStill()]),
  )
}

const WAYS = [
  ['left', 'Left', -1, 0],
  ['right', 'Right', 1, 0],
  ['up', 'Up', 0, 1],
  ['down', 'Down', 0, -1],
] as const

const NUDGES = ([1, 10] as const).flatMap((pixels) =>
  WAYS.map(([name, way, x, y]): EditorCommand<`nudge.${typeof name}.${typeof pixels}`> => {
    const key = pixels > 1 ? `Shift+${way}` : way
    return {
      id: `nudge.${name}.${pixels}`,
      label: `Nudge ${way}${pixels > 1 ? ` ${pixels} Pixels` : ''}`,
      keys: [key, `Alt+${key}`],
      repeats: true,
      enabled: hasPieces,
      run: (editor) => nudge(editor, x * pixels, y * pixels),
    }
  }),
)

function flipCommand<Name extends string>(id: Name, label: string, key: string, flip: Matrix): EditorCommand<Name> {
  const run = (editor: Context): void =>
    change(editor, 'Flip', editor.selection.ids, (posed, { movers, pivot }) =>
      flipThings(posed, [...movers.bones, ...movers.slots], about(pivot, flip)),
    )
  return { id, label, keys: [key], enabled: hasPieces, run }
}

/** A selected bone stands for its own slots. */
function chosenSlots({ project, selection }: Context): Id[] {
  const chosen = new Set(selection.ids)
  return project.slots.filter(({ id, bone }) => chosen.has(id) || chosen.has(bone)).map(({ id }) => id)
}

function orderCommand<Name extends string>(
  id: Name,
  label: string,
  key: string,
  order: (project: Project, slots: readonly Id[]) => Project,
): EditorCommand<Name> {
  return {
    id,
    label,
    keys: [key],
    repeats: true,
    enabled: (editor) => chosenSlots(editor).length > 0,
    run: (editor) => changeDrawOrder(editor, chosenSlots(editor), order),
  }
}

function keepCommand(what: 'art' | 'children', label: string, key: string): EditorCommand<`keep.${typeof what}`> {
  return {
    id: `keep.${what}`,
    also: 'compensate',
    label,
    keys: [key],
    mode: 'rig',
    enabled: isRigging,
    checked: ({ tools }) => tools.keep[what],
    run: (editor) => (editor.tools.keep = { ...editor.tools.keep, [what]: !editor.tools.keep[what] }),
  }
}

const NEXT_AXES: Record<Preferences['axes'], Preferences['axes']> = { local: 'parent', parent: 'world', world: 'local' }

export const ARRANGE_COMMANDS = onEditor([
  ...NUDGES,
  flipCommand('flipX', 'Flip Horizontally', 'Shift+H', scaling(-1, 1)),
  flipCommand('flipY', 'Flip Vertically', 'Shift+V', scaling(1, -1)),
  orderCommand('forward', 'Bring Forward', ']', (project, slots) => stepOrder(project, 'slots', slots, 1)),
  orderCommand('backward', 'Send Backward', '[', (project, slots) => stepOrder(project, 'slots', slots, -1)),
  orderCommand('toFront', 'Bring to Front', 'Mod+]', (project, slots) => reorder(project, 'slots', slots, Infinity)),
  orderCommand('toBack', 'Send to Back', 'Mod+[', (project, slots) => reorder(project, 'slots', slots, 0)),
  keepCommand('art', 'Keep Art in Place', 'Shift+A'),
  keepCommand('children', 'Keep Children in Place', 'Shift+C'),
  {
    id: 'nextAxes',
    label: 'Switch Axes: Local, Parent, World',
    keys: ['X'],
    run: ({ preferences }) => preferences.set({ axes: NEXT_AXES[preferences.values.axes] }),
  },
  preferenceToggle('snapPixels', 'Snap to Pixels'),
  preferenceToggle('snapJoints', 'Snap to Joints'),
  preferenceToggle('snapAngles', 'Snap to Angles'),
  preferenceToggle('snapGrid', 'Snap to the Grid'),
])
