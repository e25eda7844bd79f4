import { ANIMATION_DEFAULTS, EMPTY_PROJECT } from '../../../model/defaults'
import type { NumberTrack, Track } from '../../../model/types'
import { Posed } from '../../../pose/posed'
import type { Keyframe } from '../schema'
import { bendOf, isFree } from './bends'
import { framesOf, keyAt, SCALE, type Context } from './context'
import type { Limb } from './ik'
import { changesOf, heldKey, type CurrentAnimation } from './tracks'

/** The most frames of one animation on which a free chain's side is looked at. */
const SAMPLES = 1000

/** The keys of a family may be on any of its members. */
const keysOn = (current: CurrentAnimation, { family }: Limb, element: string): Keyframe[] =>
  family.bone_ids.flatMap((bone) => current.keysOf(bone, element)).sort((a, b) => a.frame - b.frame)

function everyFrame({ lastFrame }: CurrentAnimation): number[] {
  const step = Math.ceil((lastFrame + 1) / SAMPLES)
  return Array.from({ length: Math.floor(lastFrame / step) + 1 }, (_, i) => i * step)
}

/** `moves` are the animation's tracks for its bones. */
export function ikTracks(
  context: Context,
  current: CurrentAnimation,
  limbs: readonly Limb[],
  moves: readonly Track[],
): NumberTrack[] {
  const { builder } = context
  const duration = current.lastFrame / current.fps
  const animation = { id: 'moves', name: 'moves', ...ANIMATION_DEFAULTS, duration, loop: false, tracks: moves }
  const project = { ...EMPTY_PROJECT, bones: [...builder.bones], animations: [animation] }
  const poses = new Map<number | null, Posed>()

  /** Before any constraint. Null is the rest pose. */
  function poseAt(frame: number | null): Posed {
    const posed =
      poses.get(frame) ?? new Posed(project, frame === null ? null : { animation: 'moves', time: frame / current.fps })
    context.spend(poses.has(frame) ? 10 : project.bones.length + 100)
    poses.set(frame, posed)
    return posed
  }

  function bendTracks(limb: Limb): NumberTrack[] {
    const { family, ik } = limb
    if (family.bone_ids.length <= 2) return []
    const keyed = keysOn(current, limb, 'IkConstraint')
    const isEverFree = [family.constraint, ...keyed.map(({ value_str }) => value_str)].some((side) =>
      isFree(family, side),
    )
    const flips = (i: number, element: string): boolean =>
      current.keysOf(i, element).some(({ value }) => value < 0 !== context.restOf(i, element) < 0)
    const isFlipped = context.lineage(family.bone_ids[0]).some((i) => SCALE.some((element) => flips(i, element)))
    const frames = new Set([0, ...framesOf(keyed), ...(isEverFree || isFlipped ? everyFrame(current) : [])])
    context.spend(frames.size * keyed.length)
    const changes = changesOf(
      current,
      [...frames].sort((a, b) => a - b),
      (frame) => bendOf(family, keyAt(keyed, frame)?.value_str ?? family.constraint, poseAt(frame)),
    )
    const rest = bendOf(family, family.constraint, poseAt(null))
    if (keyed.length === 0 && changes.every(({ value }) => value === rest)) return []
    return [{ target: ik, property: 'bend', keys: changes.map(({ time, value }) => heldKey(time, value)) }]
  }

  function mimicTracks(limb: Limb): NumberTrack[] {
    const keyed = keysOn(current, limb, 'MimicTarget')
    if (limb.mimic === null || keyed.length === 0) return []
    const first = keyed[0].frame > 0 ? [heldKey(0, Number(limb.family.mimic_target))] : []
    const keys = keyed.map(({ frame, value }) => heldKey(frame / current.fps, Number(value === 1)))
    return [{ target: limb.mimic, property: 'mixRotation', keys: [...first, ...keys] }]
  }

  return limbs.flatMap((limb) => [...bendTracks(limb), ...mimicTracks(limb)])
}
