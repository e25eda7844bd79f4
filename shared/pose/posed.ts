import { apply, concat, IDENTITY, translation, type Matrix } from '../math/affine'
import type { Point } from '../math/point'
import { clamp } from '../math/scalar'
import { get } from '../model/query'
import type { BlendMode, Id, NumberProperty, Project, Transform } from '../model/types'
import { channelOf, indexIn } from './channels'
import { compileRig } from './compile'
import { evaluate } from './evaluate'
import { readFrame } from './inherit'
import { createPose, setSkins, type MasterTransform, type Pose } from './pose'
import { SLOT_CHANNELS, TINT, type Rig, type RigPart } from './rig'

/** A time in an animation. Where a moment may be null, that stands for the rest pose. */
export interface Moment {
  readonly animation: Id
  readonly time: number
}

export interface PoseOptions {
  readonly skins?: readonly Id[]
  readonly master?: Partial<MasterTransform>
}

/** A part that a slot shows. */
export interface PlacedPart {
  readonly slot: Id
  readonly part: RigPart
  /** World x, y pairs. */
  readonly vertices: Float32Array
}

/** Art, ready to draw. */
export interface ShownPart extends PlacedPart {
  readonly part: RigPart & { readonly image: Id }
  readonly tint: readonly [red: number, green: number, blue: number, alpha: number]
  readonly blend: BlendMode
}

const isDrawn = (part: RigPart): part is ShownPart['part'] => part.image !== null

const rigs = new WeakMap<Project, Rig>()

/** A document at one moment, read by id. For edits, tools and exports; games use `evaluate` itself. */
export class Posed {
  readonly rig: Rig
  readonly pose: Pose

  constructor(
    readonly project: Project,
    readonly moment: Moment | null = null,
    { skins = [], master }: PoseOptions = {},
  ) {
    this.rig = rigs.get(project) ?? compileRig(project)
    rigs.set(project, this.rig)
    this.pose = createPose(this.rig)
    if (skins.length > 0) setSkins(this.rig, this.pose, skins)
    Object.assign(this.pose.master, master)
    evaluate(this.rig, this.pose, moment && get(project.animations, moment.animation).name, moment?.time)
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
    const f = new Float64Array(6)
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
    const at = indexIn(this.rig.channelIndex, bone)
    const [x, y, rotation, scaleX, scaleY, shearX, shearY] = this.pose.channels.subarray(at)
    return { x, y, rotation, scaleX, scaleY, shearX, shearY }
  }

  partIn(slot: Id): Id | null {
    const part = this.pose.slotParts[indexIn(this.rig.slotIndex, slot)]
    return part < 0 ? null : this.rig.parts[part].id
  }

  /** How many times longer IK has made a bone. */
  stretch(bone: Id | null): number {
    return bone === null ? 1 : this.pose.stretches[indexIn(this.rig.boneIndex, bone)]
  }

  /** The art, back to front. */
  shownParts(): ShownPart[] {
    const { rig, pose, project } = this
    return this.placedParts().flatMap(({ slot, part, vertices }): ShownPart[] => {
      if (!isDrawn(part)) return []
      const at = rig.firstSlotChannel + part.slot * SLOT_CHANNELS + TINT
      const tint = (i: number): number => clamp(pose.channels[at + i], 0, 1)
      const { blend } = project.slots[part.slot]
      return [{ slot, part, vertices, tint: [tint(0), tint(1), tint(2), tint(3)], blend }]
    })
  }

  /** The hit polygons and points. */
  shapes(): PlacedPart[] {
    return this.placedParts().filter(({ part }) => !isDrawn(part))
  }

  private placedParts(): PlacedPart[] {
    const { rig, pose } = this
    return this.project.slots.flatMap(({ id }, slot) => {
      if (pose.slotParts[slot] < 0) return []
      const part = rig.parts[pose.slotParts[slot]]
      return { slot: id, part, vertices: pose.vertices.subarray(part.start, part.end) }
    })
  }
}
