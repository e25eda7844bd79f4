import type { Editor } from '../editor/editor.svelte'
import type { Palette } from '../ui/canvas/palette'
import type { Pen } from '../ui/canvas/pen'

/** What each layer of the overlay is drawn from, and with. */
export interface Scene {
  readonly editor: Editor
  readonly pen: Pen
  readonly palette: Palette
  /** The ids of the things that the pointer is over, on the stage or in a list. */
  readonly lit: ReadonlySet<unknown>
}
