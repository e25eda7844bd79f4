/** Which things stand for each other on the two sides of a character. */
import { distance, subtract, type Point } from '../../math/point'
import { chainsOf } from '../../model/constraints/ik'
import { groupBy, parentsFirst } from '../../model/query'
import type { Bone, Id, Named, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { twinNames } from '../sides'

/** The thing that is named for the other side, or else the thing itself. */
export function twinIn<T extends Named>(things: readonly T[], thing: T): T {
  return (
    twinNames(thing.name)
      .map((name) => things.find((other) => other.name === name))
      .find(Boolean) ?? thing
  )
}

const withoutNumbers = ({ name }: Named): string => name.replace(/[\s_.-]*\(?\d+\)?/g, '')

/** Two limbs on one bone that differ by a number alone, such as `leg` and `leg 2`, and their bones in turn. */
function pairNumbered(
  bones: readonly Bone[],
  children: ReadonlyMap<Id | null, Bone[]>,
  twins: Map<Id | null, Bone>,
): void {
  for (const bone of parentsFirst(bones)) {
    const across = twins.get(bone.parent)?.id
    const alike = (children.get(across ?? bone.parent) ?? []).filter(
      (other) => other !== bone && withoutNumbers(other) === withoutNumbers(bone),
    )
    const isLimb = across !== undefined || [bone, ...alike].every(({ id }) => children.has(id))
    if (alike.length === 1 && isLimb && !twins.has(bone.id)) twins.set(bone.id, alike[0])
  }
}

/** By their sides' names; in a rig whose limbs have none, by their numbers. IK targets go with their chains. */
function pairBones(project: Project): ReadonlyMap<Id | null, Bone> {
  const { bones } = project
  const children = groupBy(bones, ({ parent }) => parent)
  const twins = new Map<Id | null, Bone>()
  for (const bone of bones) {
    const twin = twinIn(bones, bone)
    if (twin !== bone) twins.set(bone.id, twin)
  }
  if (![...twins.keys()].some((id) => children.has(id))) pairNumbered(bones, children, twins)
  const chains = chainsOf(project)
  for (const ik of chains) {
    const other = chains.find((chain) => chain.bones.at(-1) === twins.get(ik.bones.at(-1) ?? null)?.id)
    const target = bones.find(({ id }) => id === other?.target && id !== ik.target)
    if (target && !twins.has(ik.target)) twins.set(ik.target, target)
  }
  return twins
}

const known = new WeakMap<Project, ReadonlyMap<Id | null, Bone>>()

/** The bone on the other side, or else the bone itself. */
export function twinBone(project: Project, bone: Bone): Bone {
  const twins = known.get(project) ?? pairBones(project)
  known.set(project, twins)
  return twins.get(bone.id) ?? bone
}

/** Whether the pairs of bones rest more like mirror images than like copies, as those of a rig seen from the front do. */
export function facesFront(project: Project): boolean {
  const rest = new Posed(project)
  const armOf = ({ id }: Bone): Point => subtract(rest.tip(id), rest.joint(id))
  let [asCopies, asImages] = [0, 0]
  for (const bone of project.bones.filter((one) => twinBone(project, one) !== one)) {
    const [own, other] = [bone, twinBone(project, bone)].map(armOf)
    asCopies += distance(own, other)
    asImages += distance(own, { x: -other.x, y: other.y })
  }
  return asImages < asCopies / 4 - 1e-6
}
