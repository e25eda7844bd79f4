import { DEGREES } from '../../../math/angle'
import { keyValueFor } from '../../../model/properties'
import type { NumberTrack } from '../../../model/types'
import { mirrored, mirrorsUnder, type Mirrors } from '../playback'
import { mirrorAbove } from './bones'
import { keyAt, SCALE, type Context } from './context'
import { heldKey, numberTrack, type CurrentAnimation } from './tracks'

const PLACING = { PositionX: 'x', PositionY: 'y', ScaleX: 'scaleX', ScaleY: 'scaleY' } as const

/** As `mirrorAbove`, on an animation's first frame; and whether its keys go on to change that. */
function mirrorIn(context: Context, { keysOf }: CurrentAnimation, bone: number): { mirror: number; flips: boolean } {
  let [mirror, flips] = [1, false]
  for (const above of context.lineage(context.data.bones[bone].parent_id)) {
    for (const element of SCALE) {
      const keys = keysOf(above, element)
      const isNegative = (keyAt(keys, 0)?.value ?? context.restOf(above, element)) < 0
      context.spend(keys.length)
      if (isNegative) mirror = -mirror
      flips ||= keys.some(({ value }) => value !== 0 && value < 0 !== isNegative)
    }
  }
  return { mirror, flips }
}

/** Steps of the budget that a frame costs, which may become a key. */
const FRAME_COST = 20

function mirrorsIn(context: Context, { keysOf, lastFrame }: CurrentAnimation, bone: number): Mirrors {
  const lineage = context.lineage(context.data.bones[bone].parent_id)
  context.spend((lastFrame + 1) * (lineage.length + FRAME_COST))
  return lineage.reduce<Mirrors>(
    (known, above) =>
      SCALE.reduce(
        (signs, element) => mirrorsUnder(signs, keysOf(above, element), context.restOf(above, element)),
        known,
      ),
    new Int8Array(lastFrame + 1).fill(1),
  )
}

function rotationTracks(context: Context, current: CurrentAnimation, bone: number): NumberTrack[] {
  const [keys, { rot }] = [current.keysOf(bone, 'Rotation'), context.data.bones[bone]]
  if (keys.length === 0 && rot === 0) return []
  const { id: target, name, rotation } = context.builder.bones[bone]
  const { mirror, flips } = mirrorIn(context, current, bone)
  if (flips) {
    const message =
      'Keys flip a bone above these. Angles turn the other way in a mirror here, so they got keys that undo that.'
    context.builder.note('changed', message, `${name} in ${current.name}`)
    const convert = (value: number): number => value * DEGREES - rotation
    const signed = mirrored(keys, rot, mirrorsIn(context, current, bone))
    return [numberTrack(current, signed, { target, property: 'rotation', rest: 0, convert })]
  }
  const convert = (value: number): number => value * DEGREES * mirror - rotation
  const track = numberTrack(current, keys, { target, property: 'rotation', rest: convert(rot), convert })
  if (keys.length > 0) return [track]
  return mirror === mirrorAbove(context, bone) ? [] : [{ ...track, keys: [heldKey(0, convert(rot))] }]
}

export function boneTracks(context: Context, current: CurrentAnimation): NumberTrack[] {
  return context.data.bones.flatMap((_, i) => {
    const bone = context.builder.bones[i]
    const placing = Object.entries(PLACING).flatMap(([element, property]) => {
      const keys = current.keysOf(i, element)
      // A bone may have a new parent, so a position is measured from where the file has it.
      const from = SCALE.includes(element) ? bone[property] : context.restOf(i, element)
      const convert = (value: number): number => keyValueFor(property, value, from)
      return keys.length > 0
        ? numberTrack(current, keys, { target: bone.id, property, rest: convert(from), convert })
        : []
    })
    return [...placing, ...rotationTracks(context, current, i)]
  })
}
