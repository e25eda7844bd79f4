/** Small rigs for what is particular to Godot. */
import { tween } from '../support/documents'
import { painted } from '../support/pixels'
import { keys, subjectsWith } from './case-subjects'

const ART = {
  red: painted(20, 20, () => [255, 0, 0, 255]),
  blue: painted(20, 20, () => [0, 0, 255, 255]),
  checks: painted(4, 4, (x, y) => ((x + y) % 2 === 0 ? [255, 255, 0, 255] : [0, 0, 255, 255])),
  soft: painted(40, 40, (x) => [250, 120, 200, x * 6]),
  ramp: painted(200, 60, (_, y) => [y * 4, 240 - y * 3, 128, 255]),
}

const subjectOf = subjectsWith(ART)

const SQUARE = {
  type: 'mesh',
  points: [-10, -10, 10, -10, 10, 10, -10, 10],
  triangles: [0, 1, 2, 0, 2, 3],
  outline: [[0, 1, 2, 3]],
}

export const blends = subjectOf({
  slots: [
    { id: 'ground', bone: 'root', part: 'ramp art' },
    ...['normal', 'additive', 'multiply', 'screen'].flatMap((blend) =>
      [1, 2].map((n) => ({ id: blend + n, bone: 'root', part: `${blend}${n} art`, blend, green: 0.5, alpha: 0.7 })),
    ),
  ],
  parts: [
    { id: 'ramp art', slot: 'ground', image: 'ramp' },
    ...['normal', 'additive', 'multiply', 'screen'].flatMap((blend, i) => [
      { id: `${blend}1 art`, slot: `${blend}1`, image: 'soft', x: i * 48 - 72, y: 5 },
      { id: `${blend}2 art`, slot: `${blend}2`, image: 'soft', x: i * 48 - 66, y: -12, ...SQUARE },
    ]),
  ],
})

export const pixelArt = subjectOf({
  filter: 'crisp',
  slots: [{ id: 'slot', bone: 'root', part: 'art' }],
  parts: [{ id: 'art', slot: 'slot', image: 'checks', scaleX: 8, scaleY: 8 }],
})

export const turns = subjectOf({
  animations: [
    { id: 'spin', tracks: [tween('root', 'rotation', 0, 360, { turn: 'direct' })] },
    { id: 'left', tracks: [keys('root', 'rotation', [0, 20])] },
    { id: 'right', tracks: [keys('root', 'rotation', [0, 340])] },
    { id: 'jump', tracks: [keys('root', 'x', [0, 0, { curve: 'stepped' }], [0.5, 1000])] },
  ],
})

export const events = subjectOf({
  animations: [
    {
      id: 'loop',
      tracks: [
        keys('step', 'event', [0, 'first'], [0.5, 2]),
        keys('say "hi"\n', 'event', [0.5, '"); quit() # \\ 背景'], [0.75, null]),
        keys('end', 'event', [1, -0.25]),
      ],
    },
    { id: 'once', loop: false, duration: 1 / 3, tracks: [keys('end', 'event', [0, 0], [1 / 3, 1])] },
  ],
})

const box = (x) => ({ slot: 'body', type: 'polygon', points: [-10, -10, 10, -10, 10, 30, -10, 30], x })

export const hitBoxes = subjectOf({
  slots: [
    { id: 'body', bone: 'root', part: 'box' },
    { id: 'gun', bone: 'root', part: 'muzzle' },
  ],
  parts: [
    { id: 'box', ...box(0) },
    { id: 'armoured box', name: 'box', skin: 'armour', ...box(100) },
    { id: 'fist', ...box(200) },
    { id: 'muzzle', slot: 'gun', type: 'point', x: 40, y: 10, rotation: 90 },
  ],
  skins: [{ id: 'armour' }],
  animations: [
    { id: 'punch', tracks: [keys('body', 'part', [0.5, 'fist'])] },
    { id: 'rise', tracks: [tween('root', 'y', 0, 100)] },
  ],
})

/** Names that become one when signs are replaced, a bone that is flat at rest, and a slot with a weighted mesh and a sprite. */
export const awkward = subjectOf({
  bones: [
    { id: 'root', name: 'a/b' },
    { id: 'kept', name: 'a_b', parent: 'root', x: 50, rotation: 30 },
    { id: 'flat', name: '..', parent: 'root', x: -50, scaleX: 0, scaleY: 0 },
    { id: 'under', name: 'tab\t\\u0041\u0007', parent: 'flat', x: 10 },
  ],
  slots: [
    { id: 'mixed', bone: 'kept', part: 'skinned', blend: 'screen' },
    { id: 'hidden', bone: 'under', part: 'dot' },
  ],
  parts: [
    {
      id: 'skinned',
      slot: 'mixed',
      image: 'red',
      ...SQUARE,
      bones: ['kept', 'under'].map((bone) => ({ bone, bind: [2, 0, 0, 2, 5, 0], locked: false })),
      weights: [0, 1, 2, 3].map((i) => (i < 3 ? [0, 1] : [0, 0.5, 1, 0.5])),
    },
    { id: 'rigid', slot: 'mixed', image: 'blue', x: 30, rotation: 20 },
    { id: 'dot', slot: 'hidden', image: 'blue' },
  ],
  animations: [
    {
      id: 'RESET',
      tracks: [
        tween('kept', 'rotation', 0, 90),
        keys('mixed', 'part', [0.5, 'rigid']),
        keys('skinned', 'deform', [0, []], [0.4, [-9, -9, 9, 0, 0, 0, 0, 0]]),
      ],
    },
  ],
})

const MANY = Array.from({ length: 40 }, (_, i) => `feather${i}`)

/** Each part is named as its slot is, and numbered bones lie side by side. */
export const clashes = subjectOf({
  bones: MANY.map((id) => ({ id })),
  slots: MANY.map((name) => ({ id: `${name} slot`, name, bone: name })),
  parts: MANY.map((name) => ({ id: `${name} art`, name, slot: `${name} slot`, image: 'red' })),
  animations: [
    {
      id: 'spread',
      tracks: MANY.flatMap((name, i) => [
        tween(name, 'x', 0, i * 10),
        tween(name, 'y', 0, i * -7),
        keys(`${name} slot`, 'part', [i % 2 === 0 ? 0.25 : 0.75, `${name} art`]),
      ]),
    },
  ],
})
