/** Reports where Sinew's rules of inheritance and IK move bones otherwise than those of DragonBones. */
import { determinant } from '../../../math/affine'
import { chainsOf } from '../../../model/constraints/ik'
import { get, lineage, subtreesOf } from '../../../model/query'
import type { Id, Project } from '../../../model/types'
import { Posed } from '../../../pose/posed'
import { instancesIn, type Context, type Instance } from './context'
import { isEven } from './space'

const PARTLY = 'These bones do not inherit everything, and move differently under a squashed or mirrored parent.'
const NESTED = 'These bones of nested armatures now also ignore how the slot that held them turns or changes size.'
const SQUASHED = 'These IK chains lie under bones that keys squash, and then take a slightly different shape.'
const MIXED = 'These IK chains are only partly on at times. Sinew mixes them with the keyed pose in another way.'

/** The bones that keys squash or shear, and those that they mirror. */
function distortedByKeys({ animations }: Project): { squashed: Set<Id>; flipped: Set<Id> } {
  const [squashed, flipped] = [new Set<Id>(), new Set<Id>()]
  for (const { tracks } of animations) {
    const values = new Map(tracks.map(({ target, property, keys }) => [`${property} ${target}`, keys]))
    for (const id of new Set(tracks.map(({ target }) => target))) {
      const [x, y, shear] = ['scaleX', 'scaleY', 'shearY'].map(
        (property) => values.get(`${property} ${id}`)?.map(({ value }) => Number(value)) ?? [],
      )
      const differs = (a: number[], b: number[]): boolean =>
        a.some((value, i) => Math.abs(Math.abs(value) - Math.abs(b[i] ?? 1)) > 0.02)
      if (differs(x, y) || differs(y, x) || shear.some((value) => Math.abs(value) > 1)) squashed.add(id)
      if ([...x, ...y].some((value) => value < 0)) flipped.add(id)
    }
  }
  return { squashed, flipped }
}

export function noteDifferences({ builder }: Context, root: Instance): void {
  const { project } = builder
  const rest = new Posed(project, null, { unconstrained: true })
  const { squashed, flipped } = distortedByKeys(project)
  const mirrored = subtreesOf(project.bones, flipped)

  function isSquashed(id: Id | null): boolean {
    const above = id === null ? [] : lineage(project, id)
    const last = above.findIndex(({ inheritScale }) => inheritScale === 'none')
    return above.slice(0, last < 0 ? undefined : last + 1).some((bone) => squashed.has(bone.id))
  }

  for (const { host, boneList } of instancesIn(root)) {
    for (const { id, source } of boneList) {
      const { name, parent, inheritRotation, inheritScale } = get(project.bones, id)
      if (parent === null || (inheritRotation && inheritScale !== 'none')) continue
      const above = rest.world(parent)
      const isBent = inheritScale !== 'none' && (!isEven(above) || determinant(above) < 0 || isSquashed(parent))
      const shedsMirror = mirrored.has(parent) && !(inheritRotation && source.inheritReflection)
      if (isBent || shedsMirror) builder.note('approximate', PARTLY, name)
      if (host.bone !== null) builder.note('approximate', NESTED, name)
    }
  }
  const mixes = project.animations.flatMap(({ tracks }) => tracks.filter(({ property }) => property === 'mix'))
  for (const { id, name, bones, mix } of chainsOf(project)) {
    const chain = bones.map((bone) => get(project.bones, bone))
    if (chain.some(({ inheritScale, parent }) => inheritScale !== 'none' && isSquashed(parent)))
      builder.note('approximate', SQUASHED, name)
    if ((mix > 0 && mix < 1) || mixes.some(({ target }) => target === id)) builder.note('approximate', MIXED, name)
  }
}
