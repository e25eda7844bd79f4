/** A small rig that uses every feature, with art in which a slip or a flip shows. */
import { documentOf, tween } from '../support/documents'
import { onCanvas, painted } from '../support/pixels'

const blocks = (width, height, [red, green, blue]) =>
  painted(width, height, (x, y) => (x < width / 3 && y < height / 2 ? [255, 255, 255, 255] : [red, green, blue, 255]))

const ART = {
  limb: blocks(48, 16, [220, 60, 40]),
  // Its margins are uneven.
  head: onCanvas(blocks(30, 24, [40, 110, 230]), 50, 44, 3, 15),
  wink: blocks(30, 24, [240, 200, 30]),
  cape: blocks(120, 30, [40, 180, 90]),
  glow: painted(40, 40, (x, y) => [250, 120, 200, Math.max(255 - Math.round(Math.hypot(x - 19.5, y - 19.5) * 13), 0)]),
}

const chain = (name, parent, count, length, first) =>
  Array.from({ length: count }, (_, i) => ({
    id: `${name}${i}`,
    parent: i > 0 ? `${name}${i - 1}` : parent,
    length,
    x: length,
    rotation: 12,
    ...(i === 0 && first),
  }))
const ids = (name, count) => Array.from({ length: count }, (_, i) => `${name}${i}`)
const EASE = { curve: [0.6, 0, 0.2, 0] }
const keys = (target, property, ...list) => ({
  target,
  property,
  keys: list.map(([time, value, more]) => ({ time, value, ...more })),
})

const COLUMNS = [-62, -30, 0, 30, 62]
const STRIP = {
  type: 'mesh',
  image: 'cape',
  points: [-16, 16].flatMap((y) => COLUMNS.flatMap((x) => [x, y])),
  triangles: [0, 1, 2, 3].flatMap((i) => [i, i + 1, i + 6, i, i + 6, i + 5]),
  outline: [[0, 1, 2, 3, 4, 9, 8, 7, 6, 5]],
}
const WEIGHTS = [
  [0, 1],
  [0, 0.5, 1, 0.5],
  [0, 0.1, 1, 0.2, 2, 0.3, 3, 0.2, 4, 0.1, 5, 0.1],
  [3, 0.4, 4, 0.6],
  [5, 1],
]
const bulge = (amount) =>
  Array.from({ length: 20 }, (_, i) => (i % 2 === 1 ? amount * Math.sin(i) : i === 4 ? amount : 0))

const LIMBS = [
  ...ids('leg', 2),
  'foot',
  ...ids('arm', 2),
  ...ids('rope', 4),
  ...ids('hose', 3),
  'aimer',
  'sheared',
  'upright',
  'aligned',
  'unscaled',
  'echo',
  'spinner',
  'loose',
]

export const everyFeature = {
  name: 'every feature',
  skins: ['gold'],
  bitmaps: new Map(Object.entries(ART)),
  project: documentOf({
    images: Object.entries(ART).map(([id, { width, height }]) => ({
      id,
      width,
      height,
      ...(id === 'head' && { opaque: [3, 15, 30, 24] }),
    })),
    bones: [
      { id: 'root' },
      { id: 'hip', parent: 'root', y: 90 },
      ...chain('leg', 'hip', 2, 50, { x: 0, rotation: -100 }),
      { id: 'foot', parent: 'leg1', x: 50, length: 20 },
      ...chain('arm', 'hip', 2, 40, { x: 10, y: 30, limit: [-70, 60] }),
      ...chain('rope', 'hip', 4, 30, { x: -20, y: 40, rotation: 110 }),
      ...chain('hose', 'hip', 3, 30, { x: -30, y: -10, rotation: 200 }),
      ...chain('tail', 'hip', 6, 20, { x: 60, y: 110, rotation: -10 }),
      { id: 'aimer', parent: 'hip', x: 40, y: -30, length: 40 },
      ...Object.entries({ step: [10, 5], hand: [75, 110], knot: [-80, 190], nozzle: [-90, 40] }).map(
        ([id, [x, y]]) => ({ id, parent: 'root', x, y }),
      ),
      { id: 'squash', parent: 'root', x: 220, y: 60, rotation: 20, scaleX: 1.3, scaleY: 0.8 },
      { id: 'sheared', parent: 'squash', rotation: 30, shearX: 10, shearY: -15, length: 40 },
      { id: 'upright', parent: 'squash', y: 50, inheritRotation: false, length: 40 },
      { id: 'aligned', parent: 'squash', y: -50, rotation: 40, inheritScale: 'aligned', length: 40 },
      { id: 'unscaled', parent: 'squash', x: 60, rotation: -30, inheritScale: 'none', length: 40 },
      { id: 'neck', parent: 'hip', y: 90, inheritRotation: false, inheritScale: 'none' },
      { id: 'echo', parent: 'root', x: -170, y: 120, length: 40 },
      { id: 'spinner', parent: 'root', x: -170, y: 30, length: 40 },
      { id: 'loose', x: 140, y: -30, scaleX: -1, length: 40 },
    ],
    slots: [
      ...LIMBS.map((bone) => ({ id: `${bone} slot`, bone, part: `${bone} art` })),
      { id: 'cloak', bone: 'tail0', part: 'cloak art' },
      { id: 'flag', bone: 'echo', part: 'flag art', anchorY: -50, green: 0.6 },
      { id: 'face', bone: 'neck', part: 'open', anchorX: 4 },
      ...['additive', 'multiply', 'screen'].map((blend, i) => ({
        id: blend,
        bone: `tail${i * 2}`,
        part: `${blend} art`,
        blend,
        alpha: 0.8,
      })),
      { id: 'body', bone: 'hip', part: 'hurt box' },
      { id: 'tip', bone: 'aimer', part: 'muzzle' },
    ],
    parts: [
      ...LIMBS.map((bone) => ({
        id: `${bone} art`,
        slot: `${bone} slot`,
        image: 'limb',
        x: 20,
        ...(bone === 'loose' && { shearY: 20 }),
      })),
      {
        id: 'cloak art',
        slot: 'cloak',
        ...STRIP,
        weights: [...WEIGHTS, ...WEIGHTS],
        bones: ids('tail', 6).map((bone, i) => ({ bone, bind: [1, 0, 0, 1, 60 - i * 20, 0], locked: false })),
      },
      { id: 'flag art', slot: 'flag', ...STRIP, rotation: 15, scaleX: 0.7 },
      { id: 'gold flag', name: 'flag art', skin: 'gold', slot: 'flag', ...STRIP, scaleY: 1.4 },
      { id: 'open', slot: 'face', image: 'head' },
      { id: 'shut', slot: 'face', image: 'wink', rotation: 10 },
      { id: 'gold face', name: 'open', skin: 'gold', slot: 'face', image: 'wink', scaleX: -1.2 },
      { id: 'iron face', name: 'open', skin: 'iron', slot: 'face', image: 'limb' },
      ...['additive', 'multiply', 'screen'].map((blend) => ({ id: `${blend} art`, slot: blend, image: 'glow' })),
      { id: 'hurt box', slot: 'body', type: 'polygon', points: [-20, -10, 25, -15, 20, 60, -15, 55], x: 3 },
      { id: 'muzzle', slot: 'tip', type: 'point', x: 44, rotation: 20 },
    ],
    skins: [{ id: 'gold' }, { id: 'iron' }],
    constraints: [
      { id: 'leg ik', bones: ids('leg', 2), target: 'step', bend: 1, tip: 'foot' },
      { id: 'arm ik', bones: ids('arm', 2), target: 'hand', stretch: 1, softness: 6 },
      { id: 'rope ik', bones: ids('rope', 4), target: 'knot' },
      { id: 'hose ik', bones: ids('hose', 3), target: 'nozzle', solver: 'arc', bend: -1 },
      { id: 'aim', bones: ['aimer'], target: 'hand', mix: 0.7 },
      {
        id: 'copy',
        type: 'follow',
        bones: ['echo'],
        target: 'hand',
        mixX: -0.3,
        mixY: 0.5,
        mixRotation: 0.5,
        offsetX: -200,
        offsetRotation: 10,
      },
      { id: 'swing', type: 'spring', bones: ids('tail', 6), stiffness: 140, damping: 12, gravity: 100 },
    ],
    animations: [
      {
        id: 'dance',
        delays: [{ bone: 'tail1', time: 0.2 }],
        tracks: [
          keys('hip', 'y', [0, 0, EASE], [0.5, -25, { curve: [0.1, 30, 0.7, 12] }], [1, 0]),
          keys('hip', 'rotation', [0, 0, { curve: [0.3, 25, 0.7, -25] }], [1, 0]),
          keys('step', 'x', [0, 0, EASE], [0.4, 40, EASE], [1, 0]),
          keys('step', 'rotation', [0, 0], [0.5, 35], [1, 0]),
          keys('hand', 'x', [0, 0, EASE], [0.5, 70, EASE], [1, 0]),
          keys('hand', 'rotation', [0, 0], [0.5, 80], [1, 0]),
          keys('knot', 'x', [0, 0, EASE], [0.6, 50], [1, 0]),
          keys('nozzle', 'y', [0, 0, { curve: 'stepped' }], [0.3, 30, EASE], [1, 0]),
          keys('tail1', 'rotation', [0, 0, EASE], [0.5, 40, EASE], [1, 0]),
          keys('squash', 'rotation', [0, 0], [0.5, 70], [1, 0]),
          keys('squash', 'scaleY', [0, 1, EASE], [0.5, 1.8], [1, 1]),
          keys('sheared', 'shearX', [0, 0], [0.5, 20], [1, 0]),
          tween('spinner', 'rotation', 0, 360, { turn: 'direct' }),
          keys('face', 'anchorY', [0, 0, EASE], [0.5, 12], [1, 0]),
          keys('face', 'part', [0.4, 'shut'], [0.6, null], [0.7, 'open']),
          keys('flag', 'red', [0, 1, EASE], [0.5, 0.2], [1, 1]),
          keys('cloak art', 'deform', [0, [], EASE], [0.5, bulge(9)], [1, []]),
          keys('flag art', 'deform', [0.2, bulge(-5), { curve: 'stepped' }], [0.4, bulge(8), EASE], [0.9, []]),
          keys(
            'slots',
            'order',
            [0.3, [{ slot: 'cloak', after: 'screen' }]],
            [0.8, [{ slot: 'leg0 slot', after: 'foot slot' }]],
          ),
          keys('footfall', 'event', [0.1, 'left'], [0.6, 2.5], [0.9, null]),
        ],
      },
      {
        id: 'turn',
        fps: 24,
        loop: false,
        duration: 0.75,
        tracks: [
          keys('squash', 'scaleX', [0, 1, { curve: 'stepped' }], [0.25, -1]),
          keys('spinner', 'rotation', [0, 300], [0.5, 10], [2, 100]),
          keys('leg ik', 'mix', [0, 1, EASE], [0.25, 0.2], [0.5, 1]),
          keys('leg ik', 'bend', [0, 1], [0.625, -1]),
          keys('copy', 'mixRotation', [0, 0.5], [0.5, -1]),
          keys('face', 'part', [0.5, 'shut']),
          keys('face', 'alpha', [0.1, 1], [0.7, 0.3]),
          keys('body', 'part', [0.25, null]),
          keys('gold flag', 'deform', [0, []], [0.5, bulge(6)]),
        ],
      },
      { id: 'still', duration: 0.2, loop: false },
    ],
  }),
}

/** The same rig under names that could be taken for paths or for code. */
export function withOddNames({ project, skins, ...subject }) {
  const ODD = ['a"b\'c', '../up/down\\x', 'two\nlines', '背景 é', '${x} %y @z', 'a:b.c,d[e]', ' __proto__ ', '#; = {']
  const odd = (name) => `${ODD[[...name].reduce((sum, sign) => sum + sign.charCodeAt(0), 0) % ODD.length]} ${name}`
  const renamed = (things) => things.map((thing) => ({ ...thing, name: odd(thing.name) }))
  const kinds = ['bones', 'slots', 'parts', 'skins', 'constraints'].map((kind) => [kind, renamed(project[kind])])
  const animations = renamed(project.animations).map((animation) => ({
    ...animation,
    tracks: animation.tracks.map((track) =>
      track.property === 'event' ? { ...track, target: odd(track.target) } : track,
    ),
  }))
  const images = project.images.map((image) => ({ ...image, path: `art/size: "${image.id}" é.png` }))
  return {
    ...subject,
    name: '../a: "b"\n日本',
    skins: skins.map(odd),
    project: { ...project, ...Object.fromEntries(kinds), animations, images },
  }
}
