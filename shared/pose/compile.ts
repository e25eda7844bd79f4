import { compose } from '../math/affine'
import { BONE_PROPERTIES, CONSTRAINT_PROPERTIES, SLOT_PROPERTIES } from '../model/properties'
import { get, imageIdOf, parentsFirst } from '../model/query'
import type { Bone, Id, Image, Part, Project } from '../model/types'
import { indexIn } from './channels'
import { compileAnimation } from './compile-animation'
import { BONE_CHANNELS, NO_ROTATION, SCALE_ALIGNED, SCALE_NONE, type Rig, type RigPart } from './rig'

// A sprite's corners, counter-clockwise from the bottom left.
const SPRITE = { uvs: new Float32Array([0, 1, 1, 1, 1, 0, 0, 0]), triangles: new Uint16Array([0, 1, 2, 0, 2, 3]) }
const NOT_DRAWN = { uvs: new Float32Array(), triangles: new Uint16Array() }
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

/** In the part's own space. */
function pointsOf(part: Part, images: readonly Image[]): readonly number[] {
  if (part.type === 'polygon') return part.points
  if (part.type === 'point') return [0, 0, 1, 0]
  const { x, y, width, height, scale } = get(images, part.image)
  const [halfX, halfY] = [(width * scale) / 2, (height * scale) / 2]
  return [x - halfX, y - halfY, x + halfX, y - halfY, x + halfX, y + halfY, x - halfX, y + halfY]
}

function compileParts(project: Project, slotIndex: Map<Id, number>): Pick<Rig, 'parts' | 'vertices'> {
  const vertices: number[] = []
  const parts = project.parts.map((part): RigPart => {
    const { id, name, skin, type } = part
    const start = vertices.length
    const [a, b, c, d, x, y] = compose(part)
    const points = pointsOf(part, project.images)
    for (let i = 0; i < points.length; i += 2) {
      vertices.push(a * points[i] + c * points[i + 1] + x, b * points[i] + d * points[i + 1] + y)
    }
    const slot = indexIn(slotIndex, part.slot)
    const { uvs, triangles } = type === 'sprite' ? SPRITE : NOT_DRAWN
    return { id, name, slot, skin, type, image: imageIdOf(part), start, end: vertices.length, uvs, triangles }
  })
  return { parts, vertices: new Float64Array(vertices) }
}

function limitsOf(chain: readonly Bone[]): Float64Array | null {
  if (chain.every(({ limit }) => limit === null)) return null
  return new Float64Array(chain.flatMap(({ limit }) => limit ?? [-Infinity, Infinity]))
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
  const signature = JSON.stringify([boneIndex, slotIndex, partIndex, channelIndex].map((index) => [...index.keys()]))
  const indexes = { channelIndex, slotIndex, partIndex, signature }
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
    restOrder: new Int32Array(slotIndex.values()),
    parts,
    vertices,
    constraints: project.constraints.map((ik) => ({
      chain: new Int32Array(ik.bones.map((bone) => indexIn(boneIndex, bone))),
      target: indexIn(boneIndex, ik.target),
      tip: ik.tip === null ? -1 : indexIn(boneIndex, ik.tip),
      arc: ik.solver === 'arc',
      limits: limitsOf(ik.bones.map((bone) => get(project.bones, bone))),
      channel: indexIn(channelIndex, ik.id),
    })),
    restChannels,
    channelIndex,
    firstSlotChannel: bones.length * BONE_CHANNELS,
    animations: new Map(project.animations.map((animation) => [animation.name, compileAnimation(animation, indexes)])),
  }
}
