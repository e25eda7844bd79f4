import { apply, concat, IDENTITY, translation, type Matrix } from '../math/affine'
import { floats } from '../math/floats'
import type { Point } from '../math/point'
import { clamp } from '../math/scalar'
import { findMesh } from '../model/parts/mesh'
import { get } from '../model/query'
import { sameTime } from '../model/time'
import type { Id, NumberProperty, PosedValue, Project, Transform } from '../model/types'
import { channelOf, indexIn } from './channels'
import { compileProject, type Compiled } from './compile'
import { DrawList, type DrawItem } from './draw-list'
import { animationOf, construct, constructFreely } from './evaluate'
import { readFrame } from './bones/inherit'
import { override } from './keys/override'
import type { Player } from './player'
import { createPose, setSkins, type MasterTransform, type Pose } from './pose'
import { SLOT_CHANNELS, TINT, type Rig, type RigPart } from './rig'
import { sample } from './keys/sample'
import { readSkinning } from './skinning'
import { sampleSprings } from './spring/bake'

/** A time in an animation. Where a moment may be null, that stands for the rest pose. */
export interface Moment {
  readonly animation: Id
  readonly time: number
  /** What is posed here goes into the document's unkeyed pose, and sets no key. */
  readonly unkeyed?: boolean
}

export interface PoseOptions {
  readonly skins?: readonly Id[]
  readonly master?: Partial<MasterTransform>
  /** Values to show in place of the document's. */
  readonly trial?: readonly PosedValue[]
  /** Leaves the constraints out. */
  readonly unconstrained?: boolean
  /** Gives the pose in place of the moment. It must be a player of `rigOf(project)`. */
  readonly player?: Player
}

/** A part that a slot shows. */
export interface PlacedPart {
  readonly slot: Id
  readonly part: RigPart
  /** World x, y pairs. */
  readonly vertices: Float32Array
}

/** Art, ready to draw. */
export interface ShownPart extends DrawItem<RigPart & { readonly image: Id }> {
  readonly slot: Id
}

const rigs = new WeakMap<Project, Compiled>()
/** Most documents are an edit away from the one before. */
let latest: WeakRef<Compiled> | undefined

export function rigOf(project: Project): Rig {
  let compiled = rigs.get(project)
  if (!compiled) {
    compiled = compileProject(project, latest?.deref())
    rigs.set(project, compiled)
    latest = new WeakRef(compiled)
  }
  return compiled.rig
}

/** What was posed at this moment and not keyed. */
export function unkeyedAt({ unkeyed }: Project, moment: Moment | null): readonly PosedValue[] {
  return unkeyed && unkeyed.animation === moment?.animation && sameTime(unkeyed.time, moment.time) ? unkeyed.values : []
}

export function transformAt(channels: Float64Array, at: number): Transform {
  const [x, y, rotation, scaleX, scaleY, shearX, shearY] = channels.subarray(at)
  return { x, y, rotation, scaleX, scaleY, shearX, shearY }
}

/** A document at one moment, read by id. For edits, tools and exports; games use `evaluate` itself. */
export class Posed {
  readonly rig: Rig
  readonly pose: Pose
  /** The part that keys give each slot, before skins put others in their place. */
  private readonly keyedParts: Int32Array
  /** The bones' channels before any constraint. */
  private readonly keyedBones: Float64Array

  constructor(
    readonly project: Project,
    readonly moment: Moment | null = null,
    { skins = [], master, trial = [], unconstrained, player }: PoseOptions = {},
  ) {
    const rig = (this.rig = rigOf(project))
    const pose = (this.pose = createPose(rig))
    if (skins.length > 0) setSkins(rig, pose, skins)
    Object.assign(pose.master, master)
    if (moment) {
      const animation = animationOf(rig, get(project.animations, moment.animation).name)
      pose.time[0] = moment.time
      if (!unconstrained && !player) sampleSprings(rig, animation, pose)
      sample(animation, pose)
    }
    for (const value of [...unkeyedAt(project, moment), ...trial]) override(rig, pose, value)
    this.keyedParts = pose.slotParts.slice()
    player?.mix(pose)
    this.keyedBones = pose.channels.slice(0, rig.firstSlotChannel)
    if (player) player.build(pose)
    else (unconstrained ? constructFreely : construct)(rig, pose)
  }

  /** A bone's world matrix; for null, that of the stage itself. */
  world(bone: Id | null): Matrix {
    if (bone === null) return IDENTITY
    const m = this.pose.world
    const at = indexIn(this.rig.boneIndex, bone) * 6
    return [m[at], m[at + 1], m[at + 2], m[at + 3], m[at + 4], m[at + 5]]
  }

  joint(bone: Id): Point {
    return apply(this.world(bone), { x: 0, y: 0 })
  }

  tip(bone: Id): Point {
    return apply(this.world(bone), { x: get(this.project.bones, bone).length, y: 0 })
  }

  /** The world axes that a bone's rotation is measured in, and the factors that it inherits for its scale. */
  frame(bone: Id): { axes: Matrix; scale: Point } {
    const f = floats(6)
    readFrame(this.rig, this.pose, indexIn(this.rig.boneIndex, bone), f)
    return { axes: [f[0], f[1], f[2], f[3], 0, 0], scale: { x: f[4], y: f[5] } }
  }

  /** From the space that a slot's parts are laid out in, to the world. */
  slotWorld(slot: Id): Matrix {
    const anchor = translation(-this.value(slot, 'anchorX'), -this.value(slot, 'anchorY'))
    return concat(this.world(get(this.project.slots, slot).bone), anchor)
  }

  /** A property's value after keys and constraints. */
  value(target: Id, property: NumberProperty): number {
    return this.pose.channels[channelOf(this.rig.channelIndex, target, property)]
  }

  local(bone: Id): Transform {
    return transformAt(this.pose.channels, indexIn(this.rig.channelIndex, bone))
  }

  /** A bone's local values after keys and overrides, but before any constraint. */
  unmoved(bone: Id): Transform {
    return transformAt(this.keyedBones, indexIn(this.rig.channelIndex, bone))
  }

  partIn(slot: Id): Id | null {
    return this.rig.parts[this.pose.slotParts[indexIn(this.rig.slotIndex, slot)]]?.id ?? null
  }

  keyedPartIn(slot: Id): Id | null {
    return this.rig.parts[this.keyedParts[indexIn(this.rig.slotIndex, slot)]]?.id ?? null
  }

  /** What deform keys add to a mesh's vertices. Empty when they add nothing. */
  deform(part: Id): number[] {
    const at = this.rig.channelIndex.get(part)
    const values =
      at === undefined
        ? []
        : [...this.pose.channels.subarray(at, at + (findMesh(this.project, part)?.points.length ?? 0))]
    return values.some((value) => value !== 0) ? values : []
  }

  /** For each vertex of a mesh, the matrix that takes it from the mesh's space to the world. */
  vertexSpaces({ slot, uvs, mesh }: RigPart): Matrix[] {
    if (!mesh) return []
    const { skinning } = this.pose
    readSkinning(this.rig, this.pose, slot, mesh)
    const { batches, members, weights } = mesh
    const sums = Array.from({ length: uvs.length / 2 }, () =>
      batches.length > 0 ? [0, 0, 0, 0, 0, 0] : skinning.slice(0, 6),
    )
    for (let at = 0, k = 0; at < batches.length; at += 4) {
      for (; k < batches[at + 3]; k++) {
        for (let i = 0; i < 6; i++)
          sums[members[k] / 2][i] +=
            weights[k * 2] * skinning[batches[at] + i] + weights[k * 2 + 1] * skinning[batches[at + 1] + i]
      }
    }
    return sums.map(([a, b, c, d, x, y]) => [a, b, c, d, x, y])
  }

  /** How many times longer IK has made a bone. */
  stretch(bone: Id | null): number {
    return bone === null ? 1 : this.pose.stretches[indexIn(this.rig.boneIndex, bone)]
  }

  /** The art, back to front. */
  shownParts(): ShownPart[] {
    const { rig, pose, project } = this
    // The pose's own tints follow keys alone, and not what is tried or left unkeyed.
    const tints = floats(pose.tints.length)
    for (let i = 0; i < tints.length; i++)
      tints[i] = clamp(pose.channels[rig.firstSlotChannel + (i >> 2) * SLOT_CHANNELS + TINT + (i & 3)], 0, 1)
    const list = new DrawList(rig)
    list.update({ drawOrder: pose.drawOrder, slotParts: pose.slotParts, vertices: pose.vertices, tints })
    return list.items.map((item) => ({ ...item, slot: project.slots[item.part.slot].id }) as ShownPart)
  }

  /** The hit polygons and points, back to front. */
  shapes(): PlacedPart[] {
    const { rig, pose, project } = this
    return [...pose.drawOrder].flatMap((slot) => {
      const part = pose.slotParts[slot] < 0 ? undefined : rig.parts[pose.slotParts[slot]]
      if (part?.image !== null) return []
      return { slot: project.slots[slot].id, part, vertices: pose.vertices.subarray(part.start, part.end) }
    })
  }

  /** The slots, back to front. */
  drawOrder(): Id[] {
    return Array.from(this.pose.drawOrder, (slot) => this.project.slots[slot].id)
  }
}
