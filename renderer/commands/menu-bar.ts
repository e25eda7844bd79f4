import type { MenuGroup } from '../../shared/bridge'
import type { Studio } from '../app/studio.svelte'
import { commandById, stateOf, type CommandId } from '.'
import { keysOf } from './keymap'
import {
  ADD,
  ANIMATION_MENU,
  ARRANGE,
  ART_MENU,
  CLIPBOARD,
  COLOUR,
  CURVES,
  family,
  MESH,
  PASTE_MIRRORED,
  RANGE,
  RETIME,
  SKIN_MENU,
  VISIBILITY,
  type Menu,
  type MenuItems,
} from './menus'
import { acceleratorOf } from './shortcuts'

export const MENU_BAR: readonly Menu[] = [
  {
    label: 'File',
    items: [
      'new',
      'open',
      'openFile',
      'importRig',
      'openSample',
      null,
      'save',
      'saveAs',
      'backups',
      null,
      'export',
      'exportAgain',
      'exportOnSave',
      null,
      'showProject',
      'closeProject',
    ],
  },
  {
    label: 'Edit',
    items: [
      'undo',
      'redo',
      'history',
      null,
      ...CLIPBOARD,
      null,
      'rename',
      'delete',
      'dissolve',
      null,
      'selectAll',
      'selectParent',
      'selectLimb',
      'deselect',
      'find',
      null,
      ARRANGE,
      { label: 'Nudge', items: family('nudge.') },
      { label: 'Snap', items: ['snapPixels', 'snapJoints', 'snapAngles', 'snapGrid'] },
      'nextAxes',
    ],
  },
  {
    label: 'View',
    items: [
      'mode.rig',
      'mode.animate',
      null,
      'fit',
      'fitSelection',
      'actualSize',
      'zoomIn',
      'zoomOut',
      null,
      'showBones',
      'showSprings',
      'showShapes',
      'showGrid',
      'pixelPreview',
      'checkers',
      'flipView',
      null,
      ...VISIBILITY,
      'showAll',
      'unlockAll',
    ],
  },
  {
    label: 'Art',
    items: [
      'addArt',
      null,
      ...ART_MENU,
      'choosePaintProgram',
      null,
      { label: 'Skins', items: SKIN_MENU },
      null,
      'reloadArt',
      'pollArt',
    ],
  },
  {
    label: 'Rig',
    items: [
      ...family('tool.'),
      null,
      ...family('keep.'),
      null,
      ...ADD,
      'split',
      'mirror',
      'mergeSlots',
      'showParts',
      COLOUR,
      null,
      'makeBendable',
      MESH,
    ],
  },
  {
    label: 'Animation',
    items: [
      ...ANIMATION_MENU,
      null,
      {
        label: 'Playback',
        items: [
          'play',
          'loop',
          'slower',
          'faster',
          null,
          'previousFrame',
          'nextFrame',
          'previousKey',
          'nextKey',
          'firstFrame',
          'lastFrame',
          null,
          ...RANGE,
        ],
      },
      {
        label: 'Timeline',
        items: [
          'showGraph',
          'showPreview',
          null,
          'filterRows',
          'normalise',
          'fitTimeline',
          'zoomTimelineIn',
          'zoomTimelineOut',
          null,
          'marker',
          'deleteMarker',
        ],
      },
      'onionSkins',
      'motionPaths',
      null,
      'copyPose',
      ...PASTE_MIRRORED,
      'resetPose',
      null,
      'closeLoop',
      'stagger',
    ],
  },
  {
    label: 'Keys',
    items: [
      'autoKey',
      'keyPose',
      'showUnkeyed',
      'dropUnkeyed',
      'switchIk',
      'addEvent',
      null,
      ...CURVES,
      null,
      RETIME,
      'selectKeysHere',
    ],
  },
  { label: 'Help', items: ['palette', 'shortcuts', 'checklist'] },
]

/** Every command, in the order of the menu bar, with the menus that lead to it. */
export function menuPaths(
  items: MenuItems = MENU_BAR,
  path: readonly string[] = [],
): { id: CommandId; path: readonly string[] }[] {
  return items.flatMap((item) => {
    if (item === null) return []
    return typeof item === 'string' ? { id: item, path } : menuPaths(item.items, [...path, item.label])
  })
}

export function nativeMenuOf(studio: Studio, { label, items }: Menu): MenuGroup {
  return {
    label,
    items: items.map((item) => {
      if (typeof item !== 'string') return item && nativeMenuOf(studio, item)
      const command = commandById(item)
      return { id: item, ...stateOf(studio, command), accelerator: acceleratorOf(keysOf(studio, command).at(0)) }
    }),
  }
}
