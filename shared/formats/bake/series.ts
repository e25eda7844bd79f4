/** From an animation's poses to the runs of values that are to be keyed. */
import { changeOver } from '../../edit/keys/segments'
import { findTrack } from '../../edit/keys/tracks'
import { applyToVector } from '../../math/affine'
import { RADIANS, shortestTurn } from '../../math/angle'
import { isStepped, PROPERTIES, type Unit } from '../../model/properties'
import { get } from '../../model/query'
import { delayOf } from '../../model/time'
import type { DeformTrack, Id, NumberProperty, NumberTrack } from '../../model/types'
import { channelOf, indexIn } from '../../pose/channels'
import { rigOf } from '../../pose/posed'
import { BONE_CHANNELS, SCALE_X, SCALE_Y, X, Y } from '../../pose/rig'
import { matrixAt, sizeOf } from './matrices'
import type { Sample } from './native'
import { meshSpaceOf } from './parts'
import type { Plan, SampledAnimation } from './plan'
import { sampleFrom } from './schedule'
import type { Hint, Series } from './segment'
import { writtenOf } from './written'

export interface Channel extends Series {
  readonly property: NumberProperty
  /** Among the lowered rig's. */
  readonly index: number
}

/** A tint may be off by this much. */
const SHADE = 1.5 / 255
/** A little less than a half turn, so that the shorter way is plain. */
const SHORT_TURN = 170
/** In pixels. */
const LEAST_JUMP = 0.2

/** For each bone, at its largest in the animation: its size in the world, and how far there all that it carries reaches. */
function extentsOf(
  { lowered: { rig }, radii }: Plan,
  samples: readonly Sample[],
): { sizes: number[]; reaches: number[] } {
  const [channels, worlds] = [samples.map((own) => own.channels), samples.map((own) => own.world)]
  const most = (rows: readonly Float64Array[], read: (row: Float64Array) => number): number =>
    rows.reduce((known, row) => Math.max(known, read(row)), 1e-3)
  const sizes = radii.map((_, bone) => most(worlds, (world) => sizeOf(matrixAt(world, bone))))
  const reaches = radii.map((radius, bone) => radius * sizes[bone])
  for (let bone = radii.length - 1; bone >= 0; bone--) {
    const [parent, at] = [rig.parents[bone], bone * BONE_CHANNELS]
    if (parent >= 0)
      reaches[parent] = Math.max(
        reaches[parent],
        most(channels, (row) => Math.hypot(row[at + X], row[at + Y])) * sizes[parent] + reaches[bone],
      )
  }
  return { sizes, reaches }
}

/** The artist's keys, if they are what gives these values. */
function hintFor(
  { project }: Plan,
  { animation, samples }: SampledAnimation,
  target: Id,
  property: NumberProperty,
  values: Float64Array,
): Hint | undefined {
  const track = findTrack(animation, target, property) as NumberTrack | undefined
  if (!track || delayOf(animation, target) !== 0) return undefined
  const { channelIndex, restChannels } = rigOf(project)
  const at = channelOf(channelIndex, target, property)
  const differenceAt = (sample: number): number =>
    values[sample] - samples[sample].snapshot.keyed[at] - (values[0] - samples[0].snapshot.keyed[at])
  const isKeyed = values.every((_, sample) => Math.abs(shortestTurn(0, differenceAt(sample))) < 1e-6)
  if (!isKeyed) return undefined
  const unit = PROPERTIES[property].relation === 'multiply' ? restChannels[at] : 1
  const { keys } = track
  return {
    times: keys.map(({ time }) => time),
    curves: keys.map(({ curve }) =>
      typeof curve === 'string' ? curve : [curve[0], curve[1] * unit, curve[2], curve[3] * unit],
    ),
    changes: keys.map((key, i) => changeOver(property, key, keys[i + 1] ?? key) * unit),
  }
}

/** By bone, slot and constraint, every number that the target can key. */
export function channelsOf(plan: Plan, sampled: SampledAnimation): Map<Id, Channel[]> {
  const {
    lowered: { rig, project },
    target,
    rest,
    alwaysBaked,
    tolerance,
  } = plan
  const { sizes, reaches } = extentsOf(plan, sampled.samples)

  function channel(id: Id, property: NumberProperty, lever: number): Channel {
    const index = channelOf(rig.channelIndex, id, property)
    const values = Float64Array.from(sampled.samples, ({ channels }) => channels[index])
    const isAngle = PROPERTIES[property].unit === 'degrees'
    const mostChange = isAngle && !target.longTurns ? SHORT_TURN : undefined
    if (isAngle) values.forEach((value, i) => i > 0 && (values[i] = values[i - 1] + shortestTurn(values[i - 1], value)))
    const hint = hintFor(plan, sampled, id, property, values)
    if (isAngle && !hint) {
      const turns = Math.round((values[0] - rest.channels[index]) / 360)
      values.forEach((value, i) => (values[i] = value - turns * 360))
    }
    const leaps = sampled.jumps.flatMap(([before, after]) => {
      const sample = Math.min(sampleFrom(sampled.times, after.snapshot.time), values.length - 1)
      const [from, to] = [before.channels[index], after.channels[index]]
      const change = Math.abs(isAngle ? shortestTurn(from, to) : to - from)
      // With whole frames, a value holds only if it jumps for most of its way to the next one.
      return change * lever > LEAST_JUMP && change > Math.abs(values[sample] - values[sample - 1]) / 2 ? sample : []
    })
    return { property, index, values, lever, hint, leaps, mostChange, holds: isStepped(property) }
  }

  const bones = project.bones.map(({ id }, bone): [Id, Channel[]] => {
    const at = bone * BONE_CHANNELS
    const scales = Float64Array.from(sampled.samples, ({ channels: row }) =>
      Math.max(Math.abs(row[at + SCALE_X]), Math.abs(row[at + SCALE_Y]), 1e-3),
    ).sort()
    // A scale that shoots up under a shrinking parent moves things no farther for that.
    const scale = Math.min(scales[scales.length - 1], Math.max(scales[scales.length >> 1], 1))
    const levers: Record<Unit, number> = {
      pixels: sizes[rig.parents[bone]] ?? 1,
      degrees: reaches[bone] * RADIANS,
      ratio: reaches[bone] * (1 / scale),
      sign: reaches[bone],
    }
    return [id, writtenOf('bone').map((property) => channel(id, property, levers[PROPERTIES[property].unit]))]
  })
  const slots = project.slots.map(({ id }): [Id, Channel[]] => [
    id,
    writtenOf('slot').map((property) => channel(id, property, tolerance / SHADE)),
  ])
  const constraints = project.constraints
    .filter(({ id }) => !alwaysBaked.has(id))
    .map(({ id, type, bones: [first] }): [Id, Channel[]] => {
      return [
        id,
        writtenOf(type).map((property) =>
          channel(id, property, PROPERTIES[property].unit === 'pixels' ? 1 : reaches[indexIn(rig.boneIndex, first)]),
        ),
      ]
    })
  return new Map([...bones, ...slots, ...constraints])
}

/** A series for each coordinate of a deformed mesh. */
export function deformSeries(
  { project, lowered }: Plan,
  { samples }: SampledAnimation,
  { target, keys }: DeformTrack,
): Series[] {
  const snapshots = samples.map(({ snapshot }) => snapshot)
  const rig = rigOf(project)
  const { mesh, uvs, slot } = get(rig.parts, target)
  const space = meshSpaceOf(lowered.project, get(project.parts, target))
  const holders = mesh?.bones.length
    ? Array.from(mesh.bones, (bone, i) => [bone, sizeOf(matrixAt(mesh.binds, i))])
    : [[rig.slotBones[slot], 1]]
  const lever = snapshots.reduce(
    (most, { world }) => Math.max(most, ...holders.map(([bone, size]) => sizeOf(matrixAt(world, bone)) * size)),
    1e-3,
  )
  const hint = {
    times: keys.map(({ time }) => time),
    curves: keys.map(({ curve }) => curve),
    changes: keys.map(() => 1),
  }
  return Array.from(uvs, (_, i) => {
    const at = (mesh?.deform ?? 0) + i - (i % 2)
    const values = Float64Array.from(
      snapshots,
      ({ keyed }) => applyToVector(space, { x: keyed[at], y: keyed[at + 1] })[i % 2 === 0 ? 'x' : 'y'],
    )
    return { values, lever, hint }
  })
}
