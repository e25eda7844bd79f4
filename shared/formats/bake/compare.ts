/** How far a baked rig is from the project's own pose, at one time: at its bones, and at the vertices of what shows. */
import { concat, IDENTITY, type Matrix } from '../../math/affine'
import { pointsOf } from '../../math/polygon'
import { get, groupBy } from '../../model/query'
import type { Animation, Id, Project } from '../../model/types'
import { indexIn } from '../../pose/channels'
import { animationOf, construct } from '../../pose/evaluate'
import { createPose, resetLocals, type Pose } from '../../pose/pose'
import { rigOf } from '../../pose/posed'
import type { Rig, RigPart } from '../../pose/rig'
import { sample } from '../../pose/keys/sample'
import { placeParts } from '../../pose/skinning'
import { sampleSprings } from '../../pose/spring/bake'
import type { BakedPart } from './baked'
import { matrixAt, sizeOf } from './matrices'
import { quadOf } from './parts'
import type { BakedRig, Playback } from './playback'
import type { Target } from './target'

/** In pixels: a bone is measured this far along each axis, or at its tip if that is farther. */
const REACH = 100
/** Files round their numbers, and engines have single precision, so no bone is surer than this share of its size. */
const ROUNDING = 2e-5

export interface Gap {
  readonly pixels: number
  /** The name of a bone or a part. */
  readonly thing: string
}

/** A baked part, ready to be placed. */
interface Vertices {
  readonly id: Id
  readonly positions: readonly number[]
  readonly bindings: readonly { readonly bone: number; readonly bind: Matrix }[]
  /** For each vertex, pairs of a place in `bindings` and a weight. */
  readonly weights: readonly (readonly number[])[]
  /** For a sprite, where its vertices lie in its image: x, y pairs from 0 to 1, from the top left corner. */
  readonly uvs: readonly number[] | null
}

function verticesOf(baked: BakedPart, source: RigPart, { slots }: BakedRig, { boneIndex }: Rig): Vertices {
  const part = baked.type === 'sprite' ? quadOf(baked) : baked
  const isWeighted = part.type === 'mesh' && part.bones.length > 0
  const bindings = isWeighted ? part.bones : [{ bone: get(slots, part.slot).bone, bind: IDENTITY }]
  const [left, top, width, height] = part.type === 'mesh' ? part.region.image : [0, 0, 1, 1]
  return {
    id: part.id,
    positions: part.positions,
    bindings: bindings.map(({ bone, bind }) => ({ bone: indexIn(boneIndex, bone), bind })),
    weights: isWeighted ? part.weights : pointsOf(part.positions).map(() => [0, 1]),
    uvs:
      part.type === 'mesh' && source.type === 'sprite'
        ? pointsOf(part.pixels).flatMap(({ x, y }) => [(x - left) / width, (y - top) / height])
        : null,
  }
}

export class Comparison {
  private readonly source: Rig
  private readonly truth: Pose
  /** By the index of the project's bone. */
  private readonly places: readonly number[]
  /** By the index of the project's part. A target may have left one out. */
  private readonly parts: readonly (Vertices | undefined)[]
  /** The parts that stand in for each other in different skins. */
  private readonly families: ReadonlyMap<number, readonly number[]>

  constructor(
    project: Project,
    baked: BakedRig,
    readonly playback: Playback,
    private readonly target: Target,
  ) {
    const source = (this.source = rigOf(project))
    const byId = new Map(baked.parts.map((part) => [part.id, part]))
    this.truth = createPose(source)
    source.parts.forEach((_, i) => (this.truth.skinParts[i] = i))
    this.places = [...source.boneIndex.keys()].map((id) => indexIn(playback.rig.boneIndex, id))
    this.parts = source.parts.map((own) => {
      const part = byId.get(own.id)
      return part && verticesOf(part, own, baked, playback.rig)
    })
    this.families = groupBy(source.parts.keys(), (i) => source.families[i])
  }

  /** Between the baked animation that is playing and the project's. Every skin is tried. */
  gapAt(animation: Animation | null, time: number): Gap {
    const { source, truth } = this
    this.playback.seek(time)
    resetLocals(source, truth)
    if (animation) {
      truth.time[0] = Math.min(time, animation.duration)
      sampleSprings(source, animationOf(source, animation.name), truth)
      sample(animationOf(source, animation.name), truth)
    }
    const shown = Array.from(truth.slotParts, (part) => this.families.get(source.families[part]) ?? [])
    truth.slotParts.fill(-1)
    construct(source, truth)

    let worst: Gap = { pixels: 0, thing: '' }
    const note = (squared: number, thing: string): void => {
      if (!(squared <= worst.pixels ** 2)) worst = { pixels: squared >= 0 ? Math.sqrt(squared) : Infinity, thing }
    }
    this.places.forEach((place, bone) => note(this.boneGap(bone, place), source.boneNames[bone]))
    for (let skin = 0; shown.some(({ length }) => length > skin); skin++) {
      shown.forEach((family, slot) => (truth.slotParts[slot] = family.at(skin) ?? -1))
      placeParts(source, truth)
      for (const part of truth.slotParts) if (part >= 0) note(this.partGap(part, time), source.parts[part].name)
    }
    return worst
  }

  /** Squared. Where bones cannot shear, the export reports their y axes by itself. */
  private boneGap(bone: number, place: number): number {
    const [ours, theirs] = [this.truth.world, this.playback.pose.world]
    const off = (i: number): number => ours[bone * 6 + i] - theirs[place * 6 + i]
    const [x, y, length] = [off(4), off(5), Math.max(this.source.lengths[bone], REACH)]
    const side = this.target.shear === 'aligned' ? 0 : REACH
    return Math.max(
      (sizeOf(matrixAt(ours, bone)) * length * ROUNDING) ** 2,
      x * x + y * y,
      (x + off(0) * length) ** 2 + (y + off(1) * length) ** 2,
      (x + off(2) * side) ** 2 + (y + off(3) * side) ** 2,
    )
  }

  /** Squared. */
  private partGap(index: number, time: number): number {
    const part = this.parts[index]
    if (!part) return 0
    const { positions, weights, uvs } = part
    const [{ start }, { vertices }] = [this.source.parts[index], this.truth]
    const matrices = part.bindings.map(({ bone, bind }) => concat(matrixAt(this.playback.pose.world, bone), bind))
    const deform = this.playback.deformOf(part.id, time)
    let worst = 0
    for (let i = 0; i < positions.length; i += 2) {
      const u = positions[i] + (deform ? deform[i] : 0)
      const v = positions[i + 1] + (deform ? deform[i + 1] : 0)
      const pairs = weights[i / 2]
      let squared = 0
      for (let axis = 0; axis < 2; axis++) {
        // A sprite's corners go counter-clockwise from the bottom left.
        const at = start + axis
        const corner = vertices[at + 6]
        let off = uvs
          ? corner + (vertices[at + 4] - corner) * uvs[i] + (vertices[at] - corner) * uvs[i + 1]
          : vertices[at + i]
        for (let k = 0; k < pairs.length; k += 2) {
          const m = matrices[pairs[k]]
          off -= (m[axis] * u + m[axis + 2] * v + m[axis + 4]) * pairs[k + 1]
        }
        squared += off * off
      }
      worst = Math.max(worst, squared)
    }
    return worst
  }
}
