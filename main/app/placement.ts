/** The window opens where it was left. */
import { screen, type BrowserWindow, type Rectangle } from 'electron'
import { clamp } from '../../shared/math/scalar'
import type { Settings } from '../project/settings'

/** It is brought within the nearest display, as the one that it was on may be gone. */
export function startingBounds({ values: { window: last } }: Settings): Partial<Rectangle> {
  const area = (last ? screen.getDisplayMatching(last) : screen.getPrimaryDisplay()).workArea
  const [width, height] = [Math.min(last?.width ?? 1440, area.width), Math.min(last?.height ?? 900, area.height)]
  if (!last) return { width, height }
  const x = clamp(last.x, area.x, area.x + area.width - width)
  return { x, y: clamp(last.y, area.y, area.y + area.height - height), width, height }
}

export function rememberPlacement(window: BrowserWindow, settings: Settings): void {
  if (settings.values.window?.maximized) window.maximize()
  window.on('close', () => {
    void settings.update({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } })
  })
}
