import { isNumberProperty } from '../../model/properties'
import type { PosedValue } from '../../model/types'
import { channelOf, indexIn } from '../channels'
import { compileOrder } from '../compile/animation'
import type { Pose } from '../pose'
import type { Rig, RigPart } from '../rig'

const isNumber = (posed: PosedValue): posed is Extract<PosedValue, { value: number }> =>
  isNumberProperty(posed.property)

/** Puts a value in place of what the keys gave. */
export function override(rig: Rig, pose: Pose, posed: PosedValue): void {
  if (isNumber(posed)) {
    pose.channels[channelOf(rig.channelIndex, posed.target, posed.property)] = posed.value
    return
  }
  const { target, property, value } = posed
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
  }
}
