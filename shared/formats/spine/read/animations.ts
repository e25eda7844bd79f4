import { InputError } from '../../../errors'
import { ANIMATION_DEFAULTS } from '../../../model/defaults'
import { movesBetween } from '../../../model/draw-order'
import { groupBy } from '../../../model/query'
import type { EventTrack, Id, OrderTrack, Track } from '../../../model/types'
import { named } from '../../import/checked'
import { endsAsItStarts, settledTrack, snapToFrame } from '../../import/keys'
import type { ConstraintMap } from './constraints'
import type { Context } from './context'
import { boneTracks, constraintTracks, tintTracks } from './number-tracks'
import { deformTracks, swapTracks } from './part-tracks'
import type { SpineAnimation } from './schema'
import { modeOf } from './skeleton'
import type { Attached } from './skins'

/** Each listed slot goes so many places from its own, and the others fill the gaps in their order. */
function orderTrack({ builder, slots }: Context, animation: SpineAnimation): OrderTrack {
  const rest = builder.slots.map(({ id }) => id)
  const keys = (animation.drawOrder ?? animation.draworder ?? []).map(({ time, offsets }) => {
    const moved = new Map<number, Id>()
    for (const { slot, offset } of offsets)
      moved.set(rest.indexOf(named(slots, 'slot', slot)) + offset, named(slots, 'slot', slot))
    const others = rest.filter((id) => ![...moved.values()].includes(id))
    const order = rest.flatMap((_, i) => moved.get(i) ?? others.shift() ?? [])
    if (new Set(order).size < rest.length || moved.size < offsets.length)
      throw new InputError(`the draw order at ${time} s puts slots where there is no room`)
    return { time, value: movesBetween(rest, order) }
  })
  return { target: 'slots', property: 'order', keys }
}

function eventTracks({ data, builder }: Context, animation: SpineAnimation): EventTrack[] {
  return [...groupBy(animation.events, ({ name }) => name)].map(([name, own]) => {
    const usual = Object.hasOwn(data.events, name) ? data.events[name] : {}
    const keys = own.map(({ time, ...key }) => {
      const values = [key.string ?? usual.string, key.float ?? usual.float, key.int ?? usual.int].filter(Boolean)
      if (values.length > 1)
        builder.note('changed', 'An event has one value in Sinew. These keep their string, or else their float.', name)
      return { time, value: values.at(0) ?? null }
    })
    return { target: name.trim() === '' ? 'event' : name, property: 'event', keys }
  })
}

/** Of any timeline, also one that is left out. */
function lastTimeIn(node: unknown): number {
  if (Array.isArray(node)) return node.reduce((last: number, { time }) => Math.max(last, time), 0)
  return Object.values(node ?? {}).reduce((last: number, child) => Math.max(last, lastTimeIn(child)), 0)
}

/** Rest poses are matched exactly, but not what keys do to a parent that such a bone takes otherwise than ours would. */
function noteInheritance({ data, builder, bones }: Context, tracks: readonly Track[]): void {
  const valuesOf = (bone: string, property: string): number[] =>
    tracks
      .find((track) => track.target === bones.get(bone) && track.property === property)
      ?.keys.map(({ value }) => Number(value)) ?? []
  const [flipped, uneven] = [new Set<string | undefined>(), new Set<string | undefined>()]
  for (const bone of data.bones) {
    const [mode, scaleX, scaleY] = [modeOf(bone), valuesOf(bone.name, 'scaleX'), valuesOf(bone.name, 'scaleY')]
    if (flipped.has(bone.parent) && mode !== 'normal' && mode !== 'noscale') {
      builder.note(
        'approximate',
        'In Sinew a mirror is always passed down, so these bones flip when keys flip a bone above them.',
        bone.name,
      )
    }
    if (uneven.has(bone.parent) && mode !== 'normal' && mode !== 'onlytranslation') {
      builder.note(
        'approximate',
        'These bones do not inherit everything. Under a squashed bone they move a little differently in Sinew.',
        bone.name,
      )
    }
    if (flipped.has(bone.parent) || [...scaleX, ...scaleY].some((value) => value < 0)) flipped.add(bone.name)
    const isUneven = Math.abs(Math.abs(bone.scaleX) - Math.abs(bone.scaleY)) > 0.01
    if (isUneven || uneven.has(bone.parent) || String(scaleX.map(Math.abs)) !== String(scaleY.map(Math.abs)))
      uneven.add(bone.name)
  }
}

export function readAnimations(context: Context, constraints: ConstraintMap, attached: readonly Attached[]): void {
  const { data, builder } = context
  const { fps } = data.skeleton
  const { project } = builder
  for (const [name, animation] of Object.entries(data.animations)) {
    const duration = snapToFrame(lastTimeIn(animation), fps)
    const made: Track[] = [
      ...boneTracks(context, animation),
      ...tintTracks(context, project, animation),
      ...swapTracks(context, attached, animation, duration),
      ...deformTracks(context, attached, animation),
      ...constraintTracks(context, constraints, animation),
      orderTrack(context, animation),
      ...eventTracks(context, animation),
    ]
    // Of two timelines for one property, the later one wins.
    const tracks = [...new Map(made.map((track) => [`${track.property} ${track.target}`, track])).values()].flatMap(
      (track) => settledTrack(track, fps),
    )
    noteInheritance(context, tracks)
    builder.animations.push({
      ...builder.identity('animation', name),
      ...ANIMATION_DEFAULTS,
      duration,
      fps,
      loop: endsAsItStarts(tracks),
      tracks,
    })
  }
  const sounds = Object.entries(data.events).filter(([, { audio }]) => audio)
  if (sounds.length > 0)
    builder.note('left out', 'Sinew plays no audio. These events still fire.', ...sounds.map(([name]) => name))
}
