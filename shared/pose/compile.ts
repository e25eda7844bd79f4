import { compose } from '../math/affine'
import { BONE_PROPERTIES, CONSTRAINT_PROPERTIES, SLOT_PROPERTIES } from '../model/properties'
import { parentsFirst } from '../model/query'
import type { Bone, Id, Image, Project, Sprite } from '../model/types'
import { channelOf, indexIn } from './channels'
import { compileAnimation } from './compile-animation'
import { BONE_CHANNELS, NO_ROTATION, SCALE_ALIGNED, SCALE_NONE, type Rig, type RigPart } from './rig'

// A sprite's corners, counter-clockwise from the bottom left.
const SPRITE_UVS = new Float32Array([0, 1, 1, 1, 1, 0, 0, 0])
const SPRITE_TRIANGLES = new Uint16Array([0, 1, 2, 0, 2, 3])
const SCALE_BITS = { full: 0, aligned: SCALE_ALIGNED, none: SCALE_NONE } as const

function indexOf(things: readonly { readonly id: Id }[]): Map<Id, number> {
  return new Map(things.map(({ id }, i) => [id, i]))
}

function subtreeEndsOf(parents: Int32Array): Int32Array {
  const ends = parents.map((_, i) => i + 1)
  for (let i = parents.length - 1; i >= 0; i--) {
    if (parents[i] >= 0) ends[parents[i]] = Math.max(ends[parents[i]], ends[i])
  }
  return ends
}

function appendCorners(vertices: number[], sprite: Sprite, image: Image): void {
  const [a, b, c, d, x, y] = compose(sprite)
  for (let i = 0; i < SPRITE_UVS.length; i += 2) {
    const u = image.x + (SPRITE_UVS[i] - 0.5) * image.width * image.scale
    const v = image.y + (0.5 - SPRITE_UVS[i + 1]) * image.height * image.scale
    vertices.push(a * u + c * v + x, b * u + d * v + y)
  }
}

function compileParts(project: Project, slotIndex: Map<Id, number>): Pick<Rig, 'parts' | 'vertices'> {
  const imageIndex = indexOf(project.images)
  const vertices: number[] = []
  const parts = project.parts.map((part): RigPart => {
    const { id, name, skin, image } = part
    const start = vertices.length
    appendCorners(vertices, part, project.images[indexIn(imageIndex, image)])
    const slot = indexIn(slotIndex, part.slot)
    return { id, name, slot, skin, image, start, end: vertices.length, uvs: SPRITE_UVS, triangles: SPRITE_TRIANGLES }
  })
  return { parts, vertices: new Float64Array(vertices) }
}

function compileChannels(project: Project, bones: readonly Bone[]): Pick<Rig, 'restChannels' | 'channelIndex'> {
  const channelIndex = new Map<Id, number>()
  const rest: number[] = []
  function append<Key extends string>(things: readonly (Record<Key, number> & { id: Id })[], keys: Key[]): void {
    for (const thing of things) {
      channelIndex.set(thing.id, rest.length)
      for (const key of keys) rest.push(thing[key])
    }
  }
  append(bones, BONE_PROPERTIES)
  append(project.slots, SLOT_PROPERTIES)
  append(project.constraints, CONSTRAINT_PROPERTIES)
  return { channelIndex, restChannels: new Float64Array(rest) }
}

/** Works out, once, everything about a valid document that does not change from pose to pose. */
export function compileRig(project: Project): Rig {
  const bones = parentsFirst(project.bones)
  const boneIndex = indexOf(bones)
  const slotIndex = indexOf(project.slots)
  const partIndex = indexOf(project.parts)
  const parents = new Int32Array(bones.map(({ parent }) => (parent === null ? -1 : indexIn(boneIndex, parent))))
  const { channelIndex, restChannels } = compileChannels(project, bones)
  const { parts, vertices } = compileParts(project, slotIndex)
  const indexes = { channelIndex, slotIndex, partIndex }
  return {
    boneNames: bones.map((bone) => bone.name),
    boneIndex,
    parents,
    subtreeEnds: subtreeEndsOf(parents),
    lengths: new Float64Array(bones.map((bone) => bone.length)),
    inherits: new Uint8Array(
      bones.map((bone) => SCALE_BITS[bone.inheritScale] | (bone.inheritRotation ? 0 : NO_ROTATION)),
    ),
    slotNames: project.slots.map((slot) => slot.name),
    slotIndex,
    slotBones: new Int32Array(project.slots.map((slot) => indexIn(boneIndex, slot.bone))),
    slotBlends: project.slots.map((slot) => slot.blend),
    restParts: new Int32Array(project.slots.map(({ part }) => (part === null ? -1 : indexIn(partIndex, part)))),
    parts,
    vertices,
    constraints: project.constraints.map((ik) => ({
      chain: new Int32Array(ik.bones.map((bone) => indexIn(boneIndex, bone))),
      target: indexIn(boneIndex, ik.target),
      bend: ik.bend,
      mixChannel: channelOf(channelIndex, ik.id, 'mix'),
    })),
    restChannels,
    channelIndex,
    firstSlotChannel: bones.length * BONE_CHANNELS,
    animations: new Map(project.animations.map((animation) => [animation.name, compileAnimation(animation, indexes)])),
  }
}
