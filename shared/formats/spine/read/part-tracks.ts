/** The timelines of attachments: swaps, sequences and deformation. */
import { InputError } from '../../../errors'
import { LIMITS } from '../../../model/limits'
import type { DeformKey, DeformTrack, PartKey, PartTrack } from '../../../model/types'
import { named } from '../../import/checked'
import type { Context } from './context'
import { curveOf } from './curves'
import { placeOf } from './images'
import type { SpineAnimation, SpineDeformKeys, SpineSequenceKeys } from './schema'
import { attachedByName, type Attached } from './skins'

type Timelines = { readonly deform?: SpineDeformKeys; readonly sequence?: SpineSequenceKeys }

/** By the place of their attachment. Until version 4.1 they were for deformation alone. */
function timelinesOf({ deform, attachments }: SpineAnimation): Map<string, Timelines> {
  const flat = <T>(skins: Record<string, Record<string, Record<string, T>>>): [string, T][] =>
    Object.entries(skins).flatMap(([skin, slots]) =>
      Object.entries(slots).flatMap(([slot, own]) =>
        Object.entries(own).map(([name, value]): [string, T] => [placeOf(skin, slot, name), value]),
      ),
    )
  return new Map<string, Timelines>([
    ...flat(deform).map(([place, keys]) => [place, { deform: keys }] as const),
    ...flat(attachments),
  ])
}

export function deformTracks(
  { builder, isOld }: Context,
  attached: readonly Attached[],
  animation: SpineAnimation,
): DeformTrack[] {
  const timelines = timelinesOf(animation)
  return attached.flatMap(({ name, keyedAs, deformables, frames }) => {
    const source = timelines.get(keyedAs)?.deform ?? []
    if (source.length === 0) return []
    if (deformables.length === 0 && frames.length > 0)
      builder.note('left out', 'Hit polygons cannot be deformed in Sinew.', name)
    return deformables.map(({ part, valueFor }) => {
      const keys = source.map((key, i): DeformKey => ({
        time: key.time,
        value: valueFor(key.offset, key.vertices),
        curve: curveOf(key, source[i + 1], 0, [0, 1], isOld),
      }))
      const isLate = keys[0].time > 0 && keys[0].value.length > 0
      return {
        target: part,
        property: 'deform',
        keys: isLate ? [{ time: 0, value: [], curve: 'stepped' }, ...keys] : keys,
      }
    })
  })
}

/** The frame that a sequence shows this many steps after it was set to its first. */
function frameAfter(mode: string, steps: number, count: number): number {
  const lap = Math.max(count * 2 - 2, 1)
  const bounced = (at: number): number => Math.min(at % lap, lap - (at % lap))
  const frames: Record<string, number> = {
    loop: steps % count,
    pingpong: bounced(steps),
    oncereverse: Math.max(count - 1 - steps, 0),
    loopreverse: count - 1 - (steps % count),
    pingpongreverse: bounced(steps + count - 1),
  }
  return Math.min(Object.hasOwn(frames, mode) ? frames[mode] : steps, count - 1)
}

/** The times at which a sequence's frame is set, in order. */
function framesOf(keys: SpineSequenceKeys, count: number, duration: number): { time: number; frame: number }[] {
  let delay = 0
  return keys.flatMap(({ time, mode, index, ...key }, i) => {
    delay = key.delay ?? delay
    const end = keys.at(i + 1)?.time ?? duration
    const steps = mode === 'hold' || delay <= 0 ? 1 : Math.max(Math.ceil((end - time) / delay - 0.01), 1)
    if (steps > LIMITS.exportFrames)
      throw new InputError(`a sequence changes its image ${steps} times; the limit is ${LIMITS.exportFrames}`)
    return Array.from({ length: steps }, (_, step) => ({
      time: time + step * delay,
      frame: frameAfter(mode, index + step, count),
    }))
  })
}

export function swapTracks(
  { data, slots }: Context,
  attached: readonly Attached[],
  animation: SpineAnimation,
  duration: number,
): PartTrack[] {
  const timelines = timelinesOf(animation)
  const lookUp = attachedByName(attached)
  return data.slots.flatMap(({ name: slot, attachment }): PartTrack[] => {
    const swaps = animation.slots[slot]?.attachment ?? []
    const spells = [{ time: -1, name: attachment }, ...swaps]
    const keys = spells.flatMap(({ time, name }, i): PartKey[] => {
      const shown = lookUp(slot, name)
      const changes = shown ? framesOf(timelines.get(shown.keyedAs)?.sequence ?? [], shown.frames.length, duration) : []
      const first = changes.findLast((change) => change.time <= time)?.frame ?? shown?.setup ?? 0
      const later = changes.filter((change) => change.time > time && change.time < (spells.at(i + 1)?.time ?? Infinity))
      const frames = [{ time, frame: first }, ...later].filter(
        ({ frame }, k, all) => k === 0 || frame !== all[k - 1].frame,
      )
      return frames
        .filter((change) => change.time >= 0)
        .map((change) => ({ time: change.time, value: shown?.frames[change.frame] ?? null }))
    })
    return keys.length > 0 ? [{ target: named(slots, 'slot', slot), property: 'part', keys }] : []
  })
}
