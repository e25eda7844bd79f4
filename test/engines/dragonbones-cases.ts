/** Small rigs, each built round something that DragonBones' runtimes get wrong unless the export sees to it. */
import { tween } from '../support/documents'
import { painted } from '../support/pixels'
import { keys, subjectsWith } from './case-subjects'

const ART = { red: painted(20, 10, () => [255, 0, 0, 255]), blue: painted(10, 20, () => [0, 0, 255, 255]) }

export const subjectOf = subjectsWith(ART)

export const QUAD = {
  type: 'mesh',
  image: 'red',
  points: [-10, -5, 10, -5, 10, 5, -10, 5],
  triangles: [0, 1, 2, 0, 2, 3],
  outline: [[0, 1, 2, 3]],
}
const HELD = { curve: 'stepped' }
const pulled = (by) => [0, 0, by, 0, by, by, 0, 0]
const LIMB = [
  { id: 'upper', rotation: 20, length: 50 },
  { id: 'lower', parent: 'upper', x: 50, y: 8, rotation: 30, length: 50 },
  { id: 'goal', x: 40, y: 50 },
]
const REACH = { id: 'reach', bones: ['upper', 'lower'], target: 'goal', bend: 1 }
const SLIDE = tween('goal', 'x', 0, 90)
const sprites = (...ids) => ({
  slots: ids.map((id) => ({ id, bone: 'root', part: `${id} art` })),
  parts: ids.map((id) => ({ id: `${id} art`, slot: id, image: 'red' })),
})

const SPECS = {
  'a chain with no parent, which changes its bend': {
    bones: LIMB,
    constraints: [REACH],
    animations: [{ id: 'a', tracks: [SLIDE, keys('reach', 'bend', [0, 1], [0.5, -1])] }, { id: 'b' }],
  },
  'a chain that is switched off, and one that is half on': {
    bones: LIMB,
    constraints: [REACH],
    animations: [
      { id: 'off', tracks: [SLIDE, keys('reach', 'mix', [0, 1, HELD], [0.3, 0, HELD], [0.6, 1])] },
      { id: 'half', tracks: [SLIDE, keys('reach', 'mix', [0, 0.5])] },
    ],
  },
  'a chain that shrinks to nothing': {
    bones: LIMB,
    constraints: [REACH],
    animations: [{ id: 'a', tracks: [keys('upper', 'scaleX', [0, 1], [0.5, 0], [0.7, 0], [1, 1])] }],
  },
  'chains that carry each other’s targets': {
    bones: [
      ...LIMB.slice(0, 2),
      { id: 'other', x: 90, y: 40, length: 30 },
      { id: 'goal', parent: 'other', x: 30, y: 10 },
    ],
    constraints: [REACH, { id: 'look', bones: ['other'], target: 'lower' }],
    animations: [{ id: 'a', tracks: [SLIDE] }],
  },
  'chains that start at one bone': {
    bones: [...LIMB, { id: 'mark', x: -30, y: 60 }],
    constraints: [REACH, { id: 'look', bones: ['upper'], target: 'mark' }],
    animations: [{ id: 'a', tracks: [SLIDE, tween('mark', 'x', 0, 50)] }],
  },
  'sheared bones that inherit nothing': {
    bones: [
      { id: 'root', rotation: 30, shearY: 20 },
      { id: 'free', parent: 'root', x: 30, shearY: -25, inheritRotation: false, inheritScale: 'none' },
    ],
    animations: [{ id: 'a', tracks: [tween('root', 'shearY', 0, -50), tween('free', 'shearX', 0, 20)] }],
  },
  'turns of every length, both ways': {
    animations: [
      {
        id: 'a',
        tracks: [
          keys(
            'root',
            'rotation',
            ...[400, 1120, 940, 200, 380, -700].map((value, i) => [i / 5, value, { turn: 'direct' }]),
          ),
        ],
      },
    ],
  },
  'curves that overshoot far': {
    ...sprites('one'),
    animations: [
      {
        id: 'a',
        tracks: [
          tween('root', 'x', 0, 10, { curve: [0.3, 400, 0.7, 300] }),
          tween('root', 'scaleY', 1, 1.1, { curve: [0.3, -1, 0.7, 0] }),
          tween('one', 'green', 0, 1, { curve: [0.2, -0.008, 0.8, 0.008] }),
        ],
      },
    ],
  },
  'a deformed mesh that is put away and comes back': {
    slots: [{ id: 'slot', bone: 'root', part: 'mesh' }],
    parts: [
      { id: 'mesh', slot: 'slot', ...QUAD },
      { id: 'sprite', slot: 'slot', image: 'blue' },
    ],
    animations: [
      {
        id: 'a',
        tracks: [
          keys('mesh', 'deform', [0, pulled(9)]),
          keys('slot', 'part', [0.2, 'sprite'], [0.4, 'mesh'], [0.6, null], [0.8, 'mesh']),
        ],
      },
      { id: 'b' },
    ],
  },
  'meshes that share a name': {
    slots: ['left', 'right'].map((id) => ({ id, bone: 'root', part: `${id} mesh` })),
    parts: ['left', 'right'].map((slot) => ({ id: `${slot} mesh`, name: 'mesh', slot, ...QUAD })),
    animations: [
      {
        id: 'a',
        tracks: [
          keys('left mesh', 'deform', [0, []], [1, pulled(9)]),
          keys('right mesh', 'deform', [0, []], [1, pulled(-7)]),
        ],
      },
    ],
  },
  'slots that change places while others are empty': {
    ...sprites('p', 'q', 'r', 's', 't'),
    animations: [
      {
        id: 'a',
        tracks: [
          keys(
            'slots',
            'order',
            [
              0.2,
              [
                { slot: 'p', after: 't' },
                { slot: 'q', after: 's' },
              ],
            ],
            [0.7, []],
          ),
          keys('p', 'part', [0.1, null], [0.4, 'p art'], [0.6, null], [0.9, 'p art']),
          keys('q', 'part', [0.1, null], [0.3, 'q art'], [0.6, null], [0.8, 'q art']),
          keys('t', 'part', [0.1, null], [0.5, 't art']),
        ],
      },
      {
        id: 'b',
        tracks: [
          keys('slots', 'order', [
            0.2,
            [
              { slot: 'p', after: 't' },
              { slot: 'q', after: 'p' },
            ],
          ]),
          keys('p', 'part', [0.5, null]),
          keys('q', 'part', [0.5, null]),
        ],
      },
      { id: 'c', tracks: [keys('p', 'part', [0, null], [0.6, 'p art']), keys('q', 'part', [0, null], [0.3, 'q art'])] },
    ],
  },
}

export const CASES = Object.fromEntries(
  Object.entries(SPECS).map(([name, spec]) => [name, async () => subjectOf(spec)]),
)
