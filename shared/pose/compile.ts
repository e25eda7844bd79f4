import { BONE_PROPERTIES, CONSTRAINT_PROPERTIES, SLOT_PROPERTIES } from '../model/properties'
import { parentsFirst } from '../model/query'
import type { Bone, Id, NumberProperty, Project } from '../model/types'
import { indexIn } from './channels'
import { compileAnimation } from './compile-animation'
import { compileConstraints, planUpdates } from './compile-constraints'
import { compileParts } from './compile-parts'
import { geometryOf } from './geometry'
import {
  BONE_CHANNELS,
  LAG_CHANNELS,
  LAGS,
  NO_ROTATION,
  SCALE_ALIGNED,
  SCALE_NONE,
  type Geometry,
  type Rig,
} from './rig'

const SCALE_BITS = { full: 0, aligned: SCALE_ALIGNED, none: SCALE_NONE } as const
const TINTS = new Set(['red', 'green', 'blue', 'alpha'])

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

function compileChannels(
  project: Project,
  bones: readonly Bone[],
  geometries: readonly Geometry[],
): Pick<Rig, 'restChannels' | 'channelIndex' | 'firstKeyedChannel'> {
  const channelIndex = new Map<Id, number>()
  const rest: number[] = []
  function append(thing: Partial<Record<NumberProperty, number>> & { id: Id }, keys: readonly NumberProperty[]): void {
    channelIndex.set(thing.id, rest.length)
    for (const key of keys) rest.push(thing[key] ?? 0)
  }
  function padTo(length: number): void {
    while (rest.length < length) rest.push(0)
  }
  for (const bone of bones) append(bone, BONE_PROPERTIES)
  for (const slot of project.slots) append(slot, SLOT_PROPERTIES)
  for (const constraint of project.constraints) {
    const start = rest.length
    append(constraint, CONSTRAINT_PROPERTIES[constraint.type])
    if (constraint.type === 'spring') padTo(start + LAGS + constraint.bones.length * LAG_CHANNELS)
  }
  const firstKeyedChannel = rest.length
  if (project.constraints.some(({ type }) => type === 'spring')) padTo(rest.length + bones.length)
  const keyed = [...project.animations.flatMap(({ tracks }) => tracks), ...(project.unkeyed?.values ?? [])]
  const deformed = new Set(keyed.filter(({ property }) => property === 'deform').map(({ target }) => target))
  for (const [i, part] of project.parts.entries()) {
    if (part.type !== 'mesh' || !deformed.has(part.id)) continue
    channelIndex.set(part.id, rest.length)
    padTo(rest.length + geometries[i].positions.length)
  }
  return { channelIndex, firstKeyedChannel, restChannels: new Float64Array(rest) }
}

/** Works out, once, everything about a valid document that does not change from pose to pose. */
export function compileRig(project: Project): Rig {
  return compileWith(
    project,
    project.parts.map((part) => geometryOf(part, project.images)),
  )
}

/** With a geometry for each part, it needs no images. */
export function compileWith(project: Project, geometries: readonly Geometry[]): Rig {
  const bones = parentsFirst(project.bones)
  const boneIndex = indexOf(bones)
  const slotIndex = indexOf(project.slots)
  const partIndex = indexOf(project.parts)
  const parents = new Int32Array(bones.map(({ parent }) => (parent === null ? -1 : indexIn(boneIndex, parent))))
  const subtreeEnds = subtreeEndsOf(parents)
  const { channelIndex, restChannels, firstKeyedChannel } = compileChannels(project, bones, geometries)
  const constraints = compileConstraints(project, { boneIndex, channelIndex, subtreeEnds })
  const { parts, vertices } = compileParts(project.parts, geometries, boneIndex, { slotIndex, channelIndex })
  const tints = project.animations.flatMap(({ tracks }) => tracks.filter(({ property }) => TINTS.has(property)))
  const signature = JSON.stringify([[...partIndex.keys()], [...channelIndex], restChannels.length])
  const indexes = {
    channelIndex,
    slotIndex,
    partIndex,
    signature,
    sizeOf: (part: Id): number => parts[indexIn(partIndex, part)].uvs.length,
  }
  return {
    boneNames: bones.map((bone) => bone.name),
    boneIndex,
    parents,
    subtreeEnds,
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
    tintedSlots: new Int32Array(new Set(tints.map(({ target }) => indexIn(slotIndex, target)))),
    parts,
    vertices,
    constraints,
    updates: planUpdates({ parents, subtreeEnds, constraints }),
    springs: constraints.filter((constraint) => constraint.type === 'spring'),
    restChannels,
    channelIndex,
    firstSlotChannel: bones.length * BONE_CHANNELS,
    firstKeyedChannel,
    animations: new Map(project.animations.map((animation) => [animation.name, compileAnimation(animation, indexes)])),
  }
}
