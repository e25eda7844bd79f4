/** Shortcuts are written as `Mod+Shift+Z`, where Mod is Command on macOS and Control elsewhere. */

export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

/** Letters follow the keyboard's layout. Where it has no Latin letters, or shifts its digits, the key's place counts. */
function keyOf({ key, code }: KeyPress): string {
  if (key === ' ') return 'Space'
  const digit = /^Digit(\d)$/.exec(code)?.[1]
  if (digit !== undefined && !/^[-+=[\]]$/.test(key)) return digit
  if (/^[!-~]$/.test(key)) return key.toUpperCase()
  return key.length === 1 ? (/^Key(\w)$/.exec(code)?.[1] ?? key) : key.replace(/^Arrow/, '')
}

export function shortcutOf(press: KeyPress, platform: string): string {
  const key = keyOf(press)
  // Which symbols need Shift or AltGr differs from layout to layout.
  const isSymbol = /^[^\w]$/.test(key)
  const mod = (platform === 'darwin' ? press.metaKey : press.ctrlKey) && !(isSymbol && press.altKey)
  const held = [mod && 'Mod', press.altKey && !isSymbol && 'Alt', press.shiftKey && !isSymbol && 'Shift']
  return [...held, key === '+' ? '=' : key].filter(Boolean).join('+')
}

export function describeShortcut(shortcut: string, platform: string): string {
  if (platform !== 'darwin') return shortcut.replace('Mod', 'Ctrl')
  return shortcut.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧')
}

export const acceleratorOf = (shortcut: string): string => shortcut.replace('Mod', 'CmdOrCtrl')
