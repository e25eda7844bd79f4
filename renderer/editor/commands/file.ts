import { formatById } from '../../../shared/formats/registry'
import { icons } from '../../ui/icons'
import { tellOfExport } from '../export-notices'
import { save } from '../safekeeping'
import { onEditor, type Command } from './command'

export const FILE_COMMANDS: readonly Command[] = [
  {
    id: 'new',
    label: 'New Project…',
    icon: icons.newProject,
    keys: ['Mod+N'],
    whileTyping: true,
    run: (studio) => studio.open({ kind: 'new' }),
  },
  {
    id: 'open',
    label: 'Open Folder…',
    icon: icons.open,
    keys: ['Mod+O'],
    whileTyping: true,
    run: (studio) => studio.open({ kind: 'folder' }),
  },
  {
    id: 'openFile',
    label: 'Open Layered File…',
    icon: icons.layers,
    keys: ['Mod+Shift+O'],
    whileTyping: true,
    run: (studio) => studio.open({ kind: 'file' }),
  },
  {
    id: 'importRig',
    label: 'Import Rig…',
    also: 'spine dragonbones skelform json skf open',
    icon: icons.import,
    keys: ['Mod+Shift+I'],
    whileTyping: true,
    run: async (studio) => studio.offer(await studio.bridge.request('chooseRig')),
  },
  { id: 'openSample', label: 'Open the Sample', run: (studio) => studio.open({ kind: 'sample' }) },
  ...onEditor([
    { id: 'save', label: 'Save', keys: ['Mod+S'], whileTyping: true, run: (editor, studio) => save(studio, editor) },
    {
      id: 'saveAs',
      label: 'Save As…',
      also: 'copy',
      keys: ['Mod+Shift+S'],
      whileTyping: true,
      run: (_, studio) => studio.saveAs(),
    },
    {
      id: 'backups',
      label: 'Restore a Backup…',
      also: 'revert earlier version recover',
      run: (_, studio) => (studio.dialog = { kind: 'backups' }),
    },
    {
      id: 'export',
      label: 'Export…',
      icon: icons.export,
      keys: ['Mod+E'],
      whileTyping: true,
      run: (_, studio) => (studio.dialog = { kind: 'export' }),
    },
    {
      id: 'exportAgain',
      label: 'Export Again',
      labelNow: ({ exporting: { last } }) => last && `Export Again as ${formatById(last.format).name}`,
      also: 'repeat last',
      keys: ['Mod+Shift+E'],
      whileTyping: true,
      async run({ exporting }, studio) {
        if (exporting.last) tellOfExport(studio, await exporting.run(exporting.last))
        else studio.dialog = { kind: 'export' }
      },
    },
    {
      id: 'exportOnSave',
      label: 'Export on Every Save',
      also: 'watch live automatic',
      enabled: ({ exporting }) => exporting.last !== undefined,
      checked: ({ exporting }) => exporting.followsSaves,
      run: ({ exporting }) => exporting.remember(exporting.setup, !exporting.followsSaves),
    },
    { id: 'showProject', label: 'Show Project in Folder', run: ({ bridge }) => bridge.request('showInFolder', null) },
    {
      id: 'closeProject',
      label: 'Close Project',
      keys: ['Mod+W'],
      whileTyping: true,
      run: (_, studio) => studio.closeProject(),
    },
  ]),
]
