/** What the studio remembers that is no part of a rig. */
import type { Id } from './model/types'

/** For this user, in every project. */
export interface Preferences {
  readonly axes: 'local' | 'parent' | 'world'
  readonly snapPixels: boolean
  readonly snapJoints: boolean
  readonly snapGrid: boolean
  readonly snapAngles: boolean
  /** In degrees. */
  readonly angleStep: number
  readonly showGrid: boolean
  /** Pixel art is shown on the world's pixels, as pictures are exported. */
  readonly pixelPreview: boolean
  /** In pixels. */
  readonly gridSize: number
  readonly showShapes: boolean
  /** As `#rrggbb`. */
  readonly background: string
  readonly checkers: boolean
  /** What scrolling over the stage does. With `auto`, a wheel zooms and a trackpad pans. */
  readonly scrolling: 'auto' | 'zoom' | 'pan'
  readonly autoKey: boolean
  readonly onionSkins: boolean
  /** How many are shown on each side of the playhead. */
  readonly onionsBefore: number
  readonly onionsAfter: number
  readonly onionsBy: 'frames' | 'keys'
  /** In frames. */
  readonly onionStep: number
  readonly motionPaths: boolean
  /** Whether a project that does not move yet shows the first steps. */
  readonly checklist: boolean
  /** The shortcuts that differ from a command's own, by its id. */
  readonly keys: Readonly<Record<string, readonly string[]>>
  /** By the name of the panel. */
  readonly sizes: Readonly<Record<string, number>>
  readonly tabs: Readonly<Record<string, string>>
}

export const MOST_ONIONS = 8

export const DEFAULT_PREFERENCES: Preferences = {
  axes: 'local',
  snapPixels: true,
  snapJoints: true,
  snapGrid: false,
  snapAngles: false,
  angleStep: 15,
  showGrid: false,
  pixelPreview: true,
  gridSize: 32,
  showShapes: true,
  background: '#1f2023',
  checkers: false,
  scrolling: 'auto',
  autoKey: true,
  onionSkins: false,
  onionsBefore: 2,
  onionsAfter: 2,
  onionsBy: 'frames',
  onionStep: 3,
  motionPaths: false,
  checklist: true,
  keys: {},
  sizes: {},
  tabs: {},
}

/** For one project, in its `.sinew` folder. */
export interface ProjectView {
  readonly hidden: readonly Id[]
  readonly locked: readonly Id[]
  /** The rows of the outliner that are folded. */
  readonly collapsed: readonly Id[]
  /** The keys of layers that are not to be offered for the rig again. */
  readonly declined: readonly string[]
  /** The skins worn. Null until the artist chooses. */
  readonly skins: readonly Id[] | null
  /** The one that was last open. */
  readonly animation: Id | null
}

export const DEFAULT_VIEW: ProjectView = {
  hidden: [],
  locked: [],
  collapsed: [],
  declined: [],
  skins: null,
  animation: null,
}
