/** A bone's keys, which the runtime adds to its rest pose or multiplies it by. */
import type { Bone } from '../../../model/types'
import type { BakedTrack } from '../../bake/baked'
import { scaleOf, unusual } from './fields'
import { tweensOf, type Clock, type Frame } from './frames'

/** In degrees. From here on the shorter way round may not be the one that is meant. */
const LONG_TURN = 179

export interface BoneTimeline {
  readonly name: string
  readonly translateFrame?: readonly Frame[]
  readonly rotateFrame?: readonly Frame[]
  readonly scaleFrame?: readonly Frame[]
}

export function boneTimelineOf(bone: Bone, tracks: readonly BakedTrack[], clock: Clock): BoneTimeline {
  function timeline(first: string, fieldsOf: Parameters<typeof tweensOf>[2]): Frame[] | undefined {
    const track = tracks.find(({ properties }) => properties[0] === first)
    return track && tweensOf(track.keys, clock, fieldsOf)
  }

  return {
    name: bone.name,
    translateFrame: timeline('x', ([x, y]) => unusual({ x: x - bone.x, y: bone.y - y }, 0, 3)),
    // Angles are not wrapped. Given the direction, the runtime then takes the next one as it is, however far that is.
    rotateFrame: timeline('rotation', ([rotation, shearY], [next] = [rotation]) =>
      unusual({
        clockwise: Math.abs(next - rotation) < LONG_TURN ? 0 : Math.sign(rotation - next),
        rotate: bone.rotation - rotation,
        skew: bone.shearY - shearY,
      }),
    ),
    scaleFrame: timeline('scaleX', ([x, y]) =>
      unusual({ x: scaleOf(x) / scaleOf(bone.scaleX), y: scaleOf(y) / scaleOf(bone.scaleY) }, 1, 8),
    ),
  }
}
