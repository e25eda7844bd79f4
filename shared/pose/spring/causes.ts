import type { Rig, RigConstraint, RigSpring } from '../rig'

/** What can move a sprung bone. */
export interface Causes {
  /** Parents first. The bone itself is among them. */
  readonly bones: Int32Array
  /** Those before its spring. */
  readonly constraints: readonly RigConstraint[]
}

function causesOf(rig: Rig, spring: RigSpring, sprung: number): Causes {
  const bones = new Set<number>()
  const constraints: RigConstraint[] = []
  function add(lowest: number): void {
    for (let bone = lowest; bone >= 0 && !bones.has(bone); bone = rig.parents[bone]) bones.add(bone)
  }
  add(sprung)
  for (const constraint of rig.constraints.slice(0, rig.constraints.indexOf(spring)).reverse()) {
    if (!constraint.moves.some((bone) => bones.has(bone))) continue
    constraints.push(constraint)
    constraint.leads.forEach(add)
  }
  return { bones: new Int32Array(bones).sort(), constraints }
}

const known = new WeakMap<Rig, readonly (readonly Causes[])[]>()

function findCauses(rig: Rig): Causes[][] {
  const causes = rig.springs.map((spring) => Array.from(spring.bones, (bone) => causesOf(rig, spring, bone)))
  known.set(rig, causes)
  return causes
}

/** For each of a rig's springs, for each of its bones. */
export const causesIn = (rig: Rig): readonly (readonly Causes[])[] => known.get(rig) ?? findCauses(rig)
