import { zipSync } from 'fflate'
import { createBitmap } from '../../../../shared/image/bitmap'
import { encodePng } from '../../../../shared/image/encode-png'
import { readRigFrom } from '../../../support/rig-files'

export const v = (x, y) => ({ x, y })
export const radians = (degrees) => (degrees * Math.PI) / 180
export const turned = ({ x, y }, angle) =>
  v(x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle))

export const bone = (name, parent_id, x, y, more = {}) => ({
  name,
  parent_id,
  pos: v(x, y),
  rot: 0,
  scale: v(1, 1),
  ...more,
})
export const key = (frame, bone_id, element, value, more = {}) => ({
  ...{ frame, bone_id, element, start_handle: v(0, 0), end_handle: v(0, 0) },
  ...(typeof value === 'string' ? { value_str: value, value: 3.4e38 } : { value }),
  ...more,
})
export const moving = (...keyframes) => ({ animations: [{ name: 'move', fps: 10, keyframes }] })
export const texture = (name, x, y, width, height) => ({ name, offset: v(x, y), size: v(width, height), atlas_idx: 0 })

/** 64 px square. A pixel's red is its column, and its green is its row. */
function atlas() {
  const bitmap = createBitmap(64, 64)
  for (let i = 0; i < 64 * 64; i++) bitmap.data.set([i % 64, i >> 6, 0, 255], i * 4)
  return encodePng(bitmap)
}

export const WHOLE = {
  version: '0.7.0',
  atlases: [{ filename: 'atlas0.png' }],
  styles: [{ name: 'Default', textures: [texture('a', 0, 0, 8, 4), texture('b', 8, 2, 6, 10)] }],
}

/** `files` has bytes, text or JSON data by name. */
export function zipOf(files) {
  const bytesOf = (content) =>
    content instanceof Uint8Array
      ? content
      : new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content))
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])))
}

export const ATLAS = atlas()
export const skfOf = (armature, files = {}) =>
  zipOf({ 'armature.json': { ...WHOLE, ...armature }, 'atlas0.png': ATLAS, ...files })
export const readBytes = (bytes) => readRigFrom({ 'rig.skf': bytes })
export const read = (armature, files = {}) => readBytes(skfOf(armature, files))

export const reported = (report, words) => report.find(({ message }) => message.includes(words))?.things

/** SkelForm's inheritance: angles add, scales multiply, and a position is scaled by its parent and orbits it. */
export function inherited(bones) {
  const worlds = []
  for (const { parent_id, pos, rot, scale } of bones) {
    const above = worlds[parent_id] ?? { pos: v(0, 0), rot: 0, scale: v(1, 1) }
    worlds.push({
      pos: placed(above, pos),
      rot: above.rot + rot,
      scale: v(above.scale.x * scale.x, above.scale.y * scale.y),
    })
  }
  return worlds
}

export function placed({ pos, rot, scale }, point) {
  const { x, y } = turned(v(point.x * scale.x, point.y * scale.y), rot)
  return v(pos.x + x, pos.y + y)
}

export const matrixOf = ({ pos, rot, scale }) => [
  ...Object.values(turned(v(scale.x, 0), rot)),
  ...Object.values(turned(v(0, scale.y), rot)),
  pos.x,
  pos.y,
]

/** The largest difference between two lists of numbers. */
export const gap = (a, b) =>
  a.length === b.length ? Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i]))) : Infinity
