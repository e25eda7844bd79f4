import type { Needs } from '../../editor/context'
import type { SurfaceDefinition } from '../../editor/input/gesture'
import type { ToolInfo } from '../../editor/state/tool-info'

/** What the tools work on. */
export type ToolContext = Needs<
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
>

export type Tool = ToolInfo & SurfaceDefinition<ToolContext>
