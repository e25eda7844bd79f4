import { COMMANDS, type CommandId } from '.'

export interface Menu {
  readonly label: string
  readonly items: MenuItems
}

/** Command ids and submenus. Null is a separator. */
export type MenuItems = readonly (CommandId | Menu | null)[]

/** The commands whose ids have this first part, in the order that they are declared. */
export const family = (prefix: `${string}.`): CommandId[] =>
  COMMANDS.map(({ id }) => id).filter((id) => id.startsWith(prefix))

export const CLIPBOARD: MenuItems = ['cut', 'copy', 'paste', 'duplicate']
export const ARRANGE: Menu = {
  label: 'Arrange',
  items: ['forward', 'backward', 'toFront', 'toBack', null, 'flipX', 'flipY'],
}
export const COLOUR: Menu = { label: 'Bone Colour', items: family('colour.') }
export const MESH: Menu = {
  label: 'Mesh',
  items: [
    'makeMesh',
    'refitMesh',
    'shareMesh',
    'resetVertices',
    'makeSprite',
    null,
    'autoWeights',
    'smoothWeights',
    'pruneWeights',
    'unbind',
    null,
    'smallerBrush',
    'largerBrush',
  ],
}
export const ADD: MenuItems = ['addIk', 'addSpring', 'addFollow', 'addPolygon', 'addPoint']
export const VISIBILITY: MenuItems = ['hidden', 'locked', 'isolate']
export const EASING_COMMANDS = family('curve.')
export const CURVES: MenuItems = [{ label: 'Easing', items: EASING_COMMANDS }, ...family('tangent.'), 'turnDirect']
export const RETIME: Menu = {
  label: 'Retime',
  items: ['keysEarlier', 'keysLater', 'keysFaster', 'keysSlower', 'reverseKeys'],
}
export const PASTE_MIRRORED: MenuItems = ['pasteSwapped', 'pasteFlipped']
export const RANGE: MenuItems = ['rangeStart', 'rangeEnd', 'clearRange']

const RIG_MENU: MenuItems = [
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
  ...VISIBILITY,
  null,
  'delete',
  'dissolve',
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
