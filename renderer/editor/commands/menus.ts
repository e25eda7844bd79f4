import type { MenuGroup } from '../../../shared/bridge'
import { acceleratorOf } from '../shortcuts'
import type { Studio } from '../studio.svelte'
import { commandById, COMMANDS, stateOf } from '.'
import { keysOf } from './bindings'

export interface Menu {
  readonly label: string
  readonly items: MenuItems
}

/** Command ids and submenus. Null is a separator. */
export type MenuItems = readonly (string | Menu | null)[]

const family = (prefix: string): string[] => COMMANDS.map(({ id }) => id).filter((id) => id.startsWith(prefix))

const CLIPBOARD = ['cut', 'copy', 'paste', 'duplicate']
const ARRANGE: Menu = { label: 'Arrange', items: ['forward', 'backward', 'toFront', 'toBack', null, 'flipX', 'flipY'] }
const COLOUR: Menu = { label: 'Bone Colour', items: family('colour.') }
const MESH: Menu = {
  label: 'Mesh',
  items: [
    ...['makeMesh', 'refitMesh', 'shareMesh', 'resetVertices', 'makeSprite', null],
    ...['autoWeights', 'smoothWeights', 'pruneWeights', 'unbind', null, 'smallerBrush', 'largerBrush'],
  ],
}
const ADD = ['addIk', 'addSpring', 'addFollow', 'addPolygon', 'addPoint']
const VISIBILITY = ['hidden', 'locked', 'isolate']
export const EASING_COMMANDS = family('curve.')
const CURVES: MenuItems = [{ label: 'Easing', items: EASING_COMMANDS }, ...family('tangent.'), 'turnDirect']
const RETIME: Menu = { label: 'Retime', items: ['keysEarlier', 'keysLater', 'keysFaster', 'keysSlower', 'reverseKeys'] }
const PASTE_MIRRORED = ['pasteSwapped', 'pasteFlipped']
const RANGE = ['rangeStart', 'rangeEnd', 'clearRange']

const RIG_MENU: MenuItems = [
  ...[
    'rename',
    ...CLIPBOARD,
    'mirror',
    null,
    ...ADD,
    'split',
    'makeBendable',
    MESH,
    null,
    ARRANGE,
    COLOUR,
    'moveToNewSkin',
    'moveToSkin',
    'mergeSlots',
    'showParts',
    null,
  ],
  ...[...VISIBILITY, null, 'delete', 'dissolve'],
]
const POSE_MENU: MenuItems = [
  'keyPose',
  'resetPose',
  'switchIk',
  null,
  'copyPose',
  'paste',
  ...PASTE_MIRRORED,
  null,
  'stagger',
  ARRANGE,
  null,
  ...VISIBILITY,
]

/** For bones, slots and constraints, on the stage and in lists. */
export const THING_MENUS = { rig: RIG_MENU, animate: POSE_MENU }
export const KEY_MENU: MenuItems = [
  ...CLIPBOARD,
  ...PASTE_MIRRORED,
  null,
  ...CURVES,
  null,
  RETIME,
  'selectKeysHere',
  'addEvent',
  null,
  'delete',
]
export const RULER_MENU: MenuItems = ['marker', 'deleteMarker', null, ...RANGE]
export const ANIMATION_MENU: MenuItems = ['newAnimation', 'duplicateAnimation', 'renameAnimation', 'deleteAnimation']
export const SKIN_MENU: MenuItems = [
  'skinFromFolder',
  'newSkin',
  null,
  'moveToNewSkin',
  'moveToSkin',
  'selectSkinSlots',
  null,
  'renameSkin',
  'deleteSkin',
]
export const ART_MENU: MenuItems = [
  'placeArt',
  'placeFlipBook',
  'addToSlot',
  null,
  'skinFromArt',
  'addToSkin',
  null,
  'paintArt',
  'showArt',
]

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
      ...['undo', 'redo', 'history', null, ...CLIPBOARD, null, 'rename', 'delete', 'dissolve', null],
      ...['selectAll', 'selectParent', 'selectLimb', 'deselect', 'find', null, ARRANGE],
      { label: 'Nudge', items: family('nudge.') },
      { label: 'Snap', items: family('snap') },
      'nextAxes',
    ],
  },
  {
    label: 'View',
    items: [
      ...['mode.rig', 'mode.animate', null, 'fit', 'fitSelection', 'actualSize', 'zoomIn', 'zoomOut', null],
      ...[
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
      ...[...ANIMATION_MENU, null],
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
      ...['onionSkins', 'motionPaths', null, 'copyPose', ...PASTE_MIRRORED, 'resetPose', null, 'closeLoop', 'stagger'],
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
): { id: string; path: readonly string[] }[] {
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
