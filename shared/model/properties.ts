/** The one table of the numbers that can be keyed. Lists, channel offsets, limits, export scaling and labels come from it. */
import { clamp } from '../math/scalar'
import { MOST_MIX } from './limits'
import type { NumberProperty, NumberTrack, OwnerKind, PropertiesOfKind, Property, Track } from './types'

/** How a key's value and the rest value make the posed value. */
export type Relation = 'add' | 'multiply' | 'replace'

/** `pixels` are scaled with an export. A `ratio` is shown in percent. A `sign` is -1, 0 or 1. */
export type Unit = 'pixels' | 'degrees' | 'ratio' | 'sign'

export interface PropertyInfo {
  readonly relation: Relation
  readonly unit: Unit
  /** Of the posed value. */
  readonly range: readonly [min: number, max: number]
  /** Whether it holds from key to key, whatever their curves. */
  readonly isStepped: boolean
  /** Whether it is a direction, so that keys may take the shortest way round. */
  readonly wraps: boolean
  /** Properties of one group are keyed together, and share a row on the timeline. */
  readonly group: string
  /** Which of its group it is. */
  readonly component: 'x' | 'y' | 'red' | 'green' | 'blue' | null
  readonly label: string
}

const COMPONENT_LABELS = { x: 'X', y: 'Y', red: 'Red', green: 'Green', blue: 'Blue' }

function row(relation: Relation, unit: Unit, group: string, more: Partial<PropertyInfo> = {}): PropertyInfo {
  const { component = null } = more
  const own = component && COMPONENT_LABELS[component]
  const label = component === 'x' || component === 'y' ? `${group} ${own}` : (own ?? group)
  const range = relation === 'replace' ? ([0, 1] as const) : ([-Infinity, Infinity] as const)
  return { relation, unit, range, isStepped: false, wraps: false, group, component, label, ...more }
}

const [X, Y] = [{ component: 'x' }, { component: 'y' }] as const
const ANY_MIX = { range: [-MOST_MIX, MOST_MIX] } as const
const MIX = row('replace', 'ratio', 'Mix')

/**
 * By the kind of their owner, in the order of its channels in a pose. A track names a property without its owner's kind,
 * so two kinds that use one name share its row and have it in the same place.
 */
export const PROPERTY_TABLE: { readonly [Kind in OwnerKind]: Readonly<Record<PropertiesOfKind[Kind], PropertyInfo>> } =
  {
    bone: {
      x: row('add', 'pixels', 'Position', X),
      y: row('add', 'pixels', 'Position', Y),
      rotation: row('add', 'degrees', 'Rotation', { wraps: true }),
      scaleX: row('multiply', 'ratio', 'Scale', X),
      scaleY: row('multiply', 'ratio', 'Scale', Y),
      shearX: row('add', 'degrees', 'Shear', X),
      shearY: row('add', 'degrees', 'Shear', Y),
    },
    slot: {
      anchorX: row('add', 'pixels', 'Anchor', X),
      anchorY: row('add', 'pixels', 'Anchor', Y),
      red: row('replace', 'ratio', 'Tint', { component: 'red' }),
      green: row('replace', 'ratio', 'Tint', { component: 'green' }),
      blue: row('replace', 'ratio', 'Tint', { component: 'blue' }),
      alpha: row('replace', 'ratio', 'Opacity'),
    },
    ik: {
      mix: MIX,
      stretch: row('replace', 'ratio', 'Stretch'),
      bend: row('replace', 'sign', 'Bend', { range: [-1, 1], isStepped: true }),
      softness: row('replace', 'pixels', 'Softness', { range: [0, Infinity] }),
    },
    follow: {
      mixX: row('replace', 'ratio', 'Position mix', { ...ANY_MIX, ...X }),
      mixY: row('replace', 'ratio', 'Position mix', { ...ANY_MIX, ...Y }),
      mixRotation: row('replace', 'ratio', 'Rotation mix', ANY_MIX),
      mixScaleX: row('replace', 'ratio', 'Scale mix', { ...ANY_MIX, ...X }),
      mixScaleY: row('replace', 'ratio', 'Scale mix', { ...ANY_MIX, ...Y }),
      mixShear: row('replace', 'ratio', 'Shear mix', ANY_MIX),
    },
    spring: { mix: MIX },
  }

type Lists = { readonly [Kind in OwnerKind]: readonly PropertiesOfKind[Kind][] }

/** A property's place in its list is its channel's offset from its owner's first. */
export const PROPERTIES_OF = Object.fromEntries(
  Object.entries(PROPERTY_TABLE).map(([kind, rows]): [string, readonly string[]] => [kind, Object.keys(rows)]),
) as Lists

type Offsets = { readonly [Kind in OwnerKind]: Readonly<Record<PropertiesOfKind[Kind], number>> }

export const OFFSETS_OF = Object.fromEntries(
  Object.entries(PROPERTIES_OF).map(([kind, names]) => [kind, Object.fromEntries(names.map((name, i) => [name, i]))]),
) as Offsets

/** The same rows by name alone, in the order that the timeline lists them. */
export const PROPERTIES: Readonly<Record<NumberProperty, PropertyInfo>> = Object.assign(
  {},
  ...Object.values(PROPERTY_TABLE),
)

export const isNumberProperty = (property: Property): property is NumberProperty => Object.hasOwn(PROPERTIES, property)
export const isNumberTrack = (track: Track): track is NumberTrack => isNumberProperty(track.property)

export const hasProperty = (kind: OwnerKind, property: Property): boolean =>
  Object.hasOwn(PROPERTY_TABLE[kind], property)

/** These two are false for the tracks that hold no number. */
export const wraps = (property: Property): boolean => isNumberProperty(property) && PROPERTIES[property].wraps
export const isStepped = (property: Property): boolean => isNumberProperty(property) && PROPERTIES[property].isStepped

/** The value that a key poses a property at. */
export function posedValueFor(property: NumberProperty, key: number, rest: number): number {
  const { relation } = PROPERTIES[property]
  return relation === 'add' ? rest + key : relation === 'multiply' ? rest * key : key
}

/** The nearest value that a property can have. */
export function allowedValue(property: NumberProperty, wanted: number): number {
  const { unit, range } = PROPERTIES[property]
  return clamp(unit === 'sign' ? Math.round(wanted) + 0 : wanted, ...range)
}

/** The key value that poses a property at `posed`. A rest scale of 0 stays 0 whatever its keys say. */
export function keyValueFor(property: NumberProperty, posed: number, rest: number): number {
  const { relation } = PROPERTIES[property]
  if (relation === 'add') return posed - rest
  if (relation === 'multiply') return rest === 0 ? 1 : posed / rest
  return posed
}
