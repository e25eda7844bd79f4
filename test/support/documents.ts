/** Small documents for tests, in which each thing's id is its name. */
import { validateProject } from '../../shared/model/parse'
import type * as Model from '../../shared/model/types'

type Spec<T, Needed extends keyof T = never> = Partial<T> & Pick<T, Needed>

export type BoneSpec = Spec<Model.Bone, 'id'>
export type KeySpec = Partial<Model.NumberKey> | Model.PartKey

export interface TrackSpec {
  target: string
  property: Model.Property
  keys: KeySpec[]
}

export interface DocumentSpec {
  filter?: Model.Filter
  images?: Spec<Model.Image, 'id' | 'width' | 'height'>[]
  bones?: BoneSpec[]
  slots?: Spec<Model.Slot, 'id' | 'bone'>[]
  parts?: Spec<Model.Part, 'id' | 'slot'>[]
  skins?: Spec<Model.Skin, 'id'>[]
  constraints?: Spec<Model.Constraint, 'id' | 'bones'>[]
  animations?: (Spec<Omit<Model.Animation, 'tracks'>, 'id'> & { tracks?: TrackSpec[] })[]
}

/** As `sinew.json` would hold it, unchecked. */
export function documentData(spec: DocumentSpec): Record<string, unknown> {
  const named = (things: { id: string }[] = [], rest = {}): object[] =>
    things.map((thing) => ({ name: thing.id, ...rest, ...thing }))
  return {
    format: 1,
    filter: spec.filter,
    images: spec.images?.map((it) => ({ path: `${it.id}.png`, opaque: [0, 0, it.width, it.height], ...it })),
    bones: named(spec.bones),
    slots: named(spec.slots),
    parts: named(spec.parts, { type: 'sprite' }),
    skins: named(spec.skins),
    constraints: named(spec.constraints, { type: 'ik' }),
    animations: named(spec.animations, { duration: 1 }),
  }
}

export const documentOf = (spec: DocumentSpec): Model.Project => validateProject(documentData(spec))

/** A track from one value at 0 s to another at 1 s. */
export function tween(
  target: string,
  property: Model.NumberProperty,
  from: number,
  to: number,
  segment: Partial<Model.NumberKey> = {},
): TrackSpec {
  const keys = [
    { time: 0, value: from, ...segment },
    { time: 1, value: to },
  ]
  return { target, property, keys }
}

export function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value
  for (const child of value instanceof Map ? value.values() : Object.values(value)) deepFreeze(child)
  return Object.freeze(value)
}
