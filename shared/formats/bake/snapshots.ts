/** The project's own poses, which a bake must match. */
import { determinant } from '../../math/affine'
import type { Animation, Project } from '../../model/types'
import { animationOf, construct } from '../../pose/evaluate'
import { createPose, resetLocals, type Pose } from '../../pose/pose'
import { rigOf } from '../../pose/posed'
import { sample } from '../../pose/keys/sample'
import { sampleSprings } from '../../pose/spring/bake'
import { matrixAt } from './matrices'

/** In seconds. */
const NEAR_ZERO = 4e-6

export interface Snapshot {
  readonly time: number
  /** The project's channels before its constraints, and after them. */
  readonly keyed: Float64Array
  readonly solved: Float64Array
  readonly world: Float64Array
  readonly stretches: readonly number[]
}

/** Poses the bones of a project through one animation, or at rest for null. */
export class Sampler {
  private readonly pose: Pose

  constructor(
    private readonly project: Project,
    private readonly animation: Animation | null,
  ) {
    this.pose = createPose(rigOf(project))
  }

  /** The next call overwrites it. */
  poseAt(time: number): Pose {
    this.applyKeys(time)
    construct(rigOf(this.project), this.pose)
    return this.pose
  }

  snapshotAt(time: number): Snapshot {
    const [rig, { channels, world, stretches }] = [rigOf(this.project), this.pose]
    this.applyKeys(time)
    const keyed = channels.slice()
    construct(rig, this.pose)
    return {
      time,
      keyed,
      solved: channels.slice(0, rig.firstSlotChannel),
      world: world.slice(),
      stretches: [...stretches],
    }
  }

  private applyKeys(time: number): void {
    const [rig, { animation, pose }] = [rigOf(this.project), this]
    resetLocals(rig, pose)
    if (animation) {
      pose.time[0] = Math.min(time, animation.duration)
      sampleSprings(rig, animationOf(rig, animation.name), pose)
      sample(animationOf(rig, animation.name), pose)
    }
    pose.slotParts.fill(-1)
  }
}

/** For each bone, whether it is mirrored (-1), flat (0) or neither (1). */
function sidesIn({ world }: Snapshot): string {
  const sideOf = (area: number): number => (Math.abs(area) < 1e-12 ? 0 : Math.sign(area))
  return Array.from({ length: world.length / 6 }, (_, bone) => sideOf(determinant(matrixAt(world, bone)))).join()
}

/** The poses at these times, and more that close in on each moment at which a bone goes flat or turns over. */
export function* snapshotsNearZeros(sampler: Sampler, times: readonly number[]): Generator<Snapshot> {
  function* between(from: Snapshot, to: Snapshot): Generator<Snapshot> {
    if (to.time - from.time < NEAR_ZERO || sidesIn(from) === sidesIn(to)) return
    const middle = sampler.snapshotAt((from.time + to.time) / 2)
    yield* between(from, middle)
    yield middle
    yield* between(middle, to)
  }

  let last: Snapshot | undefined
  for (const time of times) {
    const snapshot = sampler.snapshotAt(time)
    if (last) yield* between(last, snapshot)
    yield (last = snapshot)
  }
}
