/** How the numbers of the property table show in the inspector and the graph. */

import { PROPERTIES, PROPERTIES_OF, type PropertyInfo, type Unit } from '../../shared/model/properties'
import { groupBy } from '../../shared/model/query'
import type { NumberProperty, OwnerKind } from '../../shared/model/types'
import type { Palette } from '../ui/canvas/palette'

type Component = NonNullable<PropertyInfo['component']>

const COMPONENTS: Record<Component, { readonly ink: keyof Palette; readonly prefix?: string }> = {
  x: { ink: 'axis-x', prefix: 'X' },
  y: { ink: 'axis-y', prefix: 'Y' },
  red: { ink: 'axis-x' },
  green: { ink: 'axis-y' },
  blue: { ink: 'accent' },
}

const SYMBOLS: Record<Unit, '' | '°' | '%'> = { pixels: '', degrees: '°', ratio: '%', sign: '' }

/** The colour of a property's curve. */
export function inkOf(property: NumberProperty): keyof Palette {
  const { component, wraps } = PROPERTIES[property]
  return component ? COMPONENTS[component].ink : wraps ? 'accent' : 'shape'
}

/** Curves that share their colours with those of the position and the rotation are dashed. */
export function isDashed(property: NumberProperty): boolean {
  const { component, group } = PROPERTIES[property]
  return component !== null && group !== PROPERTIES.x.group
}

export const unitOf = (property: NumberProperty): '' | '°' | '%' => SYMBOLS[PROPERTIES[property].unit]

/** What a property's field shows before and after its number. Only a field that is alone in its row has room for `px`. */
export function fieldLookOf(property: NumberProperty): { prefix?: string; unit: string } {
  const { component, unit } = PROPERTIES[property]
  if (component) return { prefix: COMPONENTS[component].prefix, unit: SYMBOLS[unit] }
  return { unit: unit === 'pixels' ? 'px' : SYMBOLS[unit] }
}

/** An owner's properties, with a list for each group. `except` names those that the inspector shows in its own way. */
export function propertyGroupsOf(kind: OwnerKind, except: readonly NumberProperty[] = []): NumberProperty[][] {
  const all: readonly NumberProperty[] = PROPERTIES_OF[kind]
  const shown = all.filter((property) => !except.includes(property))
  return [...groupBy(shown, (property) => PROPERTIES[property].group).values()]
}
