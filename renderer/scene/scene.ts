import type { Needs } from '../editor/context'
import type { Palette } from '../ui/canvas/palette'
import type { Pen } from '../ui/canvas/pen'

export type OverlayContext = Needs<
  | 'project'
  | 'posed'
  | 'mode'
  | 'moment'
  | 'edits'
  | 'selection'
  | 'playback'
  | 'view'
  | 'stage'
  | 'camera'
  | 'art'
  | 'meshing'
  | 'tools'
  | 'preferences'
  | 'preview'
  | 'panels'
>

/** What each layer of the overlay is drawn from, and with. */
export interface Scene {
  readonly editor: OverlayContext
  readonly pen: Pen
  readonly palette: Palette
  /** The ids of the things that the pointer is over, on the stage or in a list. */
  readonly lit: ReadonlySet<unknown>
}
