import { InputError } from '../../../errors'
import { clamp } from '../../../math/scalar'
import { ANIMATION_DEFAULTS } from '../../../model/defaults'
import { LIMITS } from '../../../model/limits'
import type { Track } from '../../../model/types'
import { endsAsItStarts, settledTrack } from '../../import/keys'
import { boneTracks } from './bone-tracks'
import { keysByElement, POSITION, SCALE, type Context } from './context'
import type { Limb } from './ik'
import { ikTracks } from './ik-tracks'
import { slotTracks } from './slot-tracks'
import type { Drawn } from './slots'
import type { CurrentAnimation } from './tracks'

/** What SkelForm gives a new animation. */
const USUAL_FPS = 60

const ELEMENTS = new Set([
  ...[...POSITION, 'Rotation', ...SCALE, 'Hidden'],
  ...['Texture', 'Zindex', 'TintR', 'TintG', 'TintB', 'TintA', 'PivotX', 'PivotY'],
  ...['IkConstraint', 'MimicTarget'],
])

export function readAnimations(context: Context, drawn: readonly Drawn[], limbs: readonly Limb[]): void {
  const { data, builder } = context
  context.spend(data.animations.length * data.bones.length * 50)
  for (const { name, fps: given, keyframes } of data.animations) {
    const identity = builder.identity('animation', name)
    const fps = given || USUAL_FPS
    const lastFrame = keyframes.reduce((last, { frame }) => Math.max(last, frame), 1)
    const duration = lastFrame / fps
    if (duration > LIMITS.duration) {
      throw new InputError(`the animation "${name}" lasts ${Math.ceil(duration)} s; the limit is ${LIMITS.duration} s`)
    }
    for (const { element, bone_id } of keyframes.filter((key) => !ELEMENTS.has(key.element))) {
      const place = `${builder.bones[bone_id].name} in ${identity.name}`
      builder.note('left out', `Sinew has no counterpart to ${element} keys.`, place)
    }
    const current: CurrentAnimation = { name: identity.name, fps, lastFrame, keysOf: keysByElement(keyframes) }
    const settled = (tracks: readonly Track[]): Track[] => tracks.flatMap((track) => settledTrack(track, fps))
    const moves = settled(boneTracks(context, current))
    const tracks = [
      ...moves,
      ...settled([...slotTracks(context, current, drawn), ...ikTracks(context, current, limbs, moves)]),
    ]
    builder.animations.push({
      ...identity,
      ...ANIMATION_DEFAULTS,
      duration,
      fps: clamp(Math.round(fps), 1, LIMITS.fps),
      loop: endsAsItStarts(tracks),
      tracks,
    })
  }
}
