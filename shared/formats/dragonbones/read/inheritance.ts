/** Which of our ways of inheriting comes nearest to a bone's, and the rest transform that then puts it in its place. */
import { localFor } from '../../../edit/bones/place-bones'
import { compose, concat, determinant, headingOf, invert, type Matrix } from '../../../math/affine'
import { EMPTY_PROJECT } from '../../../model/defaults'
import type { Bone, Id, Transform } from '../../../model/types'
import { Posed } from '../../../pose/posed'
import type { PlacedBone } from './context'
import type { DragonArmature, DragonBone } from './schema'
import { anglesOf, isEven } from './space'

/** The names of the bones that IK turns, and of those that anything turns or scales. */
export interface Motion {
  readonly solved: ReadonlySet<string>
  readonly turned: ReadonlySet<string>
  readonly scaled: ReadonlySet<string>
}

export function motionOf({ ik, bone, animation }: DragonArmature): Motion {
  const parents = new Map(bone.map(({ name, parent }) => [name, parent]))
  const solved = ik.flatMap(({ bone: end, chain, weight }) =>
    weight <= 0 ? [] : chain > 0 ? [end, parents.get(end) ?? end] : end,
  )
  const [turned, scaled] = [new Set(solved), new Set<string>()]
  for (const { name, frame, rotateFrame, scaleFrame } of animation.flatMap((own) => own.bone)) {
    const whole = frame.map(({ transform }) => ({ ...anglesOf(transform), x: transform.scX, y: transform.scY }))
    if ([...whole, ...rotateFrame].some(({ rotate }) => rotate !== 0)) turned.add(name)
    if ([...whole, ...scaleFrame].some(({ x, y }) => x !== 1 || y !== 1)) scaled.add(name)
  }
  return { solved: new Set(solved), turned, scaled }
}

/** What DragonBones takes a bone's rotation to be. Under a negative x scale that can be the opposite of its heading. */
function rotationOf({ transform, parent, inheritScale }: DragonBone, world: Matrix): number {
  const heading = headingOf(world)
  const isOpposite = transform.scX < 0 && (parent === '' || !inheritScale || Math.abs(heading) > 90)
  return isOpposite ? heading + 180 : heading
}

/** The matrix that DragonBones gives a bone. Both it and `parent` are in the armature's space. */
function placeOf(source: DragonBone, local: Transform, parent: Matrix, above: DragonBone): Matrix {
  let axes = compose(local)
  if (source.inheritScale) {
    const shed = source.inheritRotation ? 0 : rotationOf(above, parent)
    axes = concat(parent, compose({ ...local, rotation: local.rotation - shed }))
  } else if (source.inheritRotation) {
    const isMirrored = determinant(parent) < 0
    const rotation = headingOf(parent) + (isMirrored ? -local.rotation : local.rotation)
    axes = compose({ ...local, rotation, shearY: local.shearY + (isMirrored && source.inheritReflection ? 180 : 0) })
  }
  const [, , , , x, y] = source.inheritTranslation ? concat(parent, compose(local)) : compose(local)
  return [axes[0], axes[1], axes[2], axes[3], x, y]
}

export interface Ancestry {
  /** From the outermost root down to the parent. */
  readonly bones: readonly Bone[]
  /** Those of the bone's own armature. */
  readonly sources: readonly DragonBone[]
  /** The bone that holds that armature, if it is nested. */
  readonly origin: Id | null
}

/** `plain` has the transform of the file, and inherits everything. */
export function inheriting(
  plain: Bone,
  source: DragonBone,
  { bones, sources, origin }: Ancestry,
  motion: Motion,
): { bone: Bone; signs: PlacedBone['signs'] } {
  // A nested armature turns and scales as a whole, whatever its flags say. So where nothing in it changes what a bone
  // leaves out, the bone inherits that, and its rest transform makes up for it.
  const takes = (flag: boolean, moving: ReadonlySet<string>): boolean =>
    flag || (origin !== null && !sources.some(({ name }) => moving.has(name)))
  let bone: Bone = {
    ...plain,
    inheritRotation: takes(source.inheritRotation, motion.turned),
    inheritScale: takes(source.inheritScale, motion.scaled) ? 'full' : 'none',
  }
  const isWhole = source.inheritTranslation && source.inheritRotation && source.inheritScale
  if (sources.length === 0 || (isWhole && !motion.solved.has(source.name))) return { bone, signs: [-1, -1] }

  let posed = new Posed({ ...EMPTY_PROJECT, bones: [...bones, bone] })
  const toArmature = invert(posed.world(origin))
  if (!toArmature || !invert(posed.world(bone.parent))) return { bone, signs: [-1, -1] }
  const parent = concat(toArmature, posed.world(bone.parent))
  // Their IK turns a bone without changing its shape. Ours does that under an uneven parent only if it is aligned.
  if (motion.solved.has(source.name) && bone.inheritScale === 'full' && !isEven(parent, 1e-4)) {
    bone = { ...bone, inheritScale: 'aligned' }
    posed = new Posed({ ...EMPTY_PROJECT, bones: [...bones, bone] })
  }
  const wanted = concat(posed.world(origin), placeOf(source, plain, parent, sources[sources.length - 1]))
  const isSame = posed.world(bone.id).every((value, i) => Math.abs(value - wanted[i]) < 1e-6)
  // Ours measures every angle in its parent's mirror. Theirs, without scale, measures the rotation there at most.
  const mirror = !source.inheritScale && determinant(parent) < 0 ? 1 : -1
  return {
    bone: isSame ? bone : { ...bone, ...localFor(posed, bone, wanted) },
    signs: [source.inheritRotation ? -1 : mirror, mirror],
  }
}
