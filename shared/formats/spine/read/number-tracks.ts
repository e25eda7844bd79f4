/** The timelines of bones, tints and constraints. */
import { clamp } from '../../../math/scalar'
import { PROPERTIES } from '../../../model/properties'
import { get } from '../../../model/query'
import type { BoneProperty, NumberTrack, Project } from '../../../model/types'
import { named } from '../../import/checked'
import { bendFor, MIXES, mixesOf, noteIkSettings, softnessOf, stretchOf, type ConstraintMap } from './constraints'
import { colourOf, type Context } from './context'
import { numberTrack, type Channel } from './curves'
import type { SpineAnimation, SpineKey } from './schema'
import { TWO_COLOUR } from './skeleton'

const BONE_TIMELINES = new Map<string, readonly BoneProperty[]>([
  ['rotate', ['rotation']],
  ...(
    [
      ['translate', 'x', 'y'],
      ['scale', 'scaleX', 'scaleY'],
      ['shear', 'shearX', 'shearY'],
    ] as const
  ).flatMap(([name, x, y]): [string, BoneProperty[]][] => [
    [name, [x, y]],
    [`${name}x`, [x]],
    [`${name}y`, [y]],
  ]),
])

export function boneTracks({ builder, bones, isOld }: Context, animation: SpineAnimation): NumberTrack[] {
  return Object.entries(animation.bones).flatMap(([bone, timelines]) =>
    Object.entries(timelines).flatMap(([timeline, keys]) => {
      const properties = BONE_TIMELINES.get(timeline) ?? []
      if (properties.length === 0) builder.note('left out', `Sinew cannot key “${timeline}”, as these bones did.`, bone)
      return properties.map((property, channel) => {
        const neutral = Number(PROPERTIES[property].relation === 'multiply')
        const valueOf = (key: (typeof keys)[number]): number =>
          (properties.length > 1 ? [key.x, key.y][channel] : (key.value ?? key.angle)) ?? neutral
        return numberTrack(keys, { target: named(bones, 'bone', bone), property, channel, neutral, valueOf }, isOld)
      })
    }),
  )
}

const TINT = ['red', 'green', 'blue', 'alpha'] as const
/** How many of red, green, blue and alpha each keys. */
const COLOUR_TIMELINES = new Map(Object.entries({ color: 4, twoColor: 4, rgba: 4, rgba2: 4, rgb: 3, rgb2: 3 }))

export function tintTracks(
  { builder, slots, isOld }: Context,
  project: Project,
  animation: SpineAnimation,
): NumberTrack[] {
  return Object.entries(animation.slots).flatMap(([name, timelines]) =>
    Object.entries(timelines).flatMap(([timeline, keys]) => {
      const slot = get(project.slots, named(slots, 'slot', name))
      const count = COLOUR_TIMELINES.get(timeline)
      if (timeline === 'attachment') return []
      if (timeline === 'alpha') {
        return numberTrack(
          keys,
          {
            target: slot.id,
            property: 'alpha',
            channel: 0,
            neutral: slot.alpha,
            valueOf: ({ value }) => clamp(value, 0, 1),
          },
          isOld,
        )
      }
      if (count === undefined) builder.note('left out', `Sinew cannot key “${timeline}”, as these slots did.`, name)
      if (/2$|two/.test(timeline)) builder.note('left out', TWO_COLOUR, name)
      return TINT.slice(0, count ?? 0).map((property, channel) => {
        const valueOf = ({ color, light }: (typeof keys)[number]): number =>
          colourOf(color ?? light ?? 'ffffff')[channel]
        return numberTrack(keys, { target: slot.id, property, channel, neutral: slot[property], valueOf }, isOld)
      })
    }),
  )
}

export function constraintTracks(
  context: Context,
  constraints: ConstraintMap,
  animation: SpineAnimation,
): NumberTrack[] {
  const { builder, data, isOld } = context

  /** Spine keys all of a constraint's settings together. Those that never leave their rest values get no track. */
  function tracksOf<Key extends SpineKey>(
    kind: string,
    name: string,
    keys: readonly Key[],
    channels: readonly Omit<Channel<Key>, 'target' | 'neutral'>[],
  ): NumberTrack[] {
    return named(constraints, 'constraint', `${kind} ${name}`).flatMap((constraint) =>
      channels.flatMap((channel) => {
        const neutral = Reflect.get(constraint, channel.property) as number
        return keys.some((key) => channel.valueOf(key) !== neutral)
          ? numberTrack(keys, { ...channel, target: constraint.id, neutral }, isOld)
          : []
      }),
    )
  }

  const ik = Object.entries(animation.ik).flatMap(([name, keys]) => {
    const bones = data.ik.find((source) => source.name === name)?.bones.length ?? 0
    for (const key of keys) noteIkSettings(context, name, key, bones)
    return tracksOf('ik', name, keys, [
      { property: 'mix', channel: 0, valueOf: ({ mix }) => clamp(mix, 0, 1) },
      { property: 'bend', channel: null, valueOf: ({ bendPositive }) => bendFor(bendPositive) },
      { property: 'stretch', channel: null, valueOf: (key) => stretchOf(key, bones) },
      { property: 'softness', channel: 1, valueOf: (key) => softnessOf(key, bones) },
    ])
  })
  const transform = Object.entries(animation.transform).flatMap(([name, keys]) =>
    tracksOf(
      'transform',
      name,
      keys,
      MIXES.map((property, channel) => ({ property, channel, valueOf: (key) => mixesOf(key)[channel] })),
    ),
  )
  const physics = Object.entries(animation.physics).flatMap(([name, timelines]) =>
    Object.entries(timelines).flatMap(([timeline, keys]) => {
      // Without a name a timeline is for all of them.
      const names =
        name === ''
          ? data.physics.map((source) => source.name).filter((other) => !animation.physics[other]?.[timeline])
          : [name]
      if (timeline !== 'mix')
        builder.note('left out', `A spring’s mix is all that can be keyed. These had keys for “${timeline}”.`, ...names)
      return (timeline === 'mix' ? names : []).flatMap((own) =>
        tracksOf('physics', own, keys, [
          { property: 'mix', channel: 0, valueOf: ({ value = 0 }) => clamp(value, 0, 1) },
        ]),
      )
    }),
  )
  return [...ik, ...transform, ...physics]
}
