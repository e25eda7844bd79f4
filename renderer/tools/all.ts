import { anchorTool } from './anchor'
import { boneTool } from './bone'
import { handTool } from './hand'
import { meshTool } from './mesh'
import { parentTool } from './parent'
import { poseTool } from './pose'
import { selectTool } from './select'
import type { Tool } from './tool'
import { weightsTool } from './weights'

export const TOOLS: readonly Tool[] = [
  selectTool,
  poseTool,
  boneTool,
  anchorTool,
  parentTool,
  meshTool,
  weightsTool,
  handTool,
]
