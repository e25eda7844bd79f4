/** The order of work in one pose, from what each constraint reads and writes. */
import type { Rig, RigConstraint } from './rig'

/** Its fields are in the order of its work. */
interface Step {
  /** The bones to inherit: pairs of a first bone and the one after the last. */
  readonly runs: readonly number[]
  /** The slots whose parts to place. */
  readonly slots: readonly number[]
  readonly constraint: RigConstraint | null
}

export type Plan = readonly Step[]

/** The bones that place whichever part a slot shows. `skinParts` is as in a pose. */
function bonesOfSlot({ slotBones, parts }: Rig, skinParts: readonly number[], slot: number): number[] {
  const worn = parts.filter((part, i) => part.slot === slot && skinParts[i] === i)
  return [slotBones[slot], ...worn.flatMap(({ mesh }) => mesh?.bones ?? [])]
}

/**
 * A plan that solves `constraints`, and leaves the world matrices of the `wanted` bones up to date. Each bone is
 * inherited as late as it can be, so that few are worked out twice.
 */
export function makePlan(
  rig: Rig,
  skinParts: readonly number[],
  constraints: readonly RigConstraint[],
  wanted: Iterable<number>,
): Plan {
  const { parents, subtreeEnds } = rig
  const isStale = new Uint8Array(parents.length).fill(1)

  function runsFor(needed: Iterable<number>): number[] {
    const bones: number[] = []
    for (const lowest of needed) {
      for (let bone = lowest; bone >= 0 && isStale[bone]; bone = parents[bone]) {
        bones.push(bone)
        isStale[bone] = 0
      }
    }
    const runs: number[] = []
    for (const bone of bones.sort((a, b) => a - b)) {
      if (runs.at(-1) === bone) runs[runs.length - 1]++
      else runs.push(bone, bone + 1)
    }
    return runs
  }

  const steps = constraints.map((constraint): Step => {
    const { reads, slots, moves } = constraint
    const runs = runsFor([...reads, ...slots.flatMap((slot) => bonesOfSlot(rig, skinParts, slot))])
    for (const bone of moves) isStale.fill(1, bone, subtreeEnds[bone])
    return { runs, slots, constraint }
  })
  return [...steps, { runs: runsFor(wanted), slots: [], constraint: null }]
}

const forAnySkins = new WeakMap<Rig['constraints'], Plan>()

/** The plan of a whole pose in some skins. Those count only if a constraint reads a part. */
export function planOf(rig: Rig, skinParts: readonly number[]): Plan {
  const { constraints, parents } = rig
  const plan = forAnySkins.get(constraints) ?? makePlan(rig, skinParts, constraints, parents.keys())
  if (constraints.every(({ slots }) => slots.length === 0)) forAnySkins.set(constraints, plan)
  return plan
}
