/** Finds out which constraints can be left to the engine in one animation. */
import type { Id } from '../../model/types'
import { applyConstraint } from '../../pose/constrain'
import { inherit } from '../../pose/inherit'
import { createPose } from '../../pose/pose'
import type { Rig } from '../../pose/rig'
import { followAgrees, ikAgrees } from './agreement'
import type { Lowered } from './lower'
import { gapBetween, matrixAt } from './matrices'
import type { Shot } from './shots'
import type { Target } from './target'

/** In pixels, at this many pixels from a bone's joint. */
const ALIKE = 0.02
const RADIUS = 100

/** Poses of the lowered rig that match the project's. */
export interface Rehearsal {
  readonly baked: ReadonlySet<Id>
  readonly channels: readonly Float64Array[]
  readonly worlds: readonly Float64Array[]
  /** The pixels by which bones are off that the target cannot put in their places at all. */
  readonly misses: ReadonlyMap<Id, number>
}

/** It bakes one more constraint at a time, the first that is at fault, until the rest agree. */
export function rehearse(
  source: Rig,
  lowered: Lowered,
  shots: readonly Shot[],
  target: Target,
  given: ReadonlySet<Id>,
): Rehearsal {
  const { rig, project } = lowered
  const pose = createPose(rig)
  const baked = new Set(given)

  function attempt(): Rehearsal | Id {
    const [channels, worlds, misses] = [[] as Float64Array[], [] as Float64Array[], new Map<Id, number>()]
    for (const shot of shots) {
      channels.push(lowered.channelsIn(shot, baked))
      pose.channels.set(channels[channels.length - 1])
      inherit(rig, pose, 0, rig.parents.length)
      for (const [i, constraint] of rig.constraints.entries()) {
        const agrees =
          constraint.type === 'ik'
            ? target.ik && ikAgrees(rig, pose, constraint, target.ik)
            : constraint.type === 'follow' && followAgrees(rig, pose, constraint)
        if (!agrees) return project.constraints[i].id
        applyConstraint(rig, pose, constraint, null)
      }
      worlds.push(pose.world.slice())
      for (const [id, bone] of source.boneIndex) {
        const gap = gapBetween(
          matrixAt(shot.world, bone),
          matrixAt(pose.world, rig.boneIndex.get(id) as number),
          RADIUS,
        )
        if (gap > ALIKE) misses.set(id, Math.max(gap, misses.get(id) ?? 0))
      }
      const culprit = project.constraints.find(
        ({ id, bones }) => !baked.has(id) && bones.some((bone) => misses.has(bone)),
      )
      if (culprit) return culprit.id
    }
    return { baked, channels, worlds, misses }
  }

  for (;;) {
    const result = attempt()
    if (typeof result !== 'string') return result
    baked.add(result)
  }
}
