/** Keys of what bones show: textures, hiding, tints, pivots and the draw order. */
import { movesBetween } from '../../../model/draw-order'
import type { NumberTrack, OrderTrack, PartTrack, Track } from '../../../model/types'
import { framesOf, keyAt, type Context } from './context'
import { inDrawOrder, isMesh, tintShare, type Drawn } from './slots'
import { changesOf, numberTrack, type CurrentAnimation } from './tracks'

const TINTS = [
  ['TintR', 'red', 'r'],
  ['TintG', 'green', 'g'],
  ['TintB', 'blue', 'b'],
  ['TintA', 'alpha', 'a'],
] as const

const PIVOTS = [
  ['PivotX', 'anchorX', 'x', 'width'],
  ['PivotY', 'anchorY', 'y', 'height'],
] as const

/** A hidden bone hides all that is under it. */
function partTrack(context: Context, current: CurrentAnimation, { bone, visual, slot, parts }: Drawn): PartTrack {
  const hiders = context
    .lineage(bone)
    .map((i) => ({ keys: current.keysOf(i, 'Hidden'), rest: context.data.bones[i].hidden }))
  const [swaps, hidings] = [current.keysOf(bone, 'Texture'), hiders.flatMap(({ keys }) => keys)]
  if (hidings.length > 0) {
    const message = 'Keys that hid a bone now empty the slots on and under it.'
    context.builder.note('changed', message, context.builder.bones[bone].name)
  }
  const frames = framesOf([...swaps, ...hidings])
  context.spend(frames.length * (hiders.length + frames.length / 10))
  const keys = changesOf(current, frames, (frame) => {
    const isHidden = hiders.some(({ keys: own, rest }) => (keyAt(own, frame)?.value ?? Number(rest)) === 1)
    return isHidden ? null : (parts.get(keyAt(swaps, frame)?.value_str ?? visual.tex) ?? null)
  })
  return { target: slot, property: 'part', keys }
}

function numberTracks(
  context: Context,
  current: CurrentAnimation,
  { bone, visual, slot: target, image }: Drawn,
): NumberTrack[] {
  const tints = TINTS.map(([element, property, field]) => {
    const rest = tintShare(visual.tint?.[field] ?? 1)
    return numberTrack(current, current.keysOf(bone, element), { target, property, rest, convert: tintShare })
  })
  const anchors = PIVOTS.flatMap(([element, property, axis, side]) => {
    const keys = current.keysOf(bone, element)
    if (keys.length > 0 && isMesh(visual)) {
      context.builder.note(
        'left out',
        `Sinew has no counterpart to ${element} keys on a mesh.`,
        context.builder.bones[bone].name,
      )
      return []
    }
    const convert = (value: number): number => (visual.pivot_pos[axis] - value) * image[side] * visual.pivot_scale[axis]
    return numberTrack(current, keys, { target, property, rest: 0, convert })
  })
  return [...tints, ...anchors]
}

function orderTrack(context: Context, current: CurrentAnimation, drawn: readonly Drawn[]): OrderTrack {
  const frames = framesOf(drawn.flatMap(({ bone }) => current.keysOf(bone, 'Zindex')))
  context.spend(frames.length * (drawn.length * 10 + frames.length / 10))
  const rest = drawn.map(({ slot }) => slot)
  const keys = changesOf(current, frames, (frame) => {
    const order = inDrawOrder(
      drawn,
      ({ bone, visual }) => keyAt(current.keysOf(bone, 'Zindex'), frame)?.value ?? visual.zindex,
    )
    return movesBetween(
      rest,
      order.map(({ slot }) => slot),
    )
  })
  return { target: 'slots', property: 'order', keys }
}

/** `drawn` is in the rest order. */
export function slotTracks(context: Context, current: CurrentAnimation, drawn: readonly Drawn[]): Track[] {
  return [
    ...drawn.flatMap((each) => [partTrack(context, current, each), ...numberTracks(context, current, each)]),
    orderTrack(context, current, drawn),
  ]
}
