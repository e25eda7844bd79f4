import { icons } from '../../ui/icons'
import type { Command } from './command'

export const HELP_COMMANDS: readonly Command[] = [
  {
    id: 'palette',
    label: 'Find a Command…',
    icon: icons.search,
    keys: ['Mod+K', 'Mod+P'],
    whileTyping: true,
    run: (studio) => (studio.dialog = { kind: 'palette' }),
  },
  {
    id: 'shortcuts',
    label: 'Keyboard Shortcuts…',
    icon: icons.keyboard,
    keys: ['?', 'F1'],
    run: (studio) => (studio.dialog = { kind: 'shortcuts' }),
  },
]
