import type { MenuGroup } from '../../../shared/bridge'
import { acceleratorOf } from '../shortcuts'
import type { Studio } from '../studio.svelte'
import { commandById, stateOf } from '.'

/** Command ids. Null is a separator. */
export type MenuItems = readonly (string | null)[]

const DRAW_ORDER = ['forward', 'backward', 'toFront', 'toBack']
export const CURVE_COMMANDS = ['curve.stepped', 'curve.linear', 'curve.easeIn', 'curve.easeOut', 'curve.ease']

export const THING_MENU: MenuItems = ['rename', 'addIk', 'keyPose', null, ...DRAW_ORDER, null, 'delete', 'dissolve']
export const KEY_MENU: MenuItems = [...CURVE_COMMANDS, null, 'turnDirect', null, 'delete']
export const ANIMATION_MENU: MenuItems = ['newAnimation', 'duplicateAnimation', 'renameAnimation', 'deleteAnimation']
export const ART_MENU: MenuItems = ['placeArt', 'placeFlipBook', 'addToSlot', null, 'paintArt', 'showArt']

export const MENU_BAR: Readonly<Record<string, MenuItems>> = {
  File: ['new', 'open', 'openFile', 'openSample', null, 'save', 'export', null, 'showProject', 'closeProject'],
  Edit: ['undo', 'redo', null, 'rename', 'delete', 'dissolve', null, 'selectAll', 'deselect'],
  View: ['mode.rig', 'mode.animate', null, 'fit', 'actualSize', 'zoomIn', 'zoomOut', null, 'showBones'],
  Art: ['addArt', null, ...ART_MENU, 'choosePaintProgram', null, 'reloadArt', 'pollArt'],
  Rig: ['tool.select', 'tool.bone', 'tool.anchor', 'tool.parent', 'tool.hand', null, 'addIk', null, ...DRAW_ORDER],
  Animation: [
    ...ANIMATION_MENU,
    null,
    ...['play', 'loop', 'firstFrame', 'previousFrame', 'nextFrame', 'lastFrame'],
    null,
    ...['keyPose', 'closeLoop', ...CURVE_COMMANDS, 'turnDirect'],
  ],
}

export function menuBarOf(studio: Studio): MenuGroup[] {
  return Object.entries(MENU_BAR).map(([label, ids]) => ({
    label,
    items: ids.map((id) => {
      if (id === null) return null
      const command = commandById(id)
      return { id, ...stateOf(studio, command), accelerator: command.keys && acceleratorOf(command.keys[0]) }
    }),
  }))
}
