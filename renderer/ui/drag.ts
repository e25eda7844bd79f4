export interface DragHandlers {
  /** Pixels that the pointer must travel before `move` is first called. */
  readonly slip?: number
  move(event: PointerEvent): void
  end(event: PointerEvent, moved: boolean): void
  /** On Escape, and when the pointer or the window is lost. */
  cancel(): void
}

/** Follows a pressed pointer anywhere, until it is released. Meanwhile no shortcut can change the document under it. */
export function trackDrag(start: PointerEvent, { slip = 3, move, end, cancel }: DragHandlers): void {
  const listening = new AbortController()
  const options = { signal: listening.signal, capture: true }
  let moved = false
  let last = start

  function finish(then: () => void): void {
    listening.abort()
    then()
  }

  function pointermove(event: PointerEvent): void {
    if (event.pointerId !== start.pointerId) return
    if (event.buttons === 0) return finish(cancel)
    moved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) >= slip
    last = event
    if (moved) move(event)
  }

  /** Shift, Alt and Control count as soon as they are pressed or let go. */
  function modify({ key, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): void {
    if (!moved || !['Shift', 'Alt', 'Control', 'Meta'].includes(key)) return
    const { clientX, clientY, pointerType, pressure } = last
    move(
      new PointerEvent('pointermove', { clientX, clientY, pointerType, pressure, shiftKey, altKey, ctrlKey, metaKey }),
    )
  }

  function keydown(event: KeyboardEvent): void {
    event.preventDefault()
    event.stopPropagation()
    if (event.key === 'Escape') finish(cancel)
    else if (!event.repeat) modify(event)
  }

  addEventListener('pointermove', pointermove, options)
  addEventListener(
    'pointerup',
    (event) => event.pointerId === start.pointerId && finish(() => end(event, moved)),
    options,
  )
  addEventListener('pointercancel', () => finish(cancel), options)
  addEventListener('keydown', keydown, options)
  addEventListener('keyup', modify, options)
  addEventListener('blur', () => finish(cancel), { signal: listening.signal })
}

/** Commits whatever is being typed, before a press elsewhere changes what the field stands for. */
export function leaveField(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur()
}
