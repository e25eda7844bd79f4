/** Gives the keys of each limb to the limb on the other side. */
import { applyToVector, concat, determinant, IDENTITY, invert, linearOf, scaling, type Matrix } from '../../math/affine'
import { wrapAngle } from '../../math/angle'
import { add, subtract, type Point } from '../../math/point'
import { chainsOf } from '../../model/constraints/ik'
import { KEY_DEFAULTS } from '../../model/defaults'
import { findMesh } from '../../model/parts/mesh'
import { isNumberTrack, PROPERTIES } from '../../model/properties'
import { find, get, groupBy, partsOf } from '../../model/query'
import { ownerOf, thingOf } from '../../model/tracks'
import type { Bone, DeformTrack, Named, NumberKey, NumberTrack, PartTrack, Project, Track } from '../../model/types'
import { Posed } from '../../pose/posed'
import { constraintEditsOf } from '../constraints'
import { deformCarrier } from '../mesh/carry-deform'
import { storable } from '../records'
import { twinNames } from '../sides'
import { fits, type CopiedTracks } from './copied-tracks'
import { mapParts } from './kinds/part'
import { remapPair, scaled } from './remap'
import type { TrackRef } from './tracks'
import { twinBone, twinIn } from './twins'

/**
 * `swap` is for a character seen from the side, whose legs change places and go on pointing ahead. `flip` is for one
 * seen from the front, and also mirrors every movement from left to right.
 */
export type Mirroring = 'swap' | 'flip'

/** Of a twin slot's parts, the one with this name, or else with the other side's. */
function partNamed<T extends Named>(parts: readonly T[], name: string): T | undefined {
  return [name, ...twinNames(name)].map((wanted) => parts.find((part) => part.name === wanted)).find(Boolean)
}

/** Whether mirroring would give any of these tracks' keys to something else. */
export const hasTwins = (project: Project, tracks: readonly TrackRef[]): boolean =>
  tracks.some((track) => {
    const id = thingOf(project, track)
    const [bone, slot] = [find(project.bones, id), find(project.slots, id)]
    return bone ? twinBone(project, bone) !== bone : slot !== undefined && twinIn(project.slots, slot) !== slot
  })

const plus = (keys: readonly NumberKey[], amount: number): NumberKey[] =>
  keys.map((key) => ({ ...key, value: storable(key.value + amount) }))

/** How a bone's keys become its twin's: offsets go through `space` and gain `shift`; angles are multiplied, and gain `turn`. */
interface Mapping {
  readonly space: Matrix
  readonly shift: Point
  readonly sign: number
  readonly turn: number
}

/**
 * In a swap, two limbs may rest in different poses, and each must take the other's pose, not its distance from rest.
 * So must an IK target, measured from its chain's first joint. Lone bones, such as ears, keep their own rest.
 */
function mappingFor(rest: Posed, bone: Bone, twin: Bone, mirroring: Mirroring): Mapping {
  const [{ bones }, constraints] = [rest.project, chainsOf(rest.project)]
  const toTwin = invert(linearOf(rest.world(twin.parent))) ?? IDENTITY
  const flip = scaling(mirroring === 'flip' ? -1 : 1, 1)
  const space = concat(toTwin, concat(flip, linearOf(rest.world(bone.parent))))
  const sign =
    Math.sign(determinant(rest.frame(bone.id).axes) * determinant(rest.frame(twin.id).axes) * determinant(flip)) || 1
  if (mirroring === 'flip' || twin === bone) return { space, sign, shift: { x: 0, y: 0 }, turn: 0 }

  const [own, other] = [bone, twin].map(({ id }) => constraints.find(({ target }) => target === id)?.bones[0])
  const goal =
    own && other ? add(rest.joint(other), subtract(rest.joint(bone.id), rest.joint(own))) : rest.joint(twin.id)
  const parent = find(bones, bone.parent)
  const isLimb =
    own !== undefined ||
    bones.some((child) => child.parent === bone.id) ||
    (parent && twinBone(rest.project, parent) !== parent)
  const turn = isLimb && sign > 0 ? wrapAngle(bone.rotation - twin.rotation) : 0
  return { space, sign, turn, shift: applyToVector(toTwin, subtract(goal, rest.joint(twin.id))) }
}

function mirrorBone(
  rest: Posed,
  bone: Bone,
  tracks: readonly NumberTrack[],
  mirroring: Mirroring,
  fps: number,
): Track[] {
  const twin = twinBone(rest.project, bone)
  const { space, shift, sign, turn } = mappingFor(rest, bone, twin, mirroring)
  const keysOf = (property: string): readonly NumberKey[] =>
    tracks.find((track) => track.property === property)?.keys ?? []
  const start = [...keysOf('x'), ...keysOf('y')].slice(0, 1).map(({ time }) => ({ ...KEY_DEFAULTS, time, value: 0 }))
  const moved = remapPair([keysOf('x'), keysOf('y')], space, fps).map((keys, i): NumberTrack => {
    const property = i === 0 ? 'x' : 'y'
    const isShifted = Math.abs(shift[property]) > 1e-6
    return { target: twin.id, property, keys: plus(keys.length === 0 && isShifted ? start : keys, shift[property]) }
  })
  const others = tracks
    .filter(({ property }) => property !== 'x' && property !== 'y')
    .map(({ property, keys }): NumberTrack => {
      const turned = PROPERTIES[property].unit === 'degrees' ? scaled(keys, sign) : keys
      return { target: twin.id, property, keys: property === 'rotation' ? plus(turned, turn) : turned }
    })
  return [...moved, ...others].filter(({ keys }) => keys.length > 0)
}

function mirrorNumbers(project: Project, track: NumberTrack): Track {
  const constraint = find(project.constraints, track.target)
  if (constraint) return constraintEditsOf(constraint).mirrorKeys(project, constraint, track)
  const slot = find(project.slots, track.target)
  // An anchor is a place on the slot's own art.
  return slot && PROPERTIES[track.property].unit !== 'pixels'
    ? { ...track, target: twinIn(project.slots, slot).id }
    : track
}

/** A swap of parts goes to the twin slot if that has parts of the same names, or of the other side's. */
function mirrorSwaps(project: Project, track: PartTrack): Track {
  const slot = find(project.slots, track.target)
  if (!slot) return track
  const target = twinIn(project.slots, slot).id
  return mapParts(
    { ...track, target },
    (id) => partNamed(partsOf(project, target), find(project.parts, id)?.name ?? '')?.id,
  )
}

function mirrorDeform(rest: Posed, track: DeformTrack, mirroring: Mirroring): Track[] {
  const { project } = rest
  const mesh = findMesh(project, track.target)
  if (!mesh || !fits(project, track)) return []
  const [own, twins] = [mesh.slot, twinIn(project.slots, get(project.slots, mesh.slot)).id].map((slot) =>
    partsOf(project, slot)
      .filter((part) => part.type === 'mesh')
      .filter(({ skin }) => skin === mesh.skin),
  )
  const twin = partNamed(twins, mesh.name) ?? twins.at(own.indexOf(mesh))
  if (!twin) return []
  const carry = deformCarrier(rest, mesh, twin, mirroring === 'flip')
  return [{ ...track, target: twin.id, keys: track.keys.map((key) => ({ ...key, value: carry(key.value) })) }]
}

/** For a track that is not a bone's. */
function mirrorTrack(rest: Posed, track: Track, mirroring: Mirroring): Track[] {
  if (isNumberTrack(track)) return [mirrorNumbers(rest.project, track)]
  switch (track.property) {
    case 'part':
      return [mirrorSwaps(rest.project, track)]
    case 'deform':
      return mirrorDeform(rest, track, mirroring)
    case 'order':
    case 'event':
      return [track]
  }
}

export function mirrorKeys(project: Project, copies: CopiedTracks, mirroring: Mirroring, fps: number): CopiedTracks {
  const rest = new Posed(project)
  return [...groupBy(copies, ownerOf)]
    .flatMap(([owner, tracks]) => {
      const bone = find(project.bones, owner)
      return bone
        ? mirrorBone(rest, bone, tracks.filter(isNumberTrack), mirroring, fps)
        : tracks.flatMap((track) => mirrorTrack(rest, track, mirroring))
    })
    .filter(({ keys }) => keys.length > 0)
}
