/** Bones, and the ways in which they inherit. */
import { localFor } from '../../edit/place-bones'
import { InputError } from '../../errors'
import { compose, concat, decompose, determinant, headingOf, invert, type Matrix } from '../../math/affine'
import { fitAffine, type Match } from '../../math/fit'
import { pointsOf } from '../../math/polygon'
import { BONE_DEFAULTS, EMPTY_PROJECT } from '../../model/defaults'
import type { Bone, Id, Transform } from '../../model/types'
import { Posed } from '../../pose/posed'
import { named } from '../import/checked'
import { firstByName, type Context, type Instance, type PlacedBone } from './context'
import type { DragonBone } from './schema'
import { pairsOf, transformOf } from './space'

const MAX_DEPTH = 500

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

/** The world matrix that DragonBones gives a bone which does not inherit everything. */
function worldInDragonBones(source: DragonBone, local: Transform, parent: Matrix, isParentFlipped: boolean): Matrix {
  const heading = headingOf(parent)
  let axes = compose(local)
  if (source.inheritScale) {
    const shed = source.inheritRotation ? 0 : heading + (isParentFlipped ? 180 : 0)
    axes = concat(parent, compose({ ...local, rotation: local.rotation - shed }))
  } else if (source.inheritRotation) {
    const isMirrored = determinant(parent) < 0
    const rotation = heading + (isMirrored ? -local.rotation : local.rotation)
    axes = compose({ ...local, rotation, shearY: local.shearY + (isMirrored && source.inheritReflection ? 180 : 0) })
  }
  const [, , , , x, y] = source.inheritTranslation ? concat(parent, compose(local)) : compose(local)
  return [axes[0], axes[1], axes[2], axes[3], x, y]
}

/** Gives a bone the rest pose that it has in DragonBones, whose rules differ under mirrored and uneven parents. */
function matched(
  bone: Bone,
  source: DragonBone,
  above: readonly Bone[],
  isParentFlipped: boolean,
): [Bone, PlacedBone['signs']] {
  const posed = new Posed({ ...EMPTY_PROJECT, bones: [...above, bone] })
  const parent = posed.world(bone.parent)
  const { axes } = posed.frame(bone.id)
  if (!invert(parent) || !invert(axes)) return [bone, [-1, -1]]
  const wanted = worldInDragonBones(source, bone, parent, isParentFlipped)
  const isSame = posed.world(bone.id).every((value, i) => Math.abs(value - wanted[i]) < 1e-6)
  // Ours measures every angle in its parent's mirror. Theirs, without scale, measures the rotation there at most.
  const mirror = !source.inheritScale && determinant(axes) < 0 ? 1 : -1
  return [isSame ? bone : { ...bone, ...localFor(posed, bone, wanted) }, [source.inheritRotation ? -1 : mirror, mirror]]
}

export function readBones({ builder }: Context, { armature, host, boneList, bones }: Instance): void {
  const byName = firstByName(armature.bone)
  const identities = new Map(armature.bone.map((bone) => [bone, builder.identity('bone', host.prefix + bone.name)]))
  const placed = new Map<DragonBone, { entry: PlacedBone; lineage: Bone[] }>()

  /** A child may come before its parent. The lineage ends at the armature's origin, which is all that its bones see. */
  function place(source: DragonBone, depth: number): { entry: PlacedBone; lineage: Bone[] } {
    const known = placed.get(source)
    if (known) return known
    if (depth > armature.bone.length) throw new InputError(`the bone "${source.name}" is its own ancestor`)
    const parent = source.parent === '' ? undefined : byName.get(source.parent)
    if (!parent && source.parent !== '')
      builder.note('changed', 'The parents of these bones are not in the file, so they have none.', source.name)
    const isFree = !source.inheritTranslation && !source.inheritRotation && !source.inheritScale
    const above = parent && !isFree && depth <= MAX_DEPTH ? place(parent, depth + 1).lineage : []
    if (Math.max(depth, above.length) > MAX_DEPTH)
      throw new InputError(`the bone "${source.name}" lies in a loop, or more than ${MAX_DEPTH} bones deep`)
    const { x, y, rotation, scaleX, scaleY, shearY } =
      source.type === 'surface' ? flattened(source) : transformOf(source.transform)
    const inherits = {
      inheritRotation: source.inheritRotation,
      inheritScale: source.inheritScale ? 'full' : 'none',
    } as const
    const plain: Bone = {
      ...named(identities, 'bone', source),
      ...BONE_DEFAULTS,
      ...{ parent: above.at(-1)?.id ?? null, x, y, rotation, scaleX, scaleY, shearY, length: Math.abs(source.length) },
      // In DragonBones the flags of a nested armature's root do not cut it off from the slot that holds it.
      ...(above.length > 0 || host.bone === null ? inherits : {}),
    }
    const isPlain = above.length === 0 || (source.inheritTranslation && source.inheritRotation && source.inheritScale)
    const [bone, signs] = isPlain
      ? [plain, [-1, -1] as const]
      : matched(plain, source, above, (parent?.transform.scX ?? 1) < 0)
    if (!source.inheritTranslation && parent) {
      if (isFree)
        builder.note('changed', 'These bones took nothing from their parents, so they now have none.', bone.name)
      else
        builder.note(
          'approximate',
          'These bones did not move with their parents. They start in place, but now do.',
          bone.name,
        )
    }
    const result = { entry: { id: bone.id, source, signs }, lineage: [...above, bone] }
    placed.set(source, result)
    builder.bones.push({ ...bone, parent: bone.parent ?? host.bone })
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
