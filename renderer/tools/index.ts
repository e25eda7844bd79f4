import type { Tool } from './common/tool'
import { handTool } from './hand'
import { meshTool } from './mesh/mesh'
import { weightsTool } from './mesh/weights'
import { anchorTool } from './skeleton/anchor'
import { boneTool } from './skeleton/bone'
import { parentTool } from './skeleton/parent'
import { poseTool } from './skeleton/pose'
import { selectTool } from './skeleton/select'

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
