/** Bones and slots. */
import { localFor } from '../../../edit/bones/place-bones'
import { InputError } from '../../../errors'
import {
  applyToVector,
  compose,
  concat,
  determinant,
  headingOf,
  linearOf,
  scaling,
  turning,
  type Matrix,
} from '../../../math/affine'
import { direction, heading } from '../../../math/point'
import { BONE_DEFAULTS, EMPTY_PROJECT, SLOT_DEFAULTS } from '../../../model/defaults'
import { LIMITS } from '../../../model/limits'
import type { Bone, Id } from '../../../model/types'
import { Posed } from '../../../pose/posed'
import { named } from '../../import/checked'
import { colourOf, type Context } from './context'
import type { SpineBone } from './schema'

const INHERITANCE = {
  normal: { inheritRotation: true, inheritScale: 'full' },
  onlytranslation: { inheritRotation: false, inheritScale: 'none' },
  norotationorreflection: { inheritRotation: false, inheritScale: 'full' },
  noscale: { inheritRotation: true, inheritScale: 'none' },
  noscaleorreflection: { inheritRotation: true, inheritScale: 'none' },
} as const

export const modeOf = (bone: SpineBone): keyof typeof INHERITANCE => bone.inherit ?? bone.transform ?? 'normal'

/** Spine's editor gives every bone this grey. */
const PLAIN = /^#?9b9b9b/i

/**
 * The world axes that a bone of another mode than `normal` has in Spine. They differ from ours in two ways: three modes
 * shed their parent's mirror, and an uneven parent still squashes or turns them along its own axes.
 */
function axesInSpine(bone: SpineBone, parent: Matrix): Matrix {
  if (modeOf(bone) === 'onlytranslation') return linearOf(compose(bone))
  if (modeOf(bone) === 'norotationorreflection') {
    const [size, angle] = [Math.hypot(parent[0], parent[1]), headingOf(parent)]
    const squash = concat(scaling(size, Math.abs(determinant(parent)) / size), turning(-angle))
    return concat(concat(turning(angle), squash), linearOf(compose(bone)))
  }
  const turn = turning(direction(applyToVector(parent, heading(bone.rotation))))
  const mirror = scaling(1, modeOf(bone) === 'noscale' && determinant(parent) < 0 ? -1 : 1)
  return concat(concat(turn, mirror), linearOf(compose({ ...bone, rotation: 0 })))
}

/** Returns the bones whose angles are measured in a mirror here and were not in Spine. */
export function readBones({ data, builder, bones }: Context): Id[] {
  const reversed: Id[] = []
  const lineages = new Map<Id | null, readonly Bone[]>()
  for (const source of data.bones) {
    const { name, x, y, rotation, scaleX, scaleY, shearX, shearY, length, color } = source
    const parent = source.parent === undefined ? null : named(bones, 'parent bone', source.parent)
    let bone: Bone = {
      ...builder.identity('bone', name),
      ...BONE_DEFAULTS,
      ...{ parent, x, y, rotation, scaleX, scaleY, shearX, shearY, length: Math.abs(length) },
      ...INHERITANCE[modeOf(source)],
      colour: color === undefined || PLAIN.test(color) ? null : `#${color.replace('#', '').slice(0, 6)}`,
    }
    const above = lineages.get(parent) ?? []
    if (above.length > LIMITS.importedDepth)
      throw new InputError(`the bone "${name}" lies more than ${LIMITS.importedDepth} bones deep`)
    const posed =
      modeOf(source) !== 'normal' && parent !== null && new Posed({ ...EMPTY_PROJECT, bones: [...above, bone] })
    if (posed && Math.abs(determinant(posed.world(parent))) > 1e-9) {
      const { axes } = posed.frame(bone.id)
      const [a, b, c, d] = axesInSpine(source, posed.world(parent))
      const ours = posed.world(bone.id)
      if ([a, b, c, d].some((value, i) => Math.abs(value - ours[i]) > 1e-6))
        bone = { ...bone, ...localFor(posed, bone, [a, b, c, d, ours[4], ours[5]]) }
      if (!bone.inheritRotation && determinant(axes) < 0) reversed.push(bone.id)
    }
    lineages.set(bone.id, [...above, bone])
    builder.bones.push(bone)
    bones.set(name, bone.id)
    if (source.skin) builder.note('changed', 'These belonged to skins. Here they are there in every skin.', name)
  }
  return reversed
}

export function readSlots({ data, builder, bones, slots }: Context): void {
  for (const { name, bone, color, dark, blend } of data.slots) {
    const [red, green, blue, alpha] = colourOf(color)
    const identity = builder.identity('slot', name)
    builder.slots.push({
      ...identity,
      ...SLOT_DEFAULTS,
      bone: named(bones, 'bone', bone),
      red,
      green,
      blue,
      alpha,
      blend,
    })
    slots.set(name, identity.id)
    if (dark !== undefined && colourOf(dark).slice(0, 3).some(Boolean)) builder.note('left out', TWO_COLOUR, name)
  }
}

export const TWO_COLOUR = 'Sinew has no two-colour tint. These slots keep their light colour, and lose their dark one.'
