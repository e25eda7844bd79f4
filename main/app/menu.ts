import { Menu, webContents } from 'electron'
import type { MenuGroup } from '../../shared/bridge'
import { menuTemplate } from './menu-template'

/** The page may not use the clipboard unasked, so these are done here for the text field that has the focus. */
const CLIPBOARD_COMMANDS = ['cut', 'copy', 'paste'] as const

export function setMenu(groups: readonly MenuGroup[], run: (command: string) => void): void {
  const template = menuTemplate(groups, process.platform, (id) => {
    const action = CLIPBOARD_COMMANDS.find((name) => name === id)
    if (action) webContents.getFocusedWebContents()?.[action]()
    run(id)
  })
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
