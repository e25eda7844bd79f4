import type { Icon } from '../../ui/icons'
import type { Mode } from './playback.svelte'

export type ToolId = 'select' | 'pose' | 'bone' | 'anchor' | 'parent' | 'mesh' | 'weights' | 'hand'

export interface ToolInfo {
  readonly id: ToolId
  readonly name: string
  readonly icon: Icon
  readonly key: string
  /** Other words for what it does. */
  readonly also?: string
  readonly modes: readonly Mode[]
}
