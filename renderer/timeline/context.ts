import type { Needs } from '../editor/context'
import type { SurfaceDefinition } from '../editor/input/gesture'
import type { Palette } from '../ui/canvas/palette'

/** What the dope sheet, the graph and the ruler work on. */
export type TimelineContext = Needs<'project' | 'edits' | 'selection' | 'playback' | 'timeline'>

export type TimelineSurface = SurfaceDefinition<TimelineContext>

/** What the timeline is drawn from, and with. */
export interface Drawing {
  readonly editor: TimelineContext
  readonly context: CanvasRenderingContext2D
  readonly palette: Palette
  readonly fps: number
}
