import { dissolve, setInheritance } from '../../../shared/edit/bones'
import { addIk } from '../../../shared/edit/ik'
import { reorderSlots, stepSlots } from '../../../shared/edit/slots'
import { find, get } from '../../../shared/model/query'
import type { Id, Project } from '../../../shared/model/types'
import { TOOLS } from '../../tools/all'
import { icons } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import { isRigging, onEditor, type Command } from './command'

/** A selected bone stands for its own slots. */
function chosenSlots({ project, selection }: Editor): Id[] {
  return project.slots.filter(({ id, bone }) => selection.includes(id) || selection.includes(bone)).map(({ id }) => id)
}

function orderCommand(
  id: string,
  label: string,
  key: string,
  change: (project: Project, slots: Id[]) => Project,
): Command<Editor> {
  return {
    id,
    label,
    keys: [key],
    repeats: true,
    enabled: (editor) => isRigging(editor) && chosenSlots(editor).length > 0,
    run: (editor) => editor.edit('Change draw order', (project) => change(project, chosenSlots(editor))),
  }
}

function giveIk(editor: Editor): void {
  const id = editor.edit('Add IK', (project) => addIk(project, editor.selection))
  const ik = find(editor.project.constraints, id)
  if (!ik) return
  editor.select([ik.target])
  editor.tools.choose('select')
  const { bones } = editor.project
  const end = bones.find(({ parent, inheritRotation }) => parent === ik.bones.at(-1) && inheritRotation)
  const level = (bone: Id): unknown =>
    editor.edit('Change inheritance', (project) => setInheritance(project, bone, { inheritRotation: false }))
  editor.toasts.show({
    topic: 'ik',
    message: `The green target now leads ${ik.bones.map((bone) => get(bones, bone).name).join(' › ')}.`,
    actions: end && [
      { label: `Keep ${end.name} level`, run: () => find(editor.project.bones, end.id) && level(end.id) },
    ],
  })
}

export const RIG_COMMANDS = onEditor([
  ...TOOLS.map(({ id, name, icon, key, modes }): Command<Editor> => ({
    id: `tool.${id}`,
    label: `${name} Tool`,
    icon,
    keys: [key],
    enabled: ({ mode }) => modes.includes(mode),
    checked: ({ tools }) => tools.tool.id === id,
    run: ({ tools }) => tools.choose(id),
  })),
  { id: 'addIk', label: 'Add IK', icon: icons.ik, keys: ['I'], enabled: isRigging, run: giveIk },
  {
    id: 'dissolve',
    label: 'Delete Bone, Keep Its Art',
    keys: ['Shift+Delete', 'Shift+Backspace'],
    enabled: (editor) => isRigging(editor) && editor.selection.some((id) => find(editor.project.bones, id)?.parent),
    run: (editor) => editor.edit('Delete bone', (project) => dissolve(project, editor.selection)),
  },
  orderCommand('forward', 'Bring Forward', ']', (project, slots) => stepSlots(project, slots, 1)),
  orderCommand('backward', 'Send Backward', '[', (project, slots) => stepSlots(project, slots, -1)),
  orderCommand('toFront', 'Bring to Front', 'Mod+]', (project, slots) =>
    reorderSlots(project, slots, project.slots.length),
  ),
  orderCommand('toBack', 'Send to Back', 'Mod+[', (project, slots) => reorderSlots(project, slots, 0)),
])
