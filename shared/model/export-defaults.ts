/** `sinew.json` leaves out every field of a target that has the value given here, so these are part of the format. */

export const EXPORT_DEFAULTS = {
  scale: 1,
  fps: null,
  background: null,
  crop: null,
  artScale: 1,
  layout: 'packed',
  trim: true,
  padding: 2,
  pageSide: null,
  powerOfTwo: false,
  spineVersion: '4.2',
  spineEndings: 'standard',
} as const
/** What a layout's padding starts at. A grid's cells are then the size of its frames. */
export const PADDING_OF_LAYOUT = { packed: EXPORT_DEFAULTS.padding, grid: 0 } as const
export const SETUP_DEFAULTS = { ...EXPORT_DEFAULTS, animations: null, skins: null, startSkins: null } as const
export const TARGET_DEFAULTS = { ...SETUP_DEFAULTS, fileName: null, keepUpToDate: false } as const
