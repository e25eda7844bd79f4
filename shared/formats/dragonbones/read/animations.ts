import { InputError } from '../../../errors'
import { clamp } from '../../../math/scalar'
import { ANIMATION_DEFAULTS } from '../../../model/defaults'
import { movesBetween } from '../../../model/draw-order'
import { LIMITS } from '../../../model/limits'
import type { Delay, OrderTrack, Track } from '../../../model/types'
import { settledTrack } from '../../import/keys'
import { actionsOf, eventTracks, isFor, nestedPlays } from './actions'
import { boneTracks, chainTracks, numberTracks } from './bone-tracks'
import type { Context, Instance, PlacedSlot } from './context'
import { framesIn, stepOf, timesOf, type Change, type Play } from './plays'
import type { DragonAction, DragonAnimation } from './schema'
import { held, type Segment } from './segments'
import { deformTracks, displayChanges, orderAt, orderChanges, tintSegments } from './slot-tracks'
import { product, tintOf } from './space'

/** What is gathered for one animation, from the outermost armature and all that are nested in it. */
interface Gathered {
  readonly duration: number
  readonly tracks: Track[][]
  readonly actions: Change<DragonAction>[][]
  readonly orders: Map<Instance, Change<PlacedSlot[]>[]>
  readonly played: Set<DragonAnimation>
}

/** What the slots that hold an armature do to it over time. */
interface Holding {
  readonly shown: readonly Change<boolean>[]
  readonly tint: readonly Segment[]
}

function gather(context: Context, instance: Instance, plays: readonly Play[], holding: Holding, into: Gathered): void {
  const { host, slotList } = instance
  const actions = actionsOf(context, instance, plays)
  for (const { animation } of plays) into.played.add(animation)
  into.actions.push(actions)
  into.orders.set(instance, orderChanges(context, instance, plays))
  into.tracks.push(...[boneTracks, chainTracks, deformTracks].map((read) => read(context, instance, plays)))
  for (const { value: action } of actions) {
    if (action.type === 'play' && !slotList.some((slot) => slot.nested.length > 0 && isFor(action, slot)))
      context.builder.note(
        'left out',
        'These animations are no longer started by a key. Start them from your game.',
        action.name,
      )
  }
  for (const slot of slotList) {
    const { id, source, parts, nested } = slot
    const displays = displayChanges(context, instance, slot, plays, holding.shown)
    const keys = displays.map(({ time, value }) => ({ time, value: parts[value] ?? null }))
    const rest = host.isShown ? (parts[source.displayIndex] ?? null) : null
    if (keys.some(({ value }) => value !== rest)) into.tracks.push([{ target: id, property: 'part', keys }])
    const tint = tintSegments(context, instance, slot, plays, holding.tint)
    into.tracks.push(
      numberTracks(id, ['red', 'green', 'blue', 'alpha'], tint, product(tintOf(source.color), host.tint)),
    )
    for (const entry of nested) {
      const shown = displays
        .map(({ time, value }) => ({ time, value: value === entry.index }))
        .filter(({ value }, i, all) => i === 0 || value !== all[i - 1].value)
      const inner = nestedPlays(context, slot, entry, { shown, actions, duration: into.duration })
      gather(context, entry.instance, inner, { shown, tint }, into)
    }
  }
}

function orderTrack(root: Instance, { orders }: Gathered): OrderTrack {
  const rest = orderAt(root, new Map(), 0)
  const keys = timesOf(...orders.values()).map((time) => ({
    time,
    value: movesBetween(rest, orderAt(root, orders, time)),
  }))
  return { target: 'slots', property: 'order', keys }
}

/** A timeline's `offset` is the share of the animation that it is ahead by. */
function delaysOf({ bones }: Instance, { bone: timelines }: DragonAnimation, duration: number): Delay[] {
  const offsets = new Map(timelines.map(({ name, offset }) => [bones.get(name), offset % 1]))
  return [...offsets].flatMap(([bone, offset]) =>
    bone && offset !== 0 ? { bone: bone.id, time: -offset * duration } : [],
  )
}

/** Returns the animations that came over, those of nested armatures included. */
export function readAnimations(context: Context, root: Instance): Set<DragonAnimation> {
  const { builder } = context
  const played = new Set<DragonAnimation>()
  for (const animation of root.armature.animation) {
    const identity = builder.identity('animation', animation.name || 'default')
    const step = stepOf(root.armature, animation)
    const [duration, fps, loop] = [
      framesIn(animation) * step,
      clamp(1 / step, 1, LIMITS.fps),
      animation.playTimes !== 1,
    ]
    if (duration > LIMITS.duration)
      throw new InputError(
        `the animation "${identity.name}" lasts ${Math.round(duration)} s; the limit is ${LIMITS.duration} s`,
      )
    const gathered: Gathered = { duration, tracks: [], actions: [], orders: new Map(), played }
    const play = { animation, start: 0, end: duration, step, repeats: loop, isLast: true }
    gather(context, root, [play], { shown: [{ time: 0, value: true }], tint: [held(root.host.tint, 0, 0)] }, gathered)
    const made = [
      ...gathered.tracks.flat(),
      orderTrack(root, gathered),
      ...eventTracks(context, gathered.actions.flat()),
    ]
    // Of two timelines for one property, the later one wins.
    const tracks = [...new Map(made.map((track) => [`${track.property} ${track.target}`, track])).values()]
    builder.animations.push({
      ...identity,
      ...ANIMATION_DEFAULTS,
      ...{ duration, fps, loop, delays: delaysOf(root, animation, duration) },
      tracks: tracks.flatMap((track) => settledTrack(track, fps)),
    })
  }
  return played
}
