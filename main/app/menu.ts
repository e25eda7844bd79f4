import { Menu, webContents, type MenuItemConstructorOptions } from 'electron'
import type { MenuGroup } from '../../shared/bridge'

const isMac = process.platform === 'darwin'
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

/** What the system expects at the end of a menu, by the menu's label. */
const SYSTEM_ITEMS: Record<string, MenuItemConstructorOptions[]> = {
  File: isMac ? [] : [SEPARATOR, { role: 'quit' }],
  View: [SEPARATOR, { role: 'togglefullscreen' }],
}

const TEXT_ACTIONS = ['cut', 'copy', 'paste'] as const

function itemOf(item: MenuGroup['items'][number], run: (command: string) => void): MenuItemConstructorOptions {
  if (!item) return SEPARATOR
  if ('items' in item) return { label: item.label, submenu: item.items.map((inner) => itemOf(inner, run)) }
  const { id, checked, enabled } = item
  // These also serve the text field that has the focus, which on macOS cuts and pastes only through the menu.
  const action = TEXT_ACTIONS.find((name) => name === id)
  return {
    ...item,
    type: checked === undefined ? 'normal' : 'checkbox',
    enabled: enabled || (isMac && action !== undefined),
    registerAccelerator: false,
    click() {
      if (action) webContents.getFocusedWebContents()?.[action]()
      run(id)
    },
  }
}

/** Builds the native menu from the window's command table. The window handles the shortcuts; here they are only shown. */
export function setMenu(groups: readonly MenuGroup[], run: (command: string) => void): void {
  const menus = groups.map(({ label, items }): MenuItemConstructorOptions => ({
    label,
    submenu: [...items.map((item) => itemOf(item, run)), ...(SYSTEM_ITEMS[label] ?? [])],
  }))
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  )
}
