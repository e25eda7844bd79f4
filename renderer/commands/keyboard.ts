import type { Studio } from '../app/studio.svelte'
import { isCommandId, runCommand } from '.'
import { commandForShortcut } from './keymap'
import { shortcutOf } from './shortcuts'

const isTyping = (target: EventTarget | null): target is HTMLInputElement => target instanceof HTMLInputElement

const isInPopup = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.closest('[role=menu], [role=listbox], [role=dialog], [aria-expanded=true][aria-haspopup]') !== null

/** Routes the window's keys, and the native menu, to the command table. Returns what stops listening. */
export function listenToKeys(studio: Studio): () => void {
  // A button that was reached with Tab takes Space itself. One that was merely clicked leaves it to playback.
  let tabbing = false
  // Letting go of Alt moves the focus to the menu bar, which is not meant after a drag or a shortcut.
  let altUsed = false

  function keydown(event: KeyboardEvent): void {
    tabbing ||= event.key === 'Tab'
    altUsed ||= event.altKey && event.key !== 'Alt'
    const { target } = event
    if (event.defaultPrevented || event.isComposing || studio.dialogs.isModal || isInPopup(target)) return
    const shortcut = shortcutOf(event, studio.bridge.platform)
    const command = commandForShortcut(studio, shortcut)
    const copiesText = shortcut === 'Mod+C' && getSelection()?.isCollapsed === false
    if (!command || shortcut === 'Space' || copiesText) return
    if (isTyping(target)) {
      if (!command.whileTyping || !shortcut.startsWith('Mod+')) return
      target.blur()
    }
    // Also when it is disabled, or the browser would apply Undo to the last text field.
    event.preventDefault()
    if (!event.repeat || command.repeats) runCommand(studio, command.id)
  }

  // Held with a drag, Space pans. Tapped, it plays. It is taken on its way down, before any widget that was clicked.
  function spacedown(event: KeyboardEvent): void {
    const { target } = event
    const isTaken =
      studio.dialogs.isModal ||
      isTyping(target) ||
      isInPopup(target) ||
      (tabbing && target instanceof HTMLButtonElement)
    if (event.key !== ' ' || !studio.editor || isTaken) return
    event.preventDefault()
    event.stopPropagation()
    if (!event.repeat) studio.editor.tools.holdHand()
  }

  function keyup(event: KeyboardEvent): void {
    if (event.key === 'Alt' && altUsed) event.preventDefault()
    if (event.key === 'Alt') altUsed = false
    const tools = studio.editor?.tools
    if (event.key !== ' ' || !tools?.handHeld) return
    event.preventDefault()
    const command = commandForShortcut(studio, 'Space')
    if (!tools.releaseHand() && command) runCommand(studio, command.id)
  }

  studio.bridge.on('command', (id) => {
    const field = document.activeElement
    if (isTyping(field) && ['undo', 'redo', 'selectAll'].includes(id)) return void document.execCommand(id)
    if (isTyping(field) && ['cut', 'copy', 'paste'].includes(id)) return
    if (isTyping(field)) field.blur()
    if (isCommandId(id) && !studio.dialogs.isModal && !isInPopup(field)) runCommand(studio, id)
  })
  const listening = new AbortController()
  const { signal } = listening
  addEventListener('keydown', keydown, { signal })
  addEventListener('keydown', spacedown, { signal, capture: true })
  addEventListener('keyup', keyup, { signal })
  addEventListener('pointerdown', () => (tabbing = false), { signal, capture: true })
  addEventListener('pointerup', ({ altKey }) => (altUsed = altKey), { signal, capture: true })
  addEventListener('blur', () => studio.editor?.tools.releaseHand(), { signal })
  return () => listening.abort()
}
