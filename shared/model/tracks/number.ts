import { KEY_DEFAULTS } from '../defaults'
import { hasProperty, keyValueFor, PROPERTIES } from '../properties'
import { find, findThing } from '../query'
import type { Id, NumberProperty, NumberTrack, Project } from '../types'
import type { TrackKind } from './kind'

/** Undefined if the thing has no such property. */
export function restValueOf(project: Project, target: Id, property: NumberProperty): number | undefined {
  const thing: Partial<Record<NumberProperty, number>> | undefined = findThing(project, target)
  return thing?.[property]
}

export function ownerListOf(property: NumberProperty): 'bones' | 'slots' | 'constraints' {
  return hasProperty('bone', property) ? 'bones' : hasProperty('slot', property) ? 'slots' : 'constraints'
}

export const NUMBER_TRACK = {
  schema: ({ z, record, id, time, number, curve }) => {
    const [turn, tangent] = [z.enum(['shortest', 'direct']), z.enum(['broken', 'joined', 'auto'])]
    const key = record({ time, value: number, curve, turn, tangent }, KEY_DEFAULTS)
    return record({
      target: id,
      property: z.enum(Object.keys(PROPERTIES) as NumberProperty[]),
      keys: z.array(key).min(1),
    })
  },
  ownerList: ownerListOf,
  group: ({ property }) => PROPERTIES[property].group,
  restKey(project, { target, property }): NumberTrack['keys'][number] {
    const rest = restValueOf(project, target, property) ?? 0
    return { ...KEY_DEFAULTS, time: 0, value: keyValueFor(property, rest, rest) }
  },
  scaled(track, scale): NumberTrack {
    if (PROPERTIES[track.property].unit !== 'pixels') return track
    const keys = track.keys.map(({ value, curve, ...key }) => ({
      ...key,
      value: scale(value),
      curve: typeof curve === 'string' ? curve : ([curve[0], scale(curve[1]), curve[2], scale(curve[3])] as const),
    }))
    return { ...track, keys }
  },
  fault({ constraints }, { target, property }): string | null {
    const constraint = find(constraints, target)
    return constraint && !hasProperty(constraint.type, property) ? 'that kind of constraint has no such setting' : null
  },
} satisfies TrackKind<NumberTrack>
