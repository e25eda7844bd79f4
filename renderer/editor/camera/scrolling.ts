/** What the wheel and the trackpad do over the stage. */
import type { Point } from '../../../shared/math/point'
import type { Needs } from '../context'

export interface Scroll extends Pick<WheelEvent, 'deltaX' | 'deltaY' | 'ctrlKey' | 'metaKey' | 'timeStamp'> {
  /** Chromium's own measure, in which a notch of a wheel is 120. */
  readonly wheelDeltaY?: number
}

/** Milliseconds within which scrolls are taken to be one movement of the fingers. */
const ONE_MOVEMENT = 250

export class Scrolling {
  private lastOfTrackpad = -Infinity

  constructor(private readonly editor: Needs<'camera' | 'preferences'>) {}

  /** A wheel turns in whole notches, and one way only. Fingers may do so by chance, but not as they begin. */
  private isTrackpad({ deltaX, wheelDeltaY = 0, timeStamp }: Scroll): boolean {
    const isTrackpad = deltaX !== 0 || wheelDeltaY % 120 !== 0 || timeStamp - this.lastOfTrackpad < ONE_MOVEMENT
    if (isTrackpad) this.lastOfTrackpad = timeStamp
    return isTrackpad
  }

  /** The factor that a scroll asks to zoom by, or null if it pans. */
  zoomOf(event: Scroll): number | null {
    const { deltaY, ctrlKey, metaKey } = event
    const { scrolling } = this.editor.preferences.values
    if (!ctrlKey && !metaKey && (scrolling === 'auto' ? this.isTrackpad(event) : scrolling === 'pan')) return null
    // A pinch comes as small steps with Control held.
    return Math.exp(-deltaY * (ctrlKey && Math.abs(deltaY) < 40 ? 0.01 : 0.0015))
  }

  scroll(event: Scroll, at: Point): void {
    const { camera } = this.editor
    const factor = this.zoomOf(event)
    if (factor === null) camera.pan({ x: -event.deltaX, y: -event.deltaY })
    else camera.zoomTo(camera.zoom * factor, at)
  }
}
