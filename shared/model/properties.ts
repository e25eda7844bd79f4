import { clamp } from '../math/scalar'
import { LIMITS } from './limits'
import type {
  Constraint,
  BoneProperty,
  ConstraintProperty,
  NumberProperty,
  NumberTrack,
  Property,
  SlotProperty,
  Track,
} from './types'

export const BONE_PROPERTIES = [
  'x',
  'y',
  'rotation',
  'scaleX',
  'scaleY',
  'shearX',
  'shearY',
] as const satisfies BoneProperty[]
export const SLOT_PROPERTIES = ['anchorX', 'anchorY', 'red', 'green', 'blue', 'alpha'] as const satisfies SlotProperty[]
export const IK_PROPERTIES = ['mix', 'stretch', 'bend', 'softness'] as const satisfies ConstraintProperty[]
export const FOLLOW_PROPERTIES = [
  'mixX',
  'mixY',
  'mixRotation',
  'mixScaleX',
  'mixScaleY',
  'mixShear',
] as const satisfies ConstraintProperty[]
export const CONSTRAINT_PROPERTIES: Readonly<Record<Constraint['type'], readonly ConstraintProperty[]>> = {
  ik: IK_PROPERTIES,
  follow: FOLLOW_PROPERTIES,
  spring: ['mix'],
}

/** How a key's value and the rest value make the posed value. */
export type Relation = 'add' | 'multiply' | 'replace'

interface PropertyInfo {
  readonly owner: 'bones' | 'slots' | 'parts' | 'constraints'
  readonly relation: Relation
  /** Properties of one group are keyed together, and share a row on the timeline. */
  readonly group: string
}

export const PROPERTIES: Readonly<Record<NumberProperty | 'part' | 'deform', PropertyInfo>> = {
  x: { owner: 'bones', relation: 'add', group: 'Position' },
  y: { owner: 'bones', relation: 'add', group: 'Position' },
  rotation: { owner: 'bones', relation: 'add', group: 'Rotation' },
  scaleX: { owner: 'bones', relation: 'multiply', group: 'Scale' },
  scaleY: { owner: 'bones', relation: 'multiply', group: 'Scale' },
  shearX: { owner: 'bones', relation: 'add', group: 'Shear' },
  shearY: { owner: 'bones', relation: 'add', group: 'Shear' },
  part: { owner: 'slots', relation: 'replace', group: 'Part' },
  anchorX: { owner: 'slots', relation: 'add', group: 'Anchor' },
  anchorY: { owner: 'slots', relation: 'add', group: 'Anchor' },
  red: { owner: 'slots', relation: 'replace', group: 'Tint' },
  green: { owner: 'slots', relation: 'replace', group: 'Tint' },
  blue: { owner: 'slots', relation: 'replace', group: 'Tint' },
  alpha: { owner: 'slots', relation: 'replace', group: 'Opacity' },
  mix: { owner: 'constraints', relation: 'replace', group: 'Mix' },
  stretch: { owner: 'constraints', relation: 'replace', group: 'Stretch' },
  bend: { owner: 'constraints', relation: 'replace', group: 'Bend' },
  softness: { owner: 'constraints', relation: 'replace', group: 'Softness' },
  mixX: { owner: 'constraints', relation: 'replace', group: 'Position mix' },
  mixY: { owner: 'constraints', relation: 'replace', group: 'Position mix' },
  mixRotation: { owner: 'constraints', relation: 'replace', group: 'Rotation mix' },
  mixScaleX: { owner: 'constraints', relation: 'replace', group: 'Scale mix' },
  mixScaleY: { owner: 'constraints', relation: 'replace', group: 'Scale mix' },
  mixShear: { owner: 'constraints', relation: 'replace', group: 'Shear mix' },
  deform: { owner: 'parts', relation: 'add', group: 'Deform' },
}

export function isNumberProperty(property: Property): property is NumberProperty {
  return property !== 'part' && property !== 'deform' && property !== 'order' && property !== 'event'
}

export const isNumberTrack = (track: Track): track is NumberTrack => isNumberProperty(track.property)

/** The bone, slot, mesh or constraint that a track belongs to. Draw order and events belong to none. */
export function ownerOf({ target, property }: Pick<Track, 'target' | 'property'>): string | null {
  return property === 'order' || property === 'event' ? null : target
}

/** The value that a key poses a property at. */
export function posedValueFor(property: NumberProperty, key: number, rest: number): number {
  const { relation } = PROPERTIES[property]
  return relation === 'add' ? rest + key : relation === 'multiply' ? rest * key : key
}

/** The nearest value that a property can have. */
export function allowedValue(property: NumberProperty, wanted: number): number {
  if (property === 'bend') return Math.sign(Math.round(wanted)) + 0
  if (property === 'softness') return Math.max(wanted, 0)
  if (/^mix./.test(property)) return clamp(wanted, -LIMITS.mix, LIMITS.mix)
  return PROPERTIES[property].relation === 'replace' ? clamp(wanted, 0, 1) : wanted
}

/** The key value that poses a property at `posed`. A rest scale of 0 stays 0 whatever its keys say. */
export function keyValueFor(property: NumberProperty, posed: number, rest: number): number {
  const { relation } = PROPERTIES[property]
  if (relation === 'add') return posed - rest
  if (relation === 'multiply') return rest === 0 ? 1 : posed / rest
  return posed
}
