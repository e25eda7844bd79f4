/** Small Spine exports of our own making. */
import { pngFile } from './art-files'
import { pattern } from './pixels'

const IMAGES = ['arm', 'leg', 'fire01', 'fire02', 'fire03', 'fire04']

/** Every image is 20×10. */
export const ATLAS = `page.png\nsize: 20, 60\n${IMAGES.map((name, i) => `${name}\nbounds: 0, ${i * 10}, 20, 10\n`).join('')}`

export const region = (fields = {}) => ({ width: 20, height: 10, ...fields })

export const QUAD = {
  type: 'mesh',
  uvs: [0, 1, 1, 1, 1, 0, 0, 0],
  triangles: [0, 1, 2, 0, 2, 3],
  hull: 4,
  width: 20,
  height: 10,
}

/** `attachments` are those of the default skin. Each of its slots is on the last bone, and shows its first. */
export function spineRig({
  bones = [{ name: 'root' }],
  attachments = {},
  skins = [],
  version = '4.2.40',
  ...rest
} = {}) {
  const slots = Object.entries(attachments).map(([name, own]) => ({
    name,
    bone: bones.at(-1).name,
    attachment: Object.keys(own)[0],
  }))
  return { skeleton: { spine: version }, bones, slots, skins: [{ name: 'default', attachments }, ...skins], ...rest }
}

export const spineFiles = (json) => ({ 'hero.json': json, 'hero.atlas': ATLAS, 'page.png': pngFile(pattern(20, 60)) })

const LIMB = [
  { name: 'root' },
  { name: 'target', parent: 'root', x: 90, y: 40 },
  { name: 'upper', parent: 'root', x: 5, length: 60, rotation: 10 },
  { name: 'lower', parent: 'upper', x: 60, length: 50, rotation: 25 },
]

/** A little of everything that the format has. */
export const RICH_RIG = spineRig({
  bones: [...LIMB, { name: 'hand', parent: 'lower', x: 50, shearY: 12, inherit: 'onlyTranslation' }],
  attachments: {
    arm: { arm: region({ x: 3, rotation: 30 }), leg: region({ scaleX: -2 }) },
    sleeve: {
      leg: {
        ...QUAD,
        vertices: [1, 2, 0, -5, 1, 2, 2, 70, -5, 0.3, 3, 6.95, -8.76, 0.7, 1, 3, 20, 5, 1, 1, 2, 0, 5, 1],
      },
    },
    fire: { fire: region({ sequence: { count: 4, digits: 2 } }) },
    box: { box: { type: 'boundingbox', vertexCount: 3, vertices: [0, 0, 9, 0, 0, 7] } },
    muzzle: { muzzle: { type: 'point', x: 4, y: 2, rotation: 45 } },
  },
  skins: [
    {
      name: 'red',
      attachments: { sleeve: { leg: { type: 'linkedmesh', path: 'arm', parent: 'leg', width: 20, height: 10 } } },
    },
  ],
  ik: [{ name: 'reach', bones: ['upper', 'lower'], target: 'target', mix: 0.8 }],
  transform: [
    { name: 'copy', order: 1, bones: ['hand'], target: 'target', mixRotate: 0.5, mixX: 0, mixScaleX: 0, mixShearY: 0 },
  ],
  events: { step: { int: 3 } },
  animations: {
    wave: {
      bones: {
        target: {
          translate: [{}, { time: 1, x: -30, y: 20 }],
          rotate: [{ curve: [0.3, 0, 0.7, 40] }, { time: 1, value: 40 }],
        },
      },
      slots: {
        arm: {
          attachment: [{ time: 0.3, name: 'leg' }, { time: 0.8 }],
          rgba: [{ color: 'ffffffff' }, { time: 1, color: '80ff0040' }],
        },
      },
      ik: { reach: [{ mix: 0.2 }, { time: 1, bendPositive: false }] },
      attachments: {
        default: {
          sleeve: { leg: { deform: [{}, { time: 1, offset: 6, vertices: [4, -3] }] } },
          fire: { fire: { sequence: [{ mode: 'loop', delay: 0.1 }] } },
        },
      },
      drawOrder: [{ time: 0.5, offsets: [{ slot: 'arm', offset: 2 }] }],
      events: [{ time: 0.5, name: 'step' }],
    },
  },
})
