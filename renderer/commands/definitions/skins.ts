import { addSkin, setPartSkin } from '../../../shared/edit/skins'
import { find, subtreesOf } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { picturesAt } from '../../editor/art/placing'
import { fillSkin, skinOf } from '../../editor/art/skin-from-art'
import type { Needs } from '../../editor/context'
import { deleteThings } from '../../editor/rig/deleting'
import { icons } from '../../ui/icons'
import { onEditor } from './command'

type Context = Needs<
  | 'project'
  | 'posed'
  | 'mode'
  | 'document'
  | 'edits'
  | 'selection'
  | 'view'
  | 'art'
  | 'meshing'
  | 'tools'
  | 'panels'
  | 'bridge'
  | 'toasts'
>

const chosenSkins = ({ project, panels }: Context): Id[] => panels.skinSelection.filter((id) => find(project.skins, id))

function renameSkin(editor: Context, id: Id): void {
  editor.panels.showTab('Skins')
  editor.panels.skinSelection = [id]
  editor.panels.renaming = id
}

/** The parts that the selected slots show, and the slots under the selected bones. */
function shownIn({ project, selection, posed }: Context): Id[] {
  const chosen = new Set([...selection.ids, ...subtreesOf(project.bones, selection.ids)])
  return project.slots
    .filter(({ id, bone }) => chosen.has(id) || chosen.has(bone))
    .flatMap(({ id }) => posed.partIn(id) ?? [])
}

const hasArtToMove = ({ selection, mode }: Context): boolean => mode === 'rig' && selection.ids.length > 0

/** Without a skin it makes one. */
function moveToSkin(editor: Context, chosen?: Id): void {
  const [worn, parts] = [editor.view.skins, shownIn(editor)]
  if (parts.length === 0) return editor.toasts.fail('The selection shows no art to move.')
  const id = editor.edits.apply('Change skin', (start) => {
    const skin = chosen === undefined ? addSkin(start) : { project: start, id: chosen }
    return { ...skin, project: parts.reduce((project, part) => setPartSkin(project, part, skin.id), skin.project) }
  })?.id
  if (id === undefined) return
  editor.view.wear([...worn, id])
  if (chosen === undefined) renameSkin(editor, id)
}

async function skinFromFolder(editor: Context): Promise<void> {
  const added = await editor.bridge.request('chooseArtFolder')
  if (!added) return
  await editor.art.settled
  const pictures = picturesAt(editor, added.paths)
  if (added.errors.length > 0 || pictures.length === 0)
    editor.toasts.fail(added.errors.at(0) ?? 'That folder has no art.')
  if (pictures.length > 0) fillSkin(editor, pictures)
}

export const SKIN_COMMANDS = onEditor([
  {
    id: 'newSkin',
    label: 'New Empty Skin',
    icon: icons.add,
    run(editor) {
      const worn = editor.view.skins
      const id = editor.edits.apply('New skin', addSkin)?.id
      if (id === undefined) return
      editor.view.wear([...worn, id])
      renameSkin(editor, id)
    },
  },
  {
    id: 'skinFromFolder',
    label: 'New Skin from a Folder…',
    also: 'outfit costume',
    icon: icons.open,
    run: skinFromFolder,
  },
  {
    id: 'skinFromArt',
    label: 'New Skin from This Art',
    labelNow(editor) {
      const skin = skinOf(editor, editor.panels.chosenArt)
      return skin && `Add to Its Folder’s Skin, “${skin.name}”`
    },
    icon: icons.skin,
    enabled: ({ panels }) => panels.chosenArt.length > 0,
    run: (editor) => fillSkin(editor, editor.panels.chosenArt),
  },
  {
    id: 'addToSkin',
    label: 'Add to Selected Skin',
    labelNow(editor) {
      const skin = find(editor.project.skins, chosenSkins(editor).at(-1))
      return skin && `Add to Skin “${skin.name}”`
    },
    enabled: (editor) => editor.panels.chosenArt.length > 0 && chosenSkins(editor).length > 0,
    run: (editor) => fillSkin(editor, editor.panels.chosenArt, { skin: chosenSkins(editor).at(-1) }),
  },
  {
    id: 'moveToNewSkin',
    label: 'Move Selected Art to a New Skin',
    enabled: hasArtToMove,
    run: (editor) => moveToSkin(editor),
  },
  {
    id: 'moveToSkin',
    label: 'Move Selected Art to the Selected Skin',
    labelNow(editor) {
      const skin = find(editor.project.skins, chosenSkins(editor).at(-1))
      return skin && `Move Selected Art to “${skin.name}”`
    },
    enabled: (editor) => hasArtToMove(editor) && chosenSkins(editor).length > 0,
    run: (editor) => moveToSkin(editor, chosenSkins(editor).at(-1)),
  },
  {
    id: 'selectSkinSlots',
    label: 'Select the Skin’s Slots',
    enabled: (editor) => chosenSkins(editor).length > 0,
    run(editor) {
      const parts = editor.project.parts.filter(
        ({ skin }) => skin !== null && editor.panels.skinSelection.includes(skin),
      )
      editor.selection.set([...new Set(parts.map(({ slot }) => slot))])
    },
  },
  {
    id: 'renameSkin',
    label: 'Rename Skin',
    enabled: (editor) => chosenSkins(editor).length === 1,
    run: (editor) => renameSkin(editor, chosenSkins(editor)[0]),
  },
  {
    id: 'deleteSkin',
    label: 'Delete Skin',
    icon: icons.delete,
    enabled: (editor) => chosenSkins(editor).length > 0,
    run: (editor) => deleteThings(editor, chosenSkins(editor)),
  },
])
