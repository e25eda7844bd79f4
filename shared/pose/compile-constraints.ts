import { floatsOf } from '../math/floats'
import type { Bone, Constraint, Id, Project } from '../model/types'
import { indexIn } from './channels'
import type { Rig, RigConstraint } from './rig'

function limitsOf(chain: readonly Bone[]): number[] | null {
  if (chain.every(({ limit }) => limit === null)) return null
  return floatsOf(chain.flatMap(({ limit }) => limit ?? [-Infinity, Infinity]))
}

export function compileConstraints(
  project: Project,
  parentsFirst: readonly Bone[],
  { boneIndex, channelIndex, subtreeEnds }: Pick<Rig, 'boneIndex' | 'channelIndex' | 'subtreeEnds'>,
): RigConstraint[] {
  const boneOf = (id: Id): number => indexIn(boneIndex, id)

  function compile(constraint: Constraint): RigConstraint {
    const channel = indexIn(channelIndex, constraint.id)
    if (constraint.type === 'ik') {
      return {
        type: 'ik',
        chain: constraint.bones.map(boneOf),
        target: boneOf(constraint.target),
        tip: constraint.tip === null ? -1 : boneOf(constraint.tip),
        arc: constraint.solver === 'arc',
        limits: limitsOf(constraint.bones.map((bone) => parentsFirst[boneOf(bone)])),
        channel,
      }
    }
    const bones = new Int32Array(new Set(constraint.bones.map(boneOf))).sort()
    if (constraint.type === 'follow') {
      const { offsetX, offsetY, offsetRotation, offsetShear, offsetScaleX, offsetScaleY } = constraint
      const offsets = { offsetX, offsetY, offsetRotation, offsetShear, offsetScaleX, offsetScaleY }
      return { type: 'follow', bones, target: boneOf(constraint.target), offsets, channel }
    }
    const { stiffness, damping, gravity, wind, swing, bounce } = constraint
    const leaders = bones.map((bone) => bones.findLastIndex((above) => above < bone && bone < subtreeEnds[above]))
    const [sagX, sagY] = [wind / stiffness, -gravity / stiffness]
    return { type: 'spring', bones, leaders, stiffness, damping, sagX, sagY, swing, bounce, channel }
  }

  return project.constraints.map(compile)
}

/** Each bone is inherited as late as it can be, so that few are worked out twice. */
export function planUpdates({
  parents,
  subtreeEnds,
  constraints,
}: Pick<Rig, 'parents' | 'subtreeEnds' | 'constraints'>): number[][] {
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

  const updates = constraints.map((constraint) => {
    const moved = constraint.type === 'ik' ? constraint.chain : constraint.bones
    const runs = runsFor(constraint.type === 'spring' ? moved : [...moved, constraint.target])
    for (const bone of moved) isStale.fill(1, bone, subtreeEnds[bone])
    return runs
  })
  return [...updates, runsFor(parents.keys())]
}
