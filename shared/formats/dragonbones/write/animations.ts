import { groupBy } from '../../../model/query'
import type { RigEvent } from '../../../pose/rig'
import type { Baked, BakedAnimation } from '../../bake/baked'
import { boneTimelineOf, type BoneTimeline } from './bone-timelines'
import { chainTimelinesOf, type ChainTimeline } from './chains'
import type { DisplayLists } from './display-lists'
import { unlessEmpty } from './fields'
import { framesOf, lengthOf, type Frame } from './frames'
import { orderFramesOf } from './order'
import { deformTimelinesOf, slotTimelinesOf, type DeformTimeline, type SlotTimeline } from './slot-timelines'

export interface DragonAnimation {
  readonly name: string
  readonly duration: number
  /** 0 for ever. */
  readonly playTimes: number
  /** Its events. */
  readonly frame?: readonly Frame[]
  readonly zOrder?: { readonly frame: readonly Frame[] }
  readonly bone?: readonly BoneTimeline[]
  readonly slot?: readonly SlotTimeline[]
  readonly ffd?: readonly DeformTimeline[]
  readonly ik?: readonly ChainTimeline[]
}

function eventOf({ name, value }: RigEvent): object {
  if (typeof value === 'number') return { name, floats: [value], ...(Number.isInteger(value) && { ints: [value] }) }
  return { name, ...(typeof value === 'string' && { strings: [value] }) }
}

function eventFramesOf(animation: BakedAnimation): Frame[] {
  if (animation.events.length === 0) return []
  const byTime = groupBy(animation.events, ({ time }) => time)
  const keys = [...new Set([0, ...byTime.keys()])].sort((a, b) => a - b).map((time) => ({ time }))
  return framesOf(keys, animation, ({ time }) => ({ events: byTime.get(time)?.map(eventOf) }))
}

export function animationOf(baked: Baked, displayLists: DisplayLists, animation: BakedAnimation): DragonAnimation {
  const byTarget = groupBy(animation.tracks, ({ target }) => target)
  const bones = baked.bones
    .map((bone) => boneTimelineOf(bone, byTarget.get(bone.id) ?? [], animation))
    .filter(({ translateFrame, rotateFrame, scaleFrame }) => translateFrame ?? rotateFrame ?? scaleFrame)
  const orders = orderFramesOf(baked, animation)
  return {
    name: animation.name,
    duration: lengthOf(animation),
    playTimes: animation.loop ? 0 : 1,
    frame: unlessEmpty(eventFramesOf(animation)),
    zOrder: orders.length > 0 ? { frame: orders } : undefined,
    bone: unlessEmpty(bones),
    slot: unlessEmpty(slotTimelinesOf(baked, displayLists, animation)),
    ffd: unlessEmpty(deformTimelinesOf(displayLists, animation)),
    ik: unlessEmpty(chainTimelinesOf(baked, animation)),
  }
}
