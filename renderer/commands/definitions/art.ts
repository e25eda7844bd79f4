import { addToSlot } from '../../../shared/edit/art/place-art'
import { find } from '../../../shared/model/query'
import type { Slot } from '../../../shared/model/types'
import type { Studio } from '../../app/studio.svelte'
import { placeAddedArt, placeAsPainted, placeFlipBook } from '../../editor/art/placing'
import type { Needs } from '../../editor/context'
import { icons } from '../../ui/icons'
import { onEditor } from './command'

type Context = Needs<'project' | 'selection' | 'art' | 'panels'>

const chosenSlot = ({ project, selection }: Context): Slot | undefined => find(project.slots, selection.lead)

/** Also a file that cannot be read. */
function chosenFile(editor: Context): string | undefined {
  return (
    editor.panels.chosenArt.at(0)?.path ??
    editor.art.catalog.files.find(({ path }) => editor.panels.artSelection.includes(path))?.path
  )
}

async function paint(studio: Studio, path: string): Promise<void> {
  const { bridge, toasts } = studio
  if (await bridge.request('paintArt', path)) return
  const run = (): void => studio.guard(async () => (await bridge.request('choosePaintProgram')) && paint(studio, path))
  toasts.show({
    message: `${path} was handed to your system’s usual program.`,
    actions: [{ label: 'Choose paint program…', run }],
  })
}

export const ART_COMMANDS = onEditor([
  {
    id: 'addArt',
    label: 'Add Art…',
    icon: icons.add,
    keys: ['Mod+I'],
    async run(editor) {
      const added = await editor.bridge.request('chooseArt')
      if (added) await placeAddedArt(editor, added)
    },
  },
  {
    id: 'placeArt',
    label: 'Place on Stage',
    enabled: (editor) => editor.panels.chosenArt.length > 0,
    run: (editor) => placeAsPainted(editor, editor.panels.chosenArt),
  },
  {
    id: 'placeFlipBook',
    label: 'Place as Flip-Book',
    enabled: (editor) => editor.panels.chosenSequence !== null,
    run(editor) {
      if (editor.panels.chosenSequence) placeFlipBook(editor, editor.panels.chosenSequence)
    },
  },
  {
    id: 'addToSlot',
    label: 'Add to Selected Slot',
    labelNow: (editor) => chosenSlot(editor) && `Add to Slot “${chosenSlot(editor)?.name}”`,
    enabled: (editor) => editor.panels.chosenArt.length > 0 && chosenSlot(editor) !== undefined,
    run(editor) {
      const slot = chosenSlot(editor)
      if (slot)
        editor.edits.apply('Add image to slot', (project) => addToSlot(project, slot.id, editor.panels.chosenArt))
    },
  },
  {
    id: 'paintArt',
    label: 'Open in Paint Program',
    icon: icons.paint,
    enabled: (editor) => chosenFile(editor) !== undefined,
    run: (editor, studio) => paint(studio, chosenFile(editor) ?? ''),
  },
  {
    id: 'showArt',
    label: 'Show in Folder',
    enabled: (editor) => chosenFile(editor) !== undefined,
    run: (editor) => editor.bridge.request('showInFolder', chosenFile(editor) ?? null),
  },
  {
    id: 'choosePaintProgram',
    label: 'Choose Paint Program…',
    run: ({ bridge }) => bridge.request('choosePaintProgram'),
  },
  {
    id: 'reloadArt',
    label: 'Reload Art',
    icon: icons.reload,
    keys: ['Mod+R'],
    whileTyping: true,
    async run({ bridge, toasts }) {
      await bridge.request('reloadArt')
      toasts.show({ message: 'All art was read again.' })
    },
  },
  {
    id: 'pollArt',
    label: 'Check Every Second (for Network Drives)',
    checked: ({ art }) => art.polling,
    run: ({ art, bridge }) => bridge.request('setPolling', (art.polling = !art.polling)),
  },
])
