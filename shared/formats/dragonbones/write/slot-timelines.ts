/** What slots show, in which colour, and how their meshes deform. */
import type { Baked, BakedAnimation, BakedKey } from '../../bake/baked'
import { player, tableOf } from './curves'
import { meshesIn, type DisplayLists } from './display-lists'
import { colourOf, pairsOf } from './fields'
import { frameAt, framesOf, tweensOf, type Clock, type Frame } from './frames'

export interface SlotTimeline {
  readonly name: string
  readonly displayFrame?: readonly Frame[]
  readonly colorFrame?: readonly Frame[]
}

export interface DeformTimeline {
  readonly skin: string
  readonly slot: string
  readonly name: string
  readonly frame: readonly Frame[]
}

/** In Pixi a colour past its range spills into the next channel. So a curve that overshoots has a key on every frame. */
function withoutOvershoot(keys: readonly BakedKey[], clock: Clock): BakedKey[] {
  return keys.flatMap((key, i): BakedKey[] => {
    const next = keys.at(i + 1)
    if (!next || typeof key.curve === 'string') return [key]
    const frames = frameAt(next.time, clock) - frameAt(key.time, clock)
    const tintAt = (share: number): number[] => key.values.map((from, c) => from + (next.values[c] - from) * share)
    const tints = tableOf(key.curve[0], frames).flatMap(tintAt)
    if (tints.every((value) => Math.abs(value - 0.5) < 0.5 + 1e-9)) return [key]
    const eased = player(key.curve[0], frames)
    return Array.from({ length: frames }, (_, frame) => ({
      time: key.time + frame / clock.fps,
      values: tintAt(eased(frame / frames)),
      curve: 'linear',
    }))
  })
}

export function slotTimelinesOf(
  { slots }: Baked,
  displayLists: DisplayLists,
  animation: BakedAnimation,
): SlotTimeline[] {
  return slots.flatMap(({ id, name }) => {
    const [swaps, tint] = [animation.swaps.get(id), animation.tracks.find(({ target }) => target === id)]
    if (!swaps && !tint) return []
    return {
      name,
      displayFrame: swaps && framesOf(swaps, animation, ({ value }) => ({ value: displayLists.indexOf(id, value) })),
      colorFrame:
        tint && tweensOf(withoutOvershoot(tint.keys, animation), animation, (values) => ({ value: colourOf(values) })),
    }
  })
}

/** Cocos forgets the deformation of a mesh that is put away, and reads a held one only on its key. */
function withKeysAt(times: readonly number[], keys: readonly BakedKey[]): BakedKey[] {
  return keys.flatMap((key, i) => {
    const end = keys.at(i + 1)?.time ?? Infinity
    if (end < Infinity && key.curve !== 'stepped') return key
    const again = times.filter((time) => time > key.time && time < end)
    return [key.time, ...again].map((time): BakedKey => ({ time, values: key.values, curve: 'stepped' }))
  })
}

/** The zeros at either end may go, a vertex at a time. */
function offsetsOf(values: readonly number[]): object {
  const pairs = pairsOf(values)
  const [first, last] = [pairs.findIndex(Boolean), pairs.findLastIndex(Boolean)]
  const offset = first - (first % 2)
  return first < 0 ? {} : { offset, vertices: pairs.slice(offset, last + 2 - (last % 2)) }
}

export function deformTimelinesOf(displayLists: DisplayLists, animation: BakedAnimation): DeformTimeline[] {
  return meshesIn(displayLists).flatMap(({ mesh, ...names }) => {
    const keys = animation.deforms.get(mesh.id)
    if (!keys) return []
    const returns = animation.swaps.get(mesh.slot)?.flatMap(({ time, value }) => (value === mesh.name ? time : []))
    return { ...names, frame: tweensOf(withKeysAt(returns ?? [], keys), animation, offsetsOf) }
  })
}
