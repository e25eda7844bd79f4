import type { Project, Transform } from './types'

export const FORMAT_VERSION = 2

// `sinew.json` leaves out every field that has the value given here, so these are part of the format. So are
// those that each kind of part and constraint declares.

const TRANSFORM_DEFAULTS: Transform = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0 }
export const LAYER_DEFAULTS = { id: null, opacity: 1, visible: true, blend: 'normal' } as const
export const IMAGE_DEFAULTS = { layer: null, hash: null, x: 0, y: 0, scale: 1, movedX: 0, movedY: 0 } as const
export const BONE_DEFAULTS = {
  parent: null,
  ...TRANSFORM_DEFAULTS,
  length: 0,
  inheritRotation: true,
  inheritScale: 'full',
  limit: null,
  colour: null,
} as const
export const SLOT_DEFAULTS = {
  part: null,
  anchorX: 0,
  anchorY: 0,
  red: 1,
  green: 1,
  blue: 1,
  alpha: 1,
  blend: 'normal',
} as const
export const PART_DEFAULTS = { skin: null, ...TRANSFORM_DEFAULTS } as const
export const KEY_DEFAULTS = { curve: 'linear', turn: 'shortest', tangent: 'broken' } as const
export const ANIMATION_DEFAULTS = { fps: 30, loop: true, markers: [], delays: [], tracks: [] } as const
export const PROJECT_DEFAULTS = {
  filter: 'smooth',
  images: [],
  bones: [],
  slots: [],
  parts: [],
  skins: [],
  constraints: [],
  animations: [],
} as const

export const EMPTY_PROJECT: Project = { format: FORMAT_VERSION, ...PROJECT_DEFAULTS }
