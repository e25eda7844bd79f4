/** What frames set off: events, sounds, and the animations of nested armatures. */
import { groupBy } from '../../../model/query'
import { sameTime, TIME_EPSILON } from '../../../model/time'
import type { EventTrack } from '../../../model/types'
import type { Context, Instance, PlacedSlot } from './context'
import { passesOf, spend, timed, type Change, type Play } from './plays'
import type { ActingFrame, DragonAction, DragonAnimation } from './schema'
import { displayFrames } from './slot-tracks'

/** An action that does not give its type has that of its list. */
function typed(actions: readonly DragonAction[], type: string): DragonAction[] {
  return actions.map((action) =>
    action.gotoAndPlay
      ? { ...action, type: 'play', name: action.gotoAndPlay }
      : { ...action, type: action.type || type },
  )
}

const actionsIn = ({ event, events, sound, action, actions }: ActingFrame): DragonAction[] => [
  ...typed([...event, ...events], 'frame'),
  ...typed(sound, 'sound'),
  ...typed([...action, ...actions], 'play'),
]

/** In order. One on a slot's timeline is for that slot, and one on a bone's for the slots of that bone. */
export function actionsOf(context: Context, { slots }: Instance, plays: readonly Play[]): Change<DragonAction>[] {
  const all = plays.flatMap((play) => {
    const { animation } = play
    const along = (frames: readonly ActingFrame[], bone: string, slot: string, least = 1): Change<DragonAction>[] =>
      timed(play, frames, least).flatMap(({ time, value }) =>
        actionsIn(value).map((own) => ({ time, value: { ...own, bone: own.bone || bone, slot: own.slot || slot } })),
      )
    const actions = [
      ...along(animation.frame, '', '', 0),
      ...animation.bone.flatMap(({ name, frame }) => along(frame, name, slots.has(name) ? name : '')),
      ...[...new Set(animation.slot.map(({ name }) => name))].flatMap((name) =>
        along(displayFrames(animation, name), '', name),
      ),
    ]
    spend(context, actions.length)
    return actions
  })
  return all.sort((a, b) => a.time - b.time)
}

export const isFor = ({ type, slot, bone }: DragonAction, { source }: PlacedSlot): boolean =>
  type === 'play' && (slot === '' ? bone !== '' && bone === source.parent : slot === source.name)

/** A nested armature starts afresh each time that it is shown, and whenever an action names one of its animations. */
export function nestedPlays(
  context: Context,
  slot: PlacedSlot,
  { display, index, instance: { armature } }: PlacedSlot['nested'][number],
  {
    shown,
    actions,
    duration,
  }: { shown: readonly Change<boolean>[]; actions: readonly Change<DragonAction>[]; duration: number },
): Play[] {
  const animationsOf = (list: readonly DragonAction[]): DragonAnimation[] =>
    typed(list, 'play').flatMap(
      ({ type, name }) => armature.animation.find((own) => type === 'play' && own.name === name) ?? [],
    )
  const usual = [
    armature.defaultActions,
    index === slot.source.displayIndex ? slot.source.actions : [],
    display.actions,
  ]
  const first = animationsOf(usual.flat()).at(-1) ?? armature.animation.at(0)
  if (!first) return []
  const asked = actions.flatMap(({ time, value }) =>
    isFor(value, slot) ? animationsOf([value]).map((animation) => ({ time, animation })) : [],
  )
  return shown.flatMap(({ time: from, value: isShown }, i) => {
    if (!isShown) return []
    const until = shown.at(i + 1)?.time ?? Infinity
    const starts = [
      { time: from, animation: first },
      ...asked.filter(({ time }) => time > from - TIME_EPSILON && time < until - TIME_EPSILON),
    ]
    return starts.flatMap(({ time: start, animation }, k) => {
      const end = starts.at(k + 1)?.time ?? until
      const span = { start, end: Math.min(end, duration), isLast: end === Infinity }
      return sameTime(start, end) ? [] : passesOf(context, armature, animation, span)
    })
  })
}

/** Sounds are kept as events, for a game to play. */
export function eventTracks({ builder }: Context, actions: readonly Change<DragonAction>[]): EventTrack[] {
  const events = actions.filter(({ value }) => value.type !== 'play').sort((a, b) => a.time - b.time)
  return [...groupBy(events, ({ value }) => (value.name.trim() === '' ? 'event' : value.name))].map(([name, own]) => {
    const keys = own.map(({ time, value: { type, strings, floats, ints, bone, slot } }) => {
      const values = [...strings, ...floats, ...ints]
      if (type === 'sound') builder.note('left out', 'Sinew plays no audio. These sounds are now events.', name)
      if (values.length > 1)
        builder.note('changed', 'An event has one value in Sinew. These keep their first string, or else number.', name)
      if (bone || slot) builder.note('changed', 'These events no longer say which bone or slot they came from.', name)
      return { time, value: values.at(0) ?? null }
    })
    const distinct = keys.filter(({ time }, i) => i === 0 || !sameTime(time, keys[i - 1].time))
    if (distinct.length < keys.length)
      builder.note('changed', 'These events came more than once on one frame, and now come once there.', name)
    return { target: name, property: 'event', keys: distinct }
  })
}
