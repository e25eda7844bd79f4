import type { Locals } from '../pose'
import { AWAKE, BONE_CHANNELS, LAG_CHANNELS, LAGS, type Rig, type RigAnimation } from '../rig'
import { causesIn } from './causes'

/**
 * Lays an animation's lags over those of the layers below. Lags add up, as the motions that cause them do. But a layer
 * that replaces keys takes their motion away: so of the keyed bones that can move a sprung one, the share that it
 * replaces is the share of the lag below that goes.
 */
export function layLagsOver(rig: Rig, pose: Locals, animation: RigAnimation, keyed: Locals, additive: boolean): void {
  const { springs, firstKeyedChannel: first } = rig
  if (springs.length === 0) return
  const { channels } = pose
  const own = keyed.channels
  const causes = causesIn(rig)
  for (let track = 0; track < animation.numbers.length; track++) {
    const channel = animation.numbers[track].target
    if (channel < rig.firstSlotChannel) own[first + Math.floor(channel / BONE_CHANNELS)] = 1
  }
  for (let i = 0; i < springs.length; i++) {
    channels[springs[i].channel + AWAKE] = 1
    for (let k = 0; k < causes[i].length; k++) {
      const { bones } = causes[i][k]
      let below = 0
      let replaced = 0
      for (let n = 0; n < bones.length; n++) {
        below += channels[first + bones[n]]
        replaced += channels[first + bones[n]] * own[first + bones[n]]
      }
      const kept = additive || below === 0 ? 1 : 1 - replaced / below
      const lag = springs[i].channel + LAGS + k * LAG_CHANNELS
      for (let at = lag; at < lag + LAG_CHANNELS; at++) channels[at] = channels[at] * kept + own[at]
    }
  }
  for (let at = first; at < first + rig.parents.length; at++) channels[at] = Math.max(channels[at], own[at])
}
