import { Menu, type MenuItemConstructorOptions } from 'electron'
import type { MenuGroup } from '../../shared/bridge'

const isMac = process.platform === 'darwin'
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

/** What the system expects at the end of a menu, by the menu's label. */
const SYSTEM_ITEMS: Record<string, MenuItemConstructorOptions[]> = {
  File: isMac ? [] : [SEPARATOR, { role: 'quit' }],
  // On macOS, text fields cut and paste only through these.
  Edit: isMac ? [SEPARATOR, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }] : [],
  View: [SEPARATOR, { role: 'togglefullscreen' }],
}

/** Builds the native menu from the window's command table. The window handles the shortcuts; here they are only shown. */
export function setMenu(groups: readonly MenuGroup[], run: (command: string) => void): void {
  const menus = groups.map(({ label, items }): MenuItemConstructorOptions => {
    const commands = items.map((item): MenuItemConstructorOptions => {
      if (!item) return SEPARATOR
      const type = item.checked === undefined ? 'normal' : 'checkbox'
      return { ...item, type, registerAccelerator: false, click: () => run(item.id) }
    })
    return { label, submenu: [...commands, ...(SYSTEM_ITEMS[label] ?? [])] }
  })
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  )
}
