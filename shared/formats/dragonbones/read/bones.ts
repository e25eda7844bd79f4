/** Bones, and surfaces as bones. */
import { InputError } from '../../../errors'
import { decompose } from '../../../math/affine'
import { fitAffine, type Match } from '../../../math/fit'
import { pointsOf } from '../../../math/polygon'
import { BONE_DEFAULTS } from '../../../model/defaults'
import { LIMITS } from '../../../model/limits'
import { lineage } from '../../../model/query'
import type { Bone, Id, Transform } from '../../../model/types'
import { named } from '../../import/checked'
import { firstByName, type Context, type Instance, type PlacedBone } from './context'
import { inheriting, motionOf, type Ancestry } from './inheritance'
import type { DragonBone } from './schema'
import { pairsOf, transformOf } from './space'

const ORPHANS = 'The parents of these bones are not in the file, so they have none.'
const FREED = 'These bones took nothing from their parents, so they now have none.'
const CARRIED = 'These bones did not move with their parents. They start in their places, but now do.'
const ALIGNED = 'These bones inherit scale as “aligned”, so that IK keeps their shape under their uneven parents.'

const MAX_DEPTH = LIMITS.importedDepth

/** A surface bends the square that reaches this far from its origin. */
const SURFACE_REACH = 200

/** The transform that comes nearest to a surface's grid. */
function flattened({ segmentX, segmentY, vertices }: DragonBone): Transform {
  const matches = pointsOf(pairsOf(vertices)).map((point, i): Match => {
    const [u, v] = [(i % (segmentX + 1)) / segmentX, Math.floor(i / (segmentX + 1)) / segmentY]
    return [{ x: (2 * u - 1) * SURFACE_REACH, y: (1 - 2 * v) * SURFACE_REACH }, point]
  })
  const fitted = fitAffine(matches)
  return fitted ? decompose(fitted, BONE_DEFAULTS) : BONE_DEFAULTS
}

export function readBones({ builder }: Context, { armature, host, boneList, bones }: Instance): void {
  const [byName, motion] = [firstByName(armature.bone), motionOf(armature)]
  const identities = new Map(armature.bone.map((bone) => [bone, builder.identity('bone', host.prefix + bone.name)]))
  const top: Ancestry = {
    bones: host.bone === null ? [] : lineage(builder.project, host.bone).reverse(),
    sources: [],
    origin: host.bone,
  }
  const placed = new Map<DragonBone, { entry: PlacedBone; below: Ancestry }>()

  /** A child may come before its parent. */
  function place(source: DragonBone, depth: number): { entry: PlacedBone; below: Ancestry } {
    const known = placed.get(source)
    if (known) return known
    const parent = source.parent === '' ? undefined : byName.get(source.parent)
    const isFree = !source.inheritTranslation && !source.inheritRotation && !source.inheritScale
    const above = parent && !isFree && depth <= MAX_DEPTH ? place(parent, depth + 1).below : top
    if (Math.max(depth, above.bones.length) > MAX_DEPTH)
      throw new InputError(`the bone "${source.name}" is its own ancestor, or lies more than ${MAX_DEPTH} bones deep`)
    const plain: Bone = {
      ...BONE_DEFAULTS,
      ...(source.type === 'surface' ? flattened(source) : transformOf(source.transform)),
      ...named(identities, 'bone', source),
      parent: above.bones.at(-1)?.id ?? null,
      length: Math.abs(source.length),
    }
    const { bone, signs } = inheriting(plain, source, above, motion)
    if (!parent && source.parent !== '') builder.note('changed', ORPHANS, bone.name)
    if (parent && isFree) builder.note('changed', FREED, bone.name)
    if (parent && !isFree && !source.inheritTranslation) builder.note('approximate', CARRIED, bone.name)
    if (bone.inheritScale === 'aligned') builder.note('changed', ALIGNED, bone.name)
    builder.bones.push(bone)
    const below = { ...above, bones: [...above.bones, bone], sources: [...above.sources, source] }
    const result = { entry: { id: bone.id, source, signs }, below }
    placed.set(source, result)
    return result
  }

  for (const source of armature.bone) {
    const { entry } = place(source, 0)
    boneList.push(entry)
    if (!bones.has(source.name)) bones.set(source.name, entry)
  }
}

/** The bone that a nested armature hangs from. */
export function addHolder({ builder }: Context, name: string, parent: Id, transform: Transform): Id {
  const identity = builder.identity('bone', name)
  builder.bones.push({ ...identity, ...BONE_DEFAULTS, ...transform, parent })
  return identity.id
}
