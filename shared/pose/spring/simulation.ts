import { applyConstraint } from '../constrain'
import { inherit } from '../inherit'
import { createPose, unstretch, type Pose } from '../pose'
import { AWAKE, BONE_CHANNELS, LAG_CHANNELS, LAGS, type Rig, type RigAnimation, type RigConstraint } from '../rig'
import { clock, sampleSome } from '../sample'
import { applySpring, readArms } from './apply'
import { causesIn } from './causes'
import type { Masses } from './masses'

/** Plays an animation for a rig's springs, and leaves out whatever cannot move them. */
export class Simulation {
  /** Seconds into the animation. */
  time = 0.5
  private readonly pose: Pose
  private readonly bones: Int32Array
  private readonly constraints: readonly RigConstraint[]
  /** For each of `constraints`, whether a later spring feels it. */
  private readonly areFelt: readonly boolean[]
  /** 1 for each channel whose keys count. */
  readonly wanted: Uint8Array
  /** The rest channels, less those of meshes. */
  private readonly rest: Float64Array

  constructor(
    private readonly rig: Rig,
    private readonly animation: RigAnimation,
  ) {
    const causes = causesIn(rig).flat()
    const felt = new Set(causes.flatMap(({ constraints }) => constraints))
    this.pose = createPose(rig)
    this.bones = new Int32Array(new Set(causes.flatMap(({ bones }) => [...bones]))).sort()
    this.constraints = rig.constraints.filter((constraint) => constraint.type === 'spring' || felt.has(constraint))
    this.areFelt = this.constraints.map((constraint) => felt.has(constraint))
    this.rest = rig.restChannels.subarray(0, rig.firstKeyedChannel)
    this.wanted = new Uint8Array(this.rest.length).fill(1, rig.constraints[0].channel)
    for (const bone of this.bones) this.wanted.fill(1, bone * BONE_CHANNELS, (bone + 1) * BONE_CHANNELS)
  }

  /** Poses the rig at `time`, and takes each spring's masses there: by a step, or else at once. */
  advance(masses: readonly Masses[], steps: boolean): void {
    const { rig, pose, bones, constraints } = this
    pose.channels.set(this.rest)
    unstretch(pose)
    clock[0] = this.time
    sampleSome(this.animation, pose, this.wanted)
    for (let i = 0; i < bones.length; i++) inherit(rig, pose, bones[i], bones[i] + 1)
    for (let i = 0, spring = 0; i < constraints.length; i++) {
      const constraint = constraints[i]
      if (constraint.type !== 'spring') {
        applyConstraint(rig, pose, constraint, null)
        continue
      }
      const own = masses[spring++]
      readArms(rig, pose, constraint)
      if (steps) own.stepTo(pose.arms)
      else own.carryTo(pose.arms)
      own.addLags(pose.channels, constraint.channel + LAGS)
      pose.channels[constraint.channel + AWAKE] = 1
      if (this.areFelt[i]) applySpring(rig, pose, constraint)
    }
  }

  /** Writes the lags of all the springs, end to end, as the last `advance` left them. */
  record(table: Float32Array, start: number): void {
    const { springs } = this.rig
    for (let i = 0, at = start; i < springs.length; i++) {
      const first = springs[i].channel + LAGS
      for (let k = 0; k < springs[i].bones.length * LAG_CHANNELS; k++) table[at++] = this.pose.channels[first + k]
    }
  }
}
