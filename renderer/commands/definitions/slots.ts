import { patchEach } from '../../../shared/edit/records'
import { find, partsOf, subtreesOf } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import { mergeInto } from '../../editor/rig/thing-edits'
import { isRigging, onEditor } from './command'

type Context = Needs<'project' | 'selection'>

const selectedSlots = ({ project, selection }: Context): Id[] => selection.ids.filter((id) => find(project.slots, id))

/** The slots in and under the selection that have art and show none, as those of a hidden layer do. */
function blankSlots({ project, selection }: Context): Id[] {
  const limbs = subtreesOf(project.bones, selection.ids)
  return project.slots
    .filter(({ id, bone, part }) => part === null && (limbs.has(bone) || selection.has(id)))
    .filter(({ id }) => partsOf(project, id).length > 0)
    .map(({ id }) => id)
}

export const SLOT_COMMANDS = onEditor([
  {
    id: 'mergeSlots',
    label: 'Merge into One Slot',
    also: 'swap images blink join',
    enabled: (editor) => isRigging(editor) && selectedSlots(editor).length > 1,
    run: (editor) => mergeInto(editor, selectedSlots(editor), selectedSlots(editor)[0]),
  },
  {
    id: 'showParts',
    label: 'Show Art That Is Switched Off',
    also: 'hidden layers nothing',
    enabled: (editor) => isRigging(editor) && blankSlots(editor).length > 0,
    run: (editor) =>
      editor.edits.apply('Show art', (project) =>
        patchEach(
          project,
          'slots',
          blankSlots(editor).map((id) => [id, { part: partsOf(project, id)[0].id }] as const),
        ),
      ),
  },
])
