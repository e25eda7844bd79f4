import { floats } from '../math/floats'
import type { Id } from '../model/types'
import { planOf, type Plan } from './plan'
import { SLOT_CHANNELS, TINT, type Rig } from './rig'

/** Places a whole instance. It is applied over the finished pose, so it cannot change what IK does. */
export interface MasterTransform {
  x: number
  y: number
  rotation: number
  scaleX: number
  scaleY: number
  flipX: boolean
  flipY: boolean
}

/** Room for solving the rig's longest chain. Nothing in it outlasts a constraint. */
export interface IkScratch {
  /** x, y pairs: each bone's joint, the tip, and then the target. */
  readonly joints: number[]
  readonly lengths: number[]
  /** Those of the chain, and then that of its tip bone. */
  readonly posedRotations: number[]
  /** The best rotations that a search within limits has found so far. */
  readonly bestRotations: number[]
  /** The rotation at which each bone continues the line of the one before. */
  readonly straightRotations: number[]
  /** 1 for a bone whose rotation turns it the same way as the first bone's does, -1 for a mirrored one. */
  readonly senses: Int8Array
  /** The rotations that each bone may have for now, not wrapped. */
  readonly lows: number[]
  readonly highs: number[]
  /** x, y pairs: how the tip moves, per radian, when one segment turns and the others keep their directions. */
  readonly slopes: number[]
  /** Radians by which a step turns each joint, and a change to them that is being tried. */
  readonly turns: number[]
  readonly changes: number[]
  /** -1 for a joint that a step holds at its clockwise end, 1 at its counter-clockwise end, otherwise 0. */
  readonly stops: Int8Array
}

/** What keys set. */
export interface Locals {
  /** One number: the seconds into an animation that it is sampled at. V8 would allocate it as an argument, or as a field here. */
  readonly time: number[]
  /** Every number that can be keyed. */
  readonly channels: Float64Array
  /** The part that each slot shows, or -1. */
  readonly slotParts: Int32Array
  /** The slots, back to front. It is one of the rig's own arrays, and must not be written to. */
  drawOrder: Int32Array
  /** For each track, where among its keys the last sample fell. It only saves a search. */
  readonly cursors: number[]
}

export function createLocals(rig: Rig): Locals {
  const most = Math.max(0, ...Array.from(rig.animations.values(), ({ numbers }) => numbers.length))
  const cursors = new Array<number>(most).fill(0)
  return {
    time: floats(1),
    channels: rig.restChannels.slice(),
    slotParts: rig.restParts.slice(),
    drawOrder: rig.restOrder,
    cursors,
  }
}

export function resetLocals(rig: Rig, locals: Locals): void {
  const { restParts } = rig
  const { slotParts } = locals
  locals.channels.set(rig.restChannels)
  for (let slot = 0; slot < restParts.length; slot++) slotParts[slot] = restParts[slot]
  locals.drawOrder = rig.restOrder
}

/** Takes a bone's joint the share `weight` of the way to a point, which is in the space that the master transform gives. */
export interface Pin {
  readonly bone: number
  x: number
  y: number
  weight: number
}

/** One instance of a rig. `evaluate` overwrites all but `master`, `pins`, `skinParts` and `plan`, and reads nothing that it left. */
export interface Pose extends Locals {
  readonly master: MasterTransform
  /** Parents first. */
  readonly pins: Pin[]
  /** For each part, the part that the current skins show in its place, or -1. */
  readonly skinParts: number[]
  /** For those skins. */
  plan: Plan
  /** How many times longer IK has made each bone. Its art and its children's places follow; their axes do not. */
  readonly stretches: number[]
  /** False if all of those are 1. */
  isStretched: boolean
  /** A matrix `[a, b, c, d, x, y]` for each bone. */
  readonly world: Float64Array
  /** Red, green, blue and alpha for each slot, from 0 to 1. */
  readonly tints: Float32Array
  /** World x, y pairs. Only those of the parts in `slotParts` are up to date. */
  readonly vertices: Float32Array
  /** Room for the meshes that show. */
  readonly meshes: number[]
  /** Room for the matrices of the mesh that has the most bones. */
  readonly skinning: number[]
  readonly ik: IkScratch
  /** Room for the spring that has the most bones: each one's world joint, and the x, y from there to its tip. */
  readonly arms: number[]
}

export function createPose(rig: Rig): Pose {
  const longest = rig.constraints.reduce((most, it) => Math.max(most, it.type === 'ik' ? it.chain.length : 0), 0)
  const pose: Pose = {
    master: { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1, flipX: false, flipY: false },
    pins: [],
    skinParts: rig.parts.map(() => -1),
    plan: [],
    ...createLocals(rig),
    stretches: floats(rig.parents.length).fill(1),
    world: new Float64Array(rig.parents.length * 6),
    isStretched: false,
    tints: new Float32Array(rig.slotBones.length * 4).map(
      (_, i) => rig.restChannels[rig.firstSlotChannel + (i >> 2) * SLOT_CHANNELS + TINT + (i & 3)],
    ),
    vertices: new Float32Array(rig.vertices.length),
    meshes: rig.slotBones.map(() => 0),
    skinning: floats(rig.parts.reduce((most, { mesh }) => Math.max(most, mesh?.binds.length ?? 0), 0)),
    arms: floats(rig.springs.reduce((most, { bones }) => Math.max(most, bones.length * 4), 0)),
    ik: {
      joints: floats((longest + 2) * 2),
      lengths: floats(longest),
      posedRotations: floats(longest + 1),
      bestRotations: floats(longest),
      straightRotations: floats(longest),
      senses: new Int8Array(longest),
      lows: floats(longest),
      highs: floats(longest),
      slopes: floats(longest * 2),
      turns: floats(longest),
      changes: floats(longest),
      stops: new Int8Array(longest),
    },
  }
  setSkins(rig, pose, [])
  return pose
}

export function unstretch(pose: Pose): void {
  if (pose.isStretched) pose.stretches.fill(1)
  pose.isStretched = false
}

/** Chooses the skins that a pose wears. Among parts of one slot and name, that of the latest skin wins. */
export function setSkins(rig: Rig, pose: Pose, skins: readonly Id[]): void {
  const { parts, families } = rig
  const winners = new Int32Array(parts.length).fill(-1)
  for (const skin of [null, ...skins]) {
    for (let i = 0; i < parts.length; i++) if (parts[i].skin === skin) winners[families[i]] = i
  }
  for (let i = 0; i < parts.length; i++) pose.skinParts[i] = winners[families[i]]
  pose.plan = planOf(rig, pose.skinParts)
}
