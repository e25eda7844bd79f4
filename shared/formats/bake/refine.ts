/** Adds samples wherever a straight line between two would stray from the true motion, and so closes in on jumps. */
import { shortestTurn } from '../../math/angle'
import type { Id } from '../../model/types'
import { indexIn } from '../../pose/channels'
import { rigOf } from '../../pose/posed'
import { BONE_CHANNELS, ROTATION, SHEAR_X, SHEAR_Y } from '../../pose/rig'
import { gapAt, matrixAt, sizeOf } from './matrices'
import { LoweredPoser, type Sample } from './native'
import { storableTime } from './numbers'
import type { Jump, Plan } from './plan'
import { keySpacingAt } from './schedule'
import type { Sampler } from './snapshots'

/** How many times the tolerance at a sample the motion may stray between two. */
const STRAY_SHARE = 2
/** The true pose is looked at about this often in a second, and at least three times between two samples. */
const PROBE_RATE = 480
/** In key spacings: a span this short that still strays is searched for a jump. */
const SHORT = 6
/** In seconds: how exactly a jump is found. */
const JUMP_PRECISION = 2e-7
/** Noise has detail at every scale. So many samples may be added between two of the first, and fewer once the spare ones are spent. */
const MOST_ADDED = 1000
const MOST_ADDED_LATE = 24
const SPARE_SAMPLES = 1500

const timeOf = ({ snapshot }: Sample): number => snapshot.time

export class Refiner {
  /** In time order. */
  readonly samples: Sample[] = []
  readonly jumps: Jump[] = []
  /** A constraint that turned out to need baking, which makes all the samples useless. */
  unsolved: Id | undefined
  /** Whether the spare samples ran out. */
  isNoisy = false
  private readonly poser: LoweredPoser
  /** For each of the project's bones, its index in the lowered rig. */
  private readonly places: readonly number[]
  /** 1 for each channel that is an angle. */
  private readonly angles: Uint8Array
  private limit = 0

  constructor(
    private readonly plan: Plan,
    private readonly sampler: Sampler,
    private readonly baked: ReadonlySet<Id>,
  ) {
    const [source, { rig }] = [rigOf(plan.project), plan.lowered]
    this.poser = new LoweredPoser(source, plan.lowered, plan.target)
    this.places = [...source.boneIndex.keys()].map((id) => indexIn(rig.boneIndex, id))
    this.angles = new Uint8Array(rig.restChannels.length)
    for (const bone of rig.parents.keys())
      for (const at of [ROTATION, SHEAR_X, SHEAR_Y]) this.angles[bone * BONE_CHANNELS + at] = 1
  }

  /** `keyedJumps` are the indexes of the samples that keys jump to. */
  refine(first: readonly Sample[], keyedJumps: ReadonlySet<number>): this {
    for (let i = 0; i < first.length && this.unsolved === undefined; i++) {
      this.isNoisy = this.samples.length > SPARE_SAMPLES + first.length * 8
      this.limit = this.samples.length + (this.isNoisy ? MOST_ADDED_LATE : MOST_ADDED)
      if (i > 0 && keyedJumps.has(i)) this.jumps.push([first[i - 1], first[i]])
      else if (i > 0) this.fill(first[i - 1], first[i])
      this.samples.push(first[i])
    }
    return this
  }

  private sampleAt(time: number): Sample {
    const sample = this.poser.sampleOf(this.sampler.snapshotAt(time), this.baked)
    this.unsolved ??= sample.unsolved
    return sample
  }

  /** Adds what is needed between two samples, but neither of those. */
  private fill(from: Sample, to: Sample): void {
    if (from === to || this.unsolved !== undefined || this.samples.length > this.limit || !this.strays(from, to)) return
    const [start, end] = [timeOf(from), timeOf(to)]
    const spacing = keySpacingAt(end, this.plan.target)
    const jump = end - start > SHORT * spacing ? null : this.jumpWithin(from, to)
    if (jump === null) {
      if (end - start < 2 * spacing) return
      const middle = this.sampleAt(storableTime((start + end) / 2))
      this.fill(from, middle)
      this.samples.push(middle)
      return this.fill(middle, to)
    }
    const time = Math.max(jump, start + spacing)
    const after = time > end - spacing ? to : this.sampleAt(time)
    const before = timeOf(after) < start + 2 * spacing ? from : this.sampleAt(timeOf(after) - spacing)
    this.fill(from, before)
    if (before !== from) this.samples.push(before)
    this.jumps.push([before, after])
    if (after !== to) this.samples.push(after)
    this.fill(after, to)
  }

  /** The time of a jump, or null if the motion is only fast. The pose itself may not jump where its local values do. */
  private jumpWithin(from: Sample, to: Sample): number | null {
    const distance = (a: Sample, b: Sample): number =>
      a.channels.reduce((sum, value, i) => sum + Math.abs(this.changeOf(i, value, b.channels[i])), 0)
    let [early, late] = [from, to]
    while (timeOf(late) - timeOf(early) > JUMP_PRECISION) {
      const middle = this.sampleAt((timeOf(early) + timeOf(late)) / 2)
      if (distance(middle, early) < distance(middle, late)) early = middle
      else late = middle
    }
    return this.strays(early, late) ? timeOf(late) : null
  }

  private changeOf(channel: number, from: number, to: number): number {
    return this.angles[channel] === 1 && from !== to ? shortestTurn(from, to) : to - from
  }

  /** Poses the lowered rig part of the way along straight keys. Returns whether the engine would solve it as we do. */
  private blend({ channels: from }: Sample, { channels: to }: Sample, share: number): boolean {
    const { channels } = this.poser.pose
    for (let i = 0; i < channels.length; i++) channels[i] = from[i] + this.changeOf(i, from[i], to[i]) * share
    for (const channel of this.plan.lowered.rig.steppedChannels) channels[channel] = from[channel]
    return this.poser.solve() === undefined
  }

  private strays(from: Sample, to: Sample): boolean {
    const { radii, artHelpers, tolerance, target } = this.plan
    const { world } = this.poser.pose
    const [start, span, most] = [timeOf(from), timeOf(to) - timeOf(from), tolerance * STRAY_SHARE]
    const steps = Math.max(Math.round(span * PROBE_RATE), 4)
    for (let step = 1; step < steps; step++) {
      const time = start + (span * step) / steps
      const isSolved = this.blend(from, to, step / steps)
      const truth = this.sampler.poseAt(time)
      if (this.places.some((place, bone) => gapAt(truth.world, bone, world, place, radii[place]) > most)) return true
      if (!target.wholeFrames && this.deformStray(from, to, step / steps, truth.channels) > most) return true
      if (!isSolved) this.sampleAt(time)
    }
    if (target.wholeFrames || artHelpers.length === 0) return false
    return [0.25, 0.5, 0.75].some((share) => {
      const truth = this.sampleAt(start + span * share)
      this.blend(from, to, share)
      return artHelpers.some((bone) => gapAt(truth.world, bone, world, bone, radii[bone]) > most)
    })
  }

  /** In pixels: how far any deformed vertex is from a straight line between two samples. */
  private deformStray(
    { snapshot: from }: Sample,
    { snapshot: to }: Sample,
    share: number,
    truth: Float64Array,
  ): number {
    const { parts, slotBones } = rigOf(this.plan.project)
    let worst = 0
    for (const { mesh, slot, start, end } of parts) {
      if (!mesh || mesh.deform < 0) continue
      let most = 0
      for (let i = mesh.deform; i < mesh.deform + end - start; i++)
        most = Math.max(most, Math.abs(from.keyed[i] + (to.keyed[i] - from.keyed[i]) * share - truth[i]))
      for (let i = 0; i * 6 < mesh.binds.length && most > 0; i++) {
        const size = sizeOf(matrixAt(from.world, mesh.bones.at(i) ?? slotBones[slot])) * sizeOf(matrixAt(mesh.binds, i))
        worst = Math.max(worst, most * size)
      }
    }
    return worst
  }
}
