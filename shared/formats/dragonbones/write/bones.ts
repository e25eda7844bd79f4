/** The bones, with those that the format needs added. */
import { direction, subtract } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import { BONE_DEFAULTS } from '../../../model/defaults'
import { get } from '../../../model/query'
import type { Bone } from '../../../model/types'
import type { Baked } from '../../bake/baked'
import { transformOf, unusual } from './fields'
import { freeName } from './names'

/** In a mirrored armature, which in Cocos is every one, a bone with no parent shears and bends the wrong way. */
function needsParent({ id, shearY }: Bone, { constraints, animations }: Baked): boolean {
  const shears = animations
    .flatMap(({ tracks }) => tracks)
    .filter(({ target, properties }) => target === id && properties.includes('shearY'))
    .flatMap(({ keys, properties }) => keys.map(({ values }) => values[properties.indexOf('shearY')]))
  return [shearY, ...shears].some(Boolean) || constraints.some(({ bones }) => bones[0] === id)
}

export function withHelperBones(baked: Baked): Baked {
  const { bones, slots, parts, skins, report } = baked
  const taken = new Set(bones.map(({ name }) => name))

  function helper(wanted: string, fields: Partial<Bone>): Bone {
    const name = freeName(wanted, (other) => taken.has(other))
    taken.add(name)
    return { ...BONE_DEFAULTS, id: `added ${name}`, name, ...fields }
  }

  const points = parts.flatMap(({ type, name, slot, skin, ...part }) => {
    if (type !== 'point' || !('positions' in part)) return []
    const [place, ahead] = pointsOf(part.positions)
    const bone = helper(skin === null ? name : `${name} ${get(skins, skin).name}`, {
      parent: get(slots, slot).bone,
      ...place,
      rotation: direction(subtract(ahead, place)),
    })
    report.note('changed', 'DragonBones has no points, so these are bones, which are there at all times.', bone.name)
    return bone
  })
  if (!bones.some((bone) => bone.parent === null && needsParent(bone, baked)))
    return { ...baked, bones: [...bones, ...points] }
  const root = helper('root', {})
  return { ...baked, bones: [root, ...bones.map((bone) => ({ ...bone, parent: bone.parent ?? root.id })), ...points] }
}

export function bonesOf({ bones }: Baked): object[] {
  return bones.map((bone) => ({
    name: bone.name,
    parent: bone.parent === null ? undefined : get(bones, bone.parent).name,
    ...unusual({ length: bone.length }),
    ...(!bone.inheritRotation && { inheritRotation: false }),
    ...(bone.inheritScale === 'none' && { inheritScale: false }),
    transform: transformOf(bone),
  }))
}
