import { exportOnce, exportTarget } from '../../editor/export/run-export'
import { save } from '../../editor/files/saving'
import { icons } from '../../ui/icons'
import { onEditor, onStudio } from './command'

export const FILE_COMMANDS = onStudio([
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
      run: ({ dialogs }) => (dialogs.current = { kind: 'backups' }),
    },
    {
      id: 'export',
      label: 'Export…',
      icon: icons.export,
      keys: ['Mod+E'],
      whileTyping: true,
      run: ({ dialogs }) => (dialogs.current = { kind: 'export' }),
    },
    {
      id: 'exportAgain',
      label: 'Export Again',
      labelNow: ({ exporting }) => (exporting.last ? `Export Again: ${exporting.nameOf(exporting.last)}` : undefined),
      also: 'repeat last',
      keys: ['Mod+Shift+E'],
      whileTyping: true,
      async run(editor, studio) {
        const { last } = editor.exporting
        if (!last) studio.dialogs.current = { kind: 'export' }
        else if ('target' in last) await exportTarget(studio, editor, last.target)
        else await exportOnce(editor, editor.exporting.setupOf(last.format))
      },
    },
    {
      id: 'exportOnSave',
      label: 'Keep Export Targets Up to Date',
      also: 'watch live automatic export on every save',
      enabled: ({ exporting }) => exporting.targets.length > 0,
      checked: ({ exporting }) => exporting.targets.some((target) => exporting.isKept(target)),
      run({ exporting }) {
        const keepUpToDate = !exporting.targets.some((target) => exporting.isKept(target))
        exporting.setTargets(exporting.targets.map((target) => ({ ...target, keepUpToDate })))
      },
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
])
