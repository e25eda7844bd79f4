/** IK chains and their keys. The baker leaves a chain to the runtime only while it is fully on or off. */
import { get } from '../../../model/query'
import type { Baked, BakedAnimation } from '../../bake/baked'
import { frameAt, framesOf, lengthOf, type Frame } from './frames'

const LAST_FRAME = 'Pixi’s DragonBones runtime misses a change to an IK chain on the last frame of an animation.'

export interface ChainTimeline {
  readonly name: string
  readonly frame: readonly Frame[]
}

/** With y down, a positive bend is clockwise. */
const settingsOf = (mix: number, bend: number): object => ({ bendPositive: bend < 0, weight: mix })

export function chainsOf({ constraints, bones }: Baked): object[] {
  return constraints
    .filter((constraint) => constraint.type === 'ik')
    .map((ik) => ({
      name: ik.name,
      bone: get(bones, ik.bones[ik.bones.length - 1]).name,
      target: get(bones, ik.target).name,
      chain: ik.bones.length - 1,
      ...settingsOf(ik.mix, ik.bend),
    }))
}

/**
 * Pixi reads a chain's settings only from a frame that tweens, and takes the chain to be off otherwise. So every frame
 * does, up to one at the end, and a hold is a tween between equal keys.
 */
export function chainTimelinesOf({ constraints, report }: Baked, animation: BakedAnimation): ChainTimeline[] {
  const end = lengthOf(animation)
  return constraints.flatMap(({ id, name }) => {
    const track = animation.tracks.find(({ target, properties }) => target === id && properties[0] === 'mix')
    if (!track) return []
    const changes = track.keys
      .filter(({ values }, i) => i === 0 || String(values) !== String(track.keys[i - 1].values))
      .map(({ time, values }) => ({ frame: frameAt(time, animation), values }))
    if (!animation.loop && changes[changes.length - 1].frame === end)
      report.note('approximate', LAST_FRAME, `${name} in ${animation.name}`)
    const keys = changes.flatMap(({ frame, values }, i) => {
      const last = i + 1 < changes.length ? changes[i + 1].frame - 1 : end
      return [...new Set([frame, last])].map((at) => ({ time: at / animation.fps, values }))
    })
    const frame = framesOf(keys, animation, ({ values: [mix, bend] }, next) => ({
      ...(next && { tweenEasing: 0 }),
      ...settingsOf(mix, bend),
    }))
    return { name, frame }
  })
}
