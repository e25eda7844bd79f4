/** An animation is one list of keys in the order of their frames, each linked to the next of its bone and element. */
import { RADIANS } from '../../../math/angle'
import { groupBy } from '../../../model/query'
import type { Id, NumberProperty } from '../../../model/types'
import type { Baked, BakedAnimation, BakedKey, Changes } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { mirrored, mirrorsUnder, SNAP, STRAIGHT, type Ease, type Key, type Mirrors } from '../playback'
import { DECIMALS, vectorOf } from './armature'
import { restSigns, type Layout } from './layout'

interface Run {
  readonly bone: number
  readonly element: string
  readonly keys: readonly Key[]
}

const PLACING = { x: 'PositionX', y: 'PositionY', scaleX: 'ScaleX', scaleY: 'ScaleY' } as const
const TINTS = { red: 'TintR', green: 'TintG', blue: 'TintB', alpha: 'TintA' } as const

function easeOf(curve: BakedKey['curve'], frames: number): Ease {
  if (curve === 'stepped') return SNAP
  // A segment of one frame has no frame within it, so nothing has checked its curve.
  if (curve === 'linear' || frames <= 1) return STRAIGHT
  const [[time1, value1, time2, value2]] = curve
  return { start_handle: { x: time1, y: value1 }, end_handle: { x: time2, y: 1 + value2 } }
}

/** Gives the keys of one property, with the frames and handles of SkelForm and our units. */
function keyFinder({ tracks, fps }: BakedAnimation): (target: Id, property: string) => Key[] {
  const byTarget = groupBy(tracks, ({ target }) => target)
  return (target, property) => {
    const keys =
      byTarget.get(target)?.find(({ properties }) => properties.includes(property as NumberProperty))?.keys ?? []
    const frames = keys.map(({ time }) => Math.round(time * fps))
    return keys.map(({ values: [value] }, i) => ({
      frame: frames[i],
      value,
      ...(i > 0 ? easeOf(keys[i - 1].curve, frames[i] - frames[i - 1]) : STRAIGHT),
    }))
  }
}

function boneRuns(layout: Layout, animation: BakedAnimation, lastFrame: number): Run[] {
  const [keysOf, signs] = [keyFinder(animation), restSigns(layout)]
  const upright: Mirrors = new Int8Array(lastFrame + 1).fill(1)
  const mirrors: Mirrors[] = []
  return layout.bones.flatMap(({ id, parent, rotation, scaleX, scaleY }, bone) => {
    const above = parent === null ? upright : mirrors[layout.placeOf(parent)]
    mirrors.push(mirrorsUnder(mirrorsUnder(above, keysOf(id, 'scaleX'), scaleX), keysOf(id, 'scaleY'), scaleY))
    const turns = keysOf(id, 'rotation')
    const isStill = turns.length === 0 && (rotation === 0 || above.every((sign) => (sign || 1) === signs[bone]))
    const angles = isStill ? [] : mirrored(turns, rotation, above)
    return [
      ...Object.entries(PLACING).map(([property, element]) => ({ bone, element, keys: keysOf(id, property) })),
      { bone, element: 'Rotation', keys: angles.map((key) => ({ ...key, value: key.value * RADIANS })) },
    ]
  })
}

/** `reordered` are the slots that some animation moves. They are keyed in all, as runtimes leave a z-index as it was. */
function artRuns({ pieces }: Layout, animation: BakedAnimation, reordered: ReadonlySet<Id>): Run[] {
  const { swaps, orders, fps } = animation
  const keysOf = keyFinder(animation)
  const steps = <Value>(changes: Changes<Value>, numberOf: (value: Value) => number): Key[] =>
    changes
      .map(({ time, value }) => ({ frame: Math.round(time * fps), value: numberOf(value), ...SNAP }))
      .filter(({ value }, i, all) => i === 0 || value !== all[i - 1].value)
  return pieces.flatMap(({ part, slot, depth, bone }) => {
    const hidings = steps(swaps.get(slot.id) ?? [], (name) => Number(name !== part.name))
    const isAtRest = hidings.every(({ value }) => value === Number(slot.part !== part.name))
    const depths =
      orders.length > 0 ? steps(orders, (order) => order.indexOf(slot.id)) : [{ frame: 0, value: depth, ...SNAP }]
    return [
      ...Object.entries(TINTS).map(([property, element]) => ({ bone, element, keys: keysOf(slot.id, property) })),
      { bone, element: 'Hidden', keys: isAtRest ? [] : hidings },
      { bone, element: 'Zindex', keys: reordered.has(slot.id) ? depths : [] },
    ]
  })
}

/** An animation lasts until its last key, so one must be on its last frame. */
function lasting(runs: readonly Run[], { bones }: Layout, lastFrame: number): readonly Run[] {
  if (bones.length === 0 || runs.some(({ keys }) => keys.at(-1)?.frame === lastFrame)) return runs
  const [first = { bone: 0, element: PLACING.x, keys: [{ frame: 0, value: bones[0].x, ...STRAIGHT }] }, ...others] =
    runs
  const { frame, value } = first.keys[first.keys.length - 1]
  const end = frame < lastFrame ? [{ frame: lastFrame, value, ...STRAIGHT }] : []
  return [{ ...first, keys: [...first.keys, ...end] }, ...others]
}

function keyframesOf(runs: readonly Run[]): object[] {
  const entries = runs
    .flatMap((run) => run.keys.map((key) => ({ run, key, next: -1 })))
    .sort((a, b) => a.key.frame - b.key.frame)
  const latest = new Map<Run, { next: number }>()
  entries.forEach((entry, i) => {
    const before = latest.get(entry.run)
    if (before) before.next = i
    latest.set(entry.run, entry)
  })
  return entries.map(({ run: { bone, element }, key, next }) => ({
    ...{ frame: key.frame, bone_id: bone, element, value: rounded(key.value, DECIMALS) },
    ...{ start_handle: vectorOf(key.start_handle), end_handle: vectorOf(key.end_handle), next_kf: next },
  }))
}

export function animationsOf({ animations, slots }: Baked, layout: Layout): object[] {
  const orders = animations.flatMap((animation) => animation.orders)
  const reordered = new Set(orders.flatMap(({ value }) => value.filter((slot, depth) => slots[depth].id !== slot)))
  return animations.map((animation, id) => {
    const { name, fps, duration } = animation
    const lastFrame = Math.round(duration * fps)
    const runs = [...boneRuns(layout, animation, lastFrame), ...artRuns(layout, animation, reordered)]
    const keyed = runs.filter(({ keys }) => keys.length > 0)
    return { name, id, fps, keyframes: keyframesOf(lasting(keyed, layout, lastFrame)) }
  })
}
