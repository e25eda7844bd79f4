/** Shortcuts are written as `Mod+Shift+Z`, where Mod is Command on macOS and Control elsewhere. */

export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

/** What the keys that carry letters in Cyrillic and other scripts have on a Latin keyboard. */
const SYMBOLS: Readonly<Record<string, string>> = { BracketLeft: '[', BracketRight: ']', Comma: ',', Period: '.' }

/** Letters follow the keyboard's layout. Where it has no Latin letters, or shifts its digits, the key's place counts. */
function keyOf({ key, code }: KeyPress): string {
  if (key === ' ') return 'Space'
  const digit = /^Digit(\d)$/.exec(code)?.[1]
  if (digit !== undefined && !/^[-+=[\]/?]$/.test(key)) return digit
  if (/^[!-~]$/.test(key)) return key.toUpperCase()
  return key.length === 1
    ? (/^Key(\w)$/.exec(code)?.[1] ?? SYMBOLS[code] ?? key.toUpperCase())
    : key.replace(/^Arrow/, '')
}

export function shortcutOf(press: KeyPress, platform: string): string {
  const key = keyOf(press)
  // Which symbols need Shift or AltGr differs from layout to layout.
  const isSymbol = /^[^\p{L}\d]$/u.test(key)
  const mod = (platform === 'darwin' ? press.metaKey : press.ctrlKey) && !(isSymbol && press.altKey)
  const held = [mod && 'Mod', press.altKey && !isSymbol && 'Alt', press.shiftKey && !isSymbol && 'Shift']
  return [...held, key === '+' ? '=' : key].filter(Boolean).join('+')
}

export function describeShortcut(shortcut: string, platform: string): string {
  if (platform !== 'darwin') return shortcut.replace('Mod', 'Ctrl')
  return shortcut.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧')
}

/** For a hint that names keys as Windows and Linux do. */
export function describeKeys(hint: string, platform: string): string {
  return platform === 'darwin' ? hint.replace(/\bCtrl\b/g, '⌘').replace(/\bAlt\b/g, 'Option') : hint
}

/** Electron knows only the keys of a Latin keyboard. */
export function acceleratorOf(shortcut?: string): string | undefined {
  return shortcut && /^[!-~]+$/.test(shortcut) ? shortcut.replace('Mod', 'CmdOrCtrl') : undefined
}
