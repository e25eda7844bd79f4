/** Poses the lowered rig like the project, and finds the constraints that cannot be left to the engine. */
import type { Id } from '../../model/types'
import { indexIn } from '../../pose/channels'
import { inherit } from '../../pose/bones/inherit'
import { createPose, type Pose } from '../../pose/pose'
import type { Rig, RigConstraint } from '../../pose/rig'
import { applyConstraint } from '../../pose/solve'
import { followAgrees, ikAgrees } from './agreement'
import type { Lowered } from './lower'
import { gapAt } from './matrices'
import type { Snapshot } from './snapshots'
import type { Target } from './target'

/** In pixels, at this many pixels from a bone's joint. */
const ALIKE = 0.02
const RADIUS = 100

/** One pose of the project, with the lowered rig's channels and world matrices that match it. */
export interface Sample {
  readonly snapshot: Snapshot
  readonly channels: Float64Array
  readonly world: Float64Array
  /** The first constraint that is on, and that the engine would solve differently in this pose. */
  readonly unsolved: Id | undefined
}

export class LoweredPoser {
  /** The last pose that was worked out. */
  readonly pose: Pose

  constructor(
    private readonly source: Rig,
    private readonly lowered: Lowered,
    private readonly target: Target,
  ) {
    this.pose = createPose(lowered.rig)
  }

  /** Goes from the channels of `pose` to its world matrices. Returns the first constraint that the engine would not match. */
  solve(): Id | undefined {
    const { pose, lowered } = this
    const { rig } = lowered
    let unsolved: Id | undefined
    inherit(rig, pose, 0, rig.parents.length)
    for (const [i, constraint] of rig.constraints.entries()) {
      if (!this.agrees(constraint)) unsolved ??= lowered.project.constraints[i].id
      applyConstraint(rig, pose, constraint)
    }
    return unsolved
  }

  private agrees(constraint: RigConstraint): boolean {
    const { pose, target, lowered } = this
    switch (constraint.type) {
      case 'ik':
        return !!target.ik && ikAgrees(lowered.rig, pose, constraint, target.ik)
      case 'follow':
        return followAgrees(lowered.rig, pose, constraint)
      case 'spring':
        return false
    }
  }

  /** The `baked` constraints are off. */
  sampleOf(snapshot: Snapshot, baked: ReadonlySet<Id>): Sample {
    const { pose, source, lowered } = this
    const channels = lowered.channelsIn(snapshot, baked)
    pose.channels.set(channels)
    const isMissed = (bone: Id): boolean =>
      gapAt(snapshot.world, indexIn(source.boneIndex, bone), pose.world, indexIn(lowered.rig.boneIndex, bone), RADIUS) >
      ALIKE
    const unsolved =
      this.solve() ?? lowered.project.constraints.find(({ id, bones }) => !baked.has(id) && bones.some(isMissed))?.id
    return { snapshot, channels, world: pose.world.slice(), unsolved }
  }

  /** Adds to `baked` one constraint at a time, the first that is at fault, until the rest agree in all these poses. */
  samplesOf(snapshots: readonly Snapshot[], baked: Set<Id>): Sample[] {
    const samples: Sample[] = []
    while (samples.length < snapshots.length) {
      const sample = this.sampleOf(snapshots[samples.length], baked)
      if (sample.unsolved === undefined) samples.push(sample)
      else {
        baked.add(sample.unsolved)
        samples.length = 0
      }
    }
    return samples
  }
}
