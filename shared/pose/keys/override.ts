import type { PosedValue } from '../../model/types'
import { channelOf, indexIn } from '../channels'
import { compileOrder } from '../compile/animation'
import type { Pose } from '../pose'
import type { Rig, RigPart } from '../rig'

/** Puts a value in place of what the keys gave. */
export function override(rig: Rig, pose: Pose, { target, property, value }: PosedValue): void {
  switch (property) {
    case 'order':
      pose.drawOrder = compileOrder(rig.slotIndex, value)
      break
    case 'deform': {
      const { mesh, uvs } = rig.parts.find(({ id }) => id === target) as RigPart
      uvs.forEach((_, i) => (pose.channels[(mesh?.deform ?? 0) + i] = value[i] ?? 0))
      break
    }
    case 'part':
      pose.slotParts[indexIn(rig.slotIndex, target)] = rig.parts.findIndex(({ id }) => id === value)
      break
    default:
      pose.channels[channelOf(rig.channelIndex, target, property)] = value
  }
}
