/** The native menu as data, made from the window's command table. */
import type { MenuItemConstructorOptions } from 'electron'
import type { MenuCommand, MenuGroup } from '../../shared/bridge'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

/** On macOS a text field gets these only through the menu, so they stay enabled when the stage has no use for them. */
const FIELD_COMMANDS = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']

/** On macOS these move and delete within a text field, with or without Shift. */
const FIELD_KEYS = /\+(Left|Right|Up|Down|Backspace|Delete)$/

/**
 * The window handles all shortcuts, and the menu only shows them. macOS cannot be told so: it acts on every accelerator
 * that the page leaves alone, as the page does with what is typed. So there the menu has only those that type nothing.
 */
function acceleratorFor({ accelerator }: MenuCommand, isMac: boolean): string | undefined {
  if (!isMac || accelerator === undefined) return accelerator
  return accelerator.startsWith('CmdOrCtrl+') && !FIELD_KEYS.test(accelerator) ? accelerator : undefined
}

export function menuTemplate(
  groups: readonly MenuGroup[],
  platform: string,
  run: (command: string) => void,
): MenuItemConstructorOptions[] {
  const isMac = platform === 'darwin'
  /** What the system expects at the end of a menu, by the menu's label. */
  const systemItems: Record<string, MenuItemConstructorOptions[]> = {
    File: isMac ? [] : [SEPARATOR, { role: 'quit' }],
    View: [SEPARATOR, { role: 'togglefullscreen' }],
  }
  function itemOf(item: MenuGroup['items'][number]): MenuItemConstructorOptions {
    if (!item) return SEPARATOR
    if ('items' in item) return { label: item.label, submenu: item.items.map(itemOf) }
    return {
      ...item,
      type: item.checked === undefined ? 'normal' : 'checkbox',
      enabled: item.enabled || (isMac && FIELD_COMMANDS.includes(item.id)),
      accelerator: acceleratorFor(item, isMac),
      registerAccelerator: false,
      click: () => run(item.id),
    }
  }
  const menus = groups.map(({ label, items }) => ({
    label,
    submenu: [...items.map(itemOf), ...(systemItems[label] ?? [])],
  }))
  return isMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus
}
