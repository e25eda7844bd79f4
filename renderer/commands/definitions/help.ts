import { icons } from '../../ui/icons'
import { onEditor, onStudio } from './command'

export const HELP_COMMANDS = onStudio([
  {
    id: 'palette',
    label: 'Find a Command…',
    icon: icons.search,
    keys: ['Mod+K', 'Mod+P'],
    whileTyping: true,
    run: (studio) => (studio.dialogs.current = { kind: 'palette' }),
  },
  {
    id: 'shortcuts',
    label: 'Keyboard Shortcuts…',
    icon: icons.keyboard,
    keys: ['?', 'F1'],
    run: (studio) => (studio.dialogs.current = { kind: 'shortcuts' }),
  },
  ...onEditor([
    {
      id: 'checklist',
      label: 'Getting Started',
      also: 'checklist tutorial first steps',
      checked: ({ checklist }) => checklist.isShown,
      run: ({ checklist }) => (checklist.isShown = !checklist.isShown),
    },
  ]),
])
