/** IK stays IK, transform constraints become follows, and physics becomes springs. */
import {
  about,
  apply,
  compose,
  concat,
  determinant,
  headingOf,
  originOf,
  scaling,
  translation,
  turning,
  type Matrix,
} from '../../../math/affine'
import { clamp } from '../../../math/scalar'
import { constraintFault } from '../../../model/constraints'
import { IK_DEFAULTS } from '../../../model/constraints/ik'
import { LIMITS } from '../../../model/limits'
import { allowedValue } from '../../../model/properties'
import { get } from '../../../model/query'
import type { Bend, Constraint, FollowConstraint, Id, IkConstraint, SpringConstraint } from '../../../model/types'
import { matchedOffsets } from '../../../pose/follow/offsets'
import { Posed } from '../../../pose/posed'
import { named } from '../../import/checked'
import type { Context } from './context'
import type { SpineIk, SpineMixes, SpinePhysics, SpineTransform } from './schema'

/** Our constraints for each of Spine's, by its kind and its name, as in `ik left leg`. */
export type ConstraintMap = ReadonlyMap<string, readonly Constraint[]>

/** In the order of a key's curves. */
export const MIXES = ['mixRotation', 'mixX', 'mixY', 'mixScaleX', 'mixScaleY', 'mixShear'] as const

export function mixesOf(source: SpineMixes): number[] {
  const [x, scaleX] = [source.mixX ?? source.translateMix ?? 1, source.mixScaleX ?? source.scaleMix ?? 1]
  const mixes = [
    source.mixRotate ?? source.rotateMix ?? 1,
    x,
    source.mixY ?? x,
    scaleX,
    source.mixScaleY ?? scaleX,
    source.mixShearY ?? source.shearMix ?? 1,
  ]
  return mixes.map((mix, i) => allowedValue(MIXES[i], mix))
}

export const bendFor = (bendPositive: boolean): Bend => (bendPositive ? 1 : -1)

type IkSettings = Pick<SpineIk, 'softness' | 'compress' | 'stretch'>

/** In Spine only two bones can be soft, and then they do not stretch. */
export function softnessOf({ softness }: IkSettings, bones: number): number {
  return bones > 1 ? Math.max(softness, 0) : 0
}

export const stretchOf = (settings: IkSettings, bones: number): number =>
  Number(settings.stretch && softnessOf(settings, bones) === 0)

export function noteIkSettings({ builder }: Context, name: string, settings: IkSettings, bones: number): void {
  if (settings.compress && bones === 1) builder.note('left out', 'IK cannot compress a bone in Sinew.', name)
  if (stretchOf(settings, bones) > 0)
    builder.note('approximate', 'When IK stretches a limb in Sinew, what hangs on it keeps its size.', name)
}

function ikOf(context: Context, source: SpineIk): IkConstraint[] {
  const { builder, bones } = context
  noteIkSettings(context, source.name, source, source.bones.length)
  return [
    {
      ...builder.identity('constraint', source.name),
      ...IK_DEFAULTS,
      type: 'ik',
      bones: source.bones.map((bone) => named(bones, 'bone', bone)),
      target: named(bones, 'bone', source.target),
      mix: clamp(source.mix, 0, 1),
      bend: bendFor(source.bendPositive),
      stretch: stretchOf(source, source.bones.length),
      softness: softnessOf(source, source.bones.length),
    },
  ]
}

/** Where a local or a relative transform constraint puts a bone at rest, at its full mix. */
function goalOf(rest: Posed, source: SpineTransform, bone: Id, target: Id): Matrix {
  const [own, led] = [bone, target].map((id) => rest.local(id))
  if (source.local) {
    const base = source.relative ? own : { x: 0, y: 0, rotation: 0, shearY: 0, scaleX: 1, scaleY: 1 }
    const added = (['x', 'y', 'rotation', 'shearY'] as const).map((field) => [
      field,
      base[field] + led[field] + source[field],
    ])
    const scaled = (['scaleX', 'scaleY'] as const).map((field) => [field, base[field] * (led[field] + source[field])])
    return concat(
      rest.world(get(rest.project.bones, bone).parent),
      compose({ ...own, ...Object.fromEntries([...added, ...scaled]) }),
    )
  }
  const [world, leader] = [rest.world(bone), rest.world(target)]
  const { x, y } = apply(leader, source)
  const turn = turning(headingOf(leader) + source.rotation * Math.sign(determinant(leader)))
  const size = scaling(
    Math.hypot(leader[0], leader[1]) + source.scaleX,
    Math.hypot(leader[2], leader[3]) + source.scaleY,
  )
  return concat(translation(x, y), concat(about(originOf(world), turn), concat(world, size)))
}

function followsOf({ builder, bones }: Context, source: SpineTransform): FollowConstraint[] {
  const [led, target] = [source.bones.map((bone) => named(bones, 'bone', bone)), named(bones, 'bone', source.target)]
  const mixes = Object.fromEntries(mixesOf(source).map((mix, i) => [MIXES[i], mix])) as Record<
    (typeof MIXES)[number],
    number
  >
  const common = { type: 'follow', target, ...mixes } as const
  const rest = (): Posed => new Posed(builder.project)
  if (source.local || source.relative) {
    builder.note(
      'approximate',
      'These transform constraints were local or relative. As follows they work in the world, from the same rest pose.',
      source.name,
    )
    const posed = rest()
    return led.map((bone, i) => ({
      ...builder.identity('constraint', i === 0 ? source.name : `${source.name} ${source.bones[i]}`),
      ...common,
      bones: [bone],
      ...matchedOffsets(goalOf(posed, source, bone, target), posed.world(target)),
    }))
  }
  // Spine adds to the target's scale, and a follow multiplies it.
  const [a, b, c, d] = source.scaleX !== 0 || source.scaleY !== 0 ? rest().world(target) : [1, 0, 0, 1]
  const offsets = {
    ...{ offsetX: source.x, offsetY: source.y, offsetRotation: source.rotation, offsetShear: source.shearY },
    offsetScaleX: 1 + source.scaleX / (Math.hypot(a, b) || 1),
    offsetScaleY: 1 + source.scaleY / (Math.hypot(c, d) || 1),
  }
  return led.length > 0 ? [{ ...builder.identity('constraint', source.name), ...common, bones: led, ...offsets }] : []
}

/** Spine's damping is the share of its speed that a bone keeps in each sixtieth of a second. */
function springOf({ builder, bones, data }: Context, source: SpinePhysics): SpringConstraint[] {
  builder.note(
    'approximate',
    'Physics became springs, which swing alike but not the same. Tune them in the inspector.',
    source.name,
  )
  if (source.scaleX > 0) builder.note('left out', 'Springs do not scale bones, as this physics did.', source.name)
  const pull = data.skeleton.referenceScale / Math.max(source.mass, 1e-3)
  const share = (...amounts: number[]): number => clamp(Math.max(...amounts) * source.inertia, 0, 1)
  return [
    {
      ...builder.identity('constraint', source.name),
      type: 'spring',
      bones: [named(bones, 'bone', source.bone)],
      mix: clamp(source.mix, 0, 1),
      stiffness: clamp(source.strength / Math.max(source.mass, 1e-3), 1, LIMITS.stiffness),
      damping: clamp(-60 * Math.log(clamp(source.damping, 1e-6, 1)), 0, LIMITS.damping),
      gravity: clamp(source.gravity * pull, -LIMITS.magnitude, LIMITS.magnitude),
      wind: clamp(source.wind * pull, -LIMITS.magnitude, LIMITS.magnitude),
      swing: share(source.rotate, source.shearX),
      bounce: share(source.x, source.y),
    },
  ]
}

export function readConstraints(context: Context): ConstraintMap {
  const { data, builder } = context
  const sources = [
    ...data.ik.map((source) => ({ ...source, kind: 'ik', read: () => ikOf(context, source) })),
    ...data.transform.map((source) => ({ ...source, kind: 'transform', read: () => followsOf(context, source) })),
    ...data.physics.map((source) => ({ ...source, kind: 'physics', read: () => springOf(context, source) })),
  ].sort((a, b) => a.order - b.order)
  const { project } = builder
  const made = new Map<string, Constraint[]>()
  for (const { kind, name, skin, read } of sources) {
    const sound = (read() as Constraint[]).filter((constraint) => {
      const fault = constraintFault(project, constraint)
      if (fault) builder.note('left out', `This constraint cannot work in Sinew: ${fault}.`, name)
      return !fault
    })
    if (skin) builder.note('changed', 'These belonged to skins. Here they are there in every skin.', name)
    builder.constraints.push(...sound)
    made.set(`${kind} ${name}`, sound)
  }
  for (const { name, bones } of data.path) {
    builder.note('left out', `Sinew has no path constraints, so “${name}” no longer leads these bones.`, ...bones)
  }
  return made
}
