import { commandForShortcut, runCommand } from './commands'
import { shortcutOf } from './shortcuts'
import type { Studio } from './studio.svelte'

/** What still works while a text field has the focus. */
const WHILE_TYPING = /^Mod\+(Shift\+)?[SONWER]$/

const isTyping = (target: EventTarget | null): target is HTMLInputElement =>
  target instanceof HTMLInputElement && target.type !== 'color'

const isInPopup = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.closest('[role=menu], [role=listbox], [role=dialog], [aria-expanded=true][aria-haspopup]') !== null

/** Routes the window's keys, and the native menu, to the command table. Returns what stops listening. */
export function listenToKeys(studio: Studio): () => void {
  // A button that was reached with Tab takes Space itself. One that was merely clicked leaves it to playback.
  let tabbing = false
  // Letting go of Alt moves the focus to the menu bar, which is not meant after an Alt-drag.
  let altDragged = false

  function keydown(event: KeyboardEvent): void {
    tabbing ||= event.key === 'Tab'
    const { target } = event
    if (event.defaultPrevented || event.isComposing || studio.dialog || isInPopup(target)) return
    const shortcut = shortcutOf(event, studio.bridge.platform)
    if (isTyping(target)) {
      if (!WHILE_TYPING.test(shortcut)) return
      target.blur()
    }
    if (shortcut === 'Space') return
    const command = commandForShortcut(shortcut)
    if (!command) return
    // Also when it is disabled, or an Undo too many would fall to the last text field.
    event.preventDefault()
    if (!event.repeat || command.repeats) runCommand(studio, command.id)
  }

  // Held with a drag, Space pans. Tapped, it plays. It is taken on its way down, before any widget that was clicked.
  function spacedown(event: KeyboardEvent): void {
    const { target } = event
    const isTaken =
      studio.dialog || isTyping(target) || isInPopup(target) || (tabbing && target instanceof HTMLButtonElement)
    if (event.key !== ' ' || !studio.editor || isTaken) return
    event.preventDefault()
    event.stopPropagation()
    if (!event.repeat) studio.editor.tools.holdHand()
  }

  function keyup(event: KeyboardEvent): void {
    if (event.key === 'Alt' && altDragged) event.preventDefault()
    if (event.key === 'Alt') altDragged = false
    const tools = studio.editor?.tools
    if (event.key !== ' ' || !tools?.handHeld) return
    event.preventDefault()
    if (!tools.releaseHand()) runCommand(studio, 'play')
  }

  studio.bridge.on('command', (id) => {
    const field = document.activeElement
    if (isTyping(field) && ['undo', 'redo', 'selectAll'].includes(id)) return void document.execCommand(id)
    if (isTyping(field)) field.blur()
    if (!studio.dialog && !isInPopup(field)) runCommand(studio, id)
  })
  const listening = new AbortController()
  const { signal } = listening
  addEventListener('keydown', keydown, { signal })
  addEventListener('keydown', spacedown, { signal, capture: true })
  addEventListener('keyup', keyup, { signal })
  addEventListener('pointerdown', () => (tabbing = false), { signal, capture: true })
  addEventListener('pointerup', ({ altKey }) => (altDragged = altKey), { signal, capture: true })
  addEventListener('blur', () => studio.editor?.tools.releaseHand(), { signal })
  return () => listening.abort()
}
