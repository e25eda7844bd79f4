/** What a game does to an instance: it places the whole, and holds single bones at points of its own world. */
import { RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'
import { inherit } from './inherit'
import type { Pose } from '../pose'
import type { Rig } from '../rig'
import { shift } from './shift'

export function applyMaster({ master, world }: Pose): void {
  const scaleX = master.flipX ? -master.scaleX : master.scaleX
  const scaleY = master.flipY ? -master.scaleY : master.scaleY
  if (scaleX === 1 && scaleY === 1 && master.rotation === 0 && master.x === 0 && master.y === 0) return
  const cos = Math.cos(master.rotation * RADIANS)
  const sin = Math.sin(master.rotation * RADIANS)
  for (let i = 0; i < world.length; i += 2) {
    const x = world[i] * scaleX
    const y = world[i + 1] * scaleY
    const isPosition = i % 6 === 4
    world[i] = cos * x - sin * y + (isPosition ? master.x : 0)
    world[i + 1] = sin * x + cos * y + (isPosition ? master.y : 0)
  }
}

const move = floats(2)

function inheritDownTo(rig: Rig, pose: Pose, lowest: number): void {
  for (let bone = 0; bone <= lowest;) {
    if (rig.subtreeEnds[bone] <= lowest) bone = rig.subtreeEnds[bone]
    else inherit(rig, pose, bone, ++bone)
  }
}

/** Pins act after the keys and before the constraints, so that IK answers to them. */
export function applyPins(rig: Rig, pose: Pose): void {
  const { master, pins, world } = pose
  const scaleX = master.flipX ? -master.scaleX : master.scaleX
  const scaleY = master.flipY ? -master.scaleY : master.scaleY
  const cos = Math.cos(master.rotation * RADIANS)
  const sin = Math.sin(master.rotation * RADIANS)
  for (let i = 0; i < pins.length; i++) {
    const { bone, weight } = pins[i]
    inheritDownTo(rig, pose, bone)
    const x = pins[i].x - master.x
    const y = pins[i].y - master.y
    move[0] = ((cos * x + sin * y) / scaleX - world[bone * 6 + 4]) * weight
    move[1] = ((cos * y - sin * x) / scaleY - world[bone * 6 + 5]) * weight
    if (weight !== 0 && Number.isFinite(move[0] + move[1])) shift(rig, pose, bone, move)
  }
}
