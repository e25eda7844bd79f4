/** Hands the pointer's events over an element to a state machine of gestures. */
import type { Point } from '../../../shared/math/point'
import type { Pointer, Surface } from '../../editor/input/gesture'
import type { Gestures } from '../../editor/input/gestures.svelte'
import { leaveField, trackDrag } from '../../ui/drag'
import { pointIn } from './stage-point'

export interface Pointing {
  readonly gestures: Gestures
  toWorld(screen: Point): Point
  /** What a press does in place of the usual, if anything. */
  panner(event: PointerEvent): Pick<Surface, 'press'> | undefined
  /** Moves the view after a pointer that is dragged past its edge, and says whether it did. */
  follow?(screen: Point): boolean
  /** Before a context menu opens. */
  aim(pointer: Pointer): void
}

type Handler = (event: PointerEvent & { currentTarget: Element }) => void

export function pointerHandlers({
  gestures,
  toWorld,
  panner,
  follow,
  aim,
}: Pointing): Record<'onpointerdown' | 'onpointermove' | 'onpointerleave', Handler> {
  let pressed = false

  function pointerOf(element: Element, event: PointerEvent): Pointer {
    const screen = pointIn(element, event)
    const { shiftKey: shift, altKey: alt, ctrlKey, metaKey, pointerType } = event
    const hand = { unsteady: pointerType !== 'mouse', pressure: pointerType === 'pen' ? event.pressure : undefined }
    return { screen, world: toWorld(screen), shift, alt, mod: ctrlKey || metaKey, ...hand }
  }

  return {
    onpointerdown(event) {
      const element = event.currentTarget
      leaveField()
      if (pressed || event.button > 2) return
      if (event.button === 2) {
        gestures.move(pointerOf(element, event))
        return aim(pointerOf(element, event))
      }
      // A pen that rests is about to drag, and must not call up the menu as a long press would.
      if (event.pointerType === 'pen') event.stopPropagation()
      pressed = true
      const pan = panner(event)
      let last = pointerOf(element, event)
      let request = requestAnimationFrame(function tick() {
        if (!pan && gestures.isDragging && follow?.(last.screen))
          gestures.move({ ...last, world: toWorld(last.screen) })
        request = requestAnimationFrame(tick)
      })
      gestures.press(last, pan)
      function finish(end: () => void): void {
        pressed = false
        cancelAnimationFrame(request)
        end()
        if (!element.matches(':hover')) gestures.move(null)
      }
      trackDrag(event, {
        slip: 0,
        move: (now) => gestures.move((last = pointerOf(element, now))),
        end: () => finish(() => gestures.release()),
        cancel: () => finish(() => gestures.cancel()),
      })
    },
    onpointermove: (event) =>
      void (pressed || gestures.move(event.buttons === 0 ? pointerOf(event.currentTarget, event) : null)),
    onpointerleave: () => void (pressed || gestures.move(null)),
  }
}
