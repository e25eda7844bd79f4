/** From a pose's local values to its world matrices, by a plan. */
import { applyFollow } from './follow/solve'
import { solveIk } from './ik/solve'
import { inherit } from './bones/inherit'
import type { Plan } from './plan'
import type { Pose } from './pose'
import type { Rig, RigConstraint, RigSpring } from './rig'
import { placeSlots } from './skinning'
import { applySpring, readArms } from './spring/apply'

/** Moves the masses of springs while a pose is solved. */
export interface SpringDriver {
  /** Adds to a spring's lags, after `readArms`. Returns whether its bones must then be moved. */
  drive(pose: Pose, spring: RigSpring): boolean
}

/** A switch, as a call through the table of kinds could not be inlined. */
function solveConstraint(rig: Rig, pose: Pose, constraint: RigConstraint, driver: SpringDriver | null): void {
  switch (constraint.type) {
    case 'ik':
      return solveIk(rig, pose, constraint)
    case 'follow':
      return applyFollow(rig, pose, constraint)
    case 'spring':
      readArms(rig, pose, constraint)
      if (driver === null || driver.drive(pose, constraint)) applySpring(rig, pose, constraint)
      return
    default:
      return constraint satisfies never
  }
}

export function runPlan(rig: Rig, pose: Pose, plan: Plan, driver: SpringDriver | null): void {
  for (let i = 0; i < plan.length; i++) {
    const { runs, slots, constraint } = plan[i]
    for (let k = 0; k < runs.length; k += 2) inherit(rig, pose, runs[k], runs[k + 1])
    for (let k = 0; k < slots.length; k++) placeSlots(rig, pose, slots[k], slots[k] + 1)
    if (constraint !== null) solveConstraint(rig, pose, constraint, driver)
  }
}

/** Solves one constraint in a pose whose world matrices are all up to date, and leaves them so. */
export function applyConstraint(rig: Rig, pose: Pose, constraint: RigConstraint): void {
  const { slots, moves } = constraint
  const runs = moves.flatMap((bone) => [bone, rig.subtreeEnds[bone]])
  const plan = [
    { runs: [], slots, constraint },
    { runs, slots: [], constraint: null },
  ]
  runPlan(rig, pose, plan, null)
}
