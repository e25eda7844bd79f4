/** The sums that mixing is made of. None allocates. */
import type { Locals } from '../pose'
import { BONE_CHANNELS, RELATIONS, ROTATION, type Rig, type RigAnimation } from '../rig'

/** Stands for a part that no key has set. */
export const UNSET = -2

export function copyLocals(to: Locals, from: Locals): void {
  to.channels.set(from.channels)
  to.slotParts.set(from.slotParts)
  to.drawOrder = from.drawOrder
}

/**
 * Lays what an animation keys over a pose, and leaves the rest of that. `keyed` is the animation sampled on the rest
 * values, with its parts `UNSET` before. Additively, the pose gains what the keys change from rest.
 */
export function layOver(rig: Rig, pose: Locals, animation: RigAnimation, keyed: Locals, additive: boolean): void {
  const { channels } = pose
  const { numbers, choices } = animation
  for (let track = 0; track < numbers.length; track++) {
    const { target: channel, relation } = numbers[track]
    const rest = rig.restChannels[channel]
    if (!additive) channels[channel] = keyed.channels[channel]
    else if (relation !== RELATIONS.multiply) channels[channel] += keyed.channels[channel] - rest
    else if (rest !== 0) channels[channel] *= keyed.channels[channel] / rest
  }
  for (let track = 0; track < animation.deforms.length; track++) {
    const { channel, values } = animation.deforms[track]
    for (let i = channel; i < channel + values[0].length; i++)
      channels[i] = keyed.channels[i] + (additive ? channels[i] : 0)
  }
  for (let track = 0; track < choices.length; track++) {
    const slot = choices[track].target
    if (slot < 0) pose.drawOrder = keyed.drawOrder === rig.restOrder ? pose.drawOrder : keyed.drawOrder
    else if (keyed.slotParts[slot] !== UNSET) pose.slotParts[slot] = keyed.slotParts[slot]
  }
}

export interface Share {
  /** From 0 to 1. */
  readonly weight: number
  /**
   * Each bone's turn at the last blend, or NaN before the first. With it a fade keeps to the way round that it began
   * with, and so does not jump when two rotations drift past half a turn apart.
   */
  readonly turns: number[] | null
}

/**
 * Takes a pose part of the way to another, whose channels it overwrites. Rotations take the shortest arc, and what cannot blend
 * changes half-way.
 */
export function blend(rig: Rig, pose: Locals, to: Locals, { weight, turns }: Share): void {
  const { channels } = pose
  const isOver = weight >= 0.5
  const goal = to.channels
  for (let bone = 0; bone < rig.parents.length; bone++) {
    const channel = bone * BONE_CHANNELS + ROTATION
    const last = turns === null || Number.isNaN(turns[bone]) ? 0 : turns[bone]
    const gap = goal[channel] - channels[channel]
    const turn = gap - Math.round((gap - last) / 360) * 360
    if (turns !== null) turns[bone] = turn
    goal[channel] = channels[channel] + turn
  }
  for (let i = 0; i < rig.steppedChannels.length; i++) {
    const channel = rig.steppedChannels[i]
    goal[channel] = channels[channel] = isOver ? goal[channel] : channels[channel]
  }
  for (let i = 0; i < channels.length; i++) channels[i] += (goal[i] - channels[i]) * weight
  if (!isOver) return
  pose.slotParts.set(to.slotParts)
  pose.drawOrder = to.drawOrder
}
