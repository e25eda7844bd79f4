import { makePlan, type Plan } from '../plan'
import { createPose, unstretch, type Pose } from '../pose'
import { AWAKE, BONE_CHANNELS, LAG_CHANNELS, LAGS, type Rig, type RigAnimation, type RigSpring } from '../rig'
import { sampleSome } from '../keys/sample'
import { runPlan, type SpringDriver } from '../solve'
import { causesIn } from './causes'
import type { Masses } from './masses'

/** Plays an animation for a rig's springs, and leaves out whatever cannot move them. */
export class Simulation implements SpringDriver {
  /** Seconds into the animation. */
  time = 0.5
  /** 1 for each channel whose keys count. */
  readonly wanted: Uint8Array
  private readonly pose: Pose
  private readonly plan: Plan
  /** For each spring, whether a later one feels it. */
  private readonly areFelt: readonly boolean[]
  /** The rest channels, less those of meshes. */
  private readonly rest: Float64Array
  /** The arguments of the `advance` that is under way. */
  private masses: readonly Masses[] = []
  private steps = false

  constructor(
    private readonly rig: Rig,
    private readonly animation: RigAnimation,
  ) {
    const causes = causesIn(rig).flat()
    const felt = new Set(causes.flatMap(({ constraints }) => constraints))
    const constraints = rig.constraints.filter((constraint) => constraint.type === 'spring' || felt.has(constraint))
    this.pose = createPose(rig)
    this.plan = makePlan(rig, this.pose.skinParts, constraints, [])
    this.areFelt = rig.springs.map((spring) => felt.has(spring))
    this.rest = rig.restChannels.subarray(0, rig.firstKeyedChannel)
    this.wanted = new Uint8Array(this.rest.length).fill(1, rig.constraints[0].channel)
    for (const bone of new Set(causes.flatMap(({ bones }) => [...bones])))
      this.wanted.fill(1, bone * BONE_CHANNELS, (bone + 1) * BONE_CHANNELS)
  }

  /** Poses the rig at `time`, and takes each spring's masses there: by a step, or else at once. */
  advance(masses: readonly Masses[], steps: boolean): void {
    const { rig, pose } = this
    this.masses = masses
    this.steps = steps
    pose.channels.set(this.rest)
    unstretch(pose)
    pose.time[0] = this.time
    sampleSome(this.animation, pose, this.wanted)
    runPlan(rig, pose, this.plan, this)
  }

  drive({ arms, channels }: Pose, spring: RigSpring): boolean {
    const place = this.rig.springs.indexOf(spring)
    const masses = this.masses[place]
    if (this.steps) masses.stepTo(arms)
    else masses.carryTo(arms)
    masses.addLags(channels, spring.channel + LAGS)
    channels[spring.channel + AWAKE] = 1
    return this.areFelt[place]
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
