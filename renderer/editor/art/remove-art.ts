import { keyOf } from '../../../shared/art/catalog'
import { imageIdOf } from '../../../shared/model/parts'
import { partsOf } from '../../../shared/model/query'
import type { Id, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../context'
import { deleteThings } from '../rig/deleting'
import type { ToastAction } from '../state/toasts.svelte'

type Context = Needs<'project' | 'document' | 'edits' | 'panels' | 'bridge'>

/** The parts that show these images. A slot that has no other part stands for them. */
function usersOf(project: Project, images: ReadonlySet<Id | null>): Id[] {
  return project.slots.flatMap(({ id }) => {
    const all = partsOf(project, id)
    const parts = all.filter((part) => images.has(imageIdOf(part)))
    return parts.length > 0 && parts.length === all.length ? id : parts.map((part) => part.id)
  })
}

/** Delete in the art panel. Its rows are the artist's files, so it only offers to remove them from the rig. */
export function offerToRemoveArt(editor: Context): void {
  const { project, bridge } = editor
  const { chosenArt, artSelection } = editor.panels
  const keys = new Set(chosenArt.map(keyOf))
  // The row of a missing image has that image's id.
  const chosen = project.images.filter((image) => keys.has(keyOf(image)) || artSelection.includes(image.id))
  const images = new Set(chosen.map(({ id }) => id))
  const actions: ToastAction[] = []
  if (images.size > 0) {
    const run = (): void => deleteThings(editor, usersOf(editor.project, images))
    actions.push({ label: `Remove ${images.size > 1 ? counted(images.size, 'image') : 'it'} from the rig`, run })
  }
  if (chosenArt.length > 0)
    actions.push({ label: 'Show in folder', run: () => void bridge.request('showInFolder', chosenArt[0].path) })
  editor.edits.announce({ message: 'Sinew never deletes art files.', actions })
}
