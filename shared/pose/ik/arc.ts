import type { IkScratch } from '../pose'
import { TINY } from './joints'

const HALVINGS = 44

/**
 * Lays the joints on one circle through the root and the target, as chords. The search is for half the angle that the
 * longest segment spans at the centre, rather than for the radius: the tip comes steadily nearer as that angle grows,
 * also once that segment spans more than half the circle.
 */
export function arc({ joints, lengths }: IkScratch, count: number, bend: number): void {
  const tip = count * 2
  let longest = 0
  let total = 0
  for (let i = 0; i < count; i++) {
    total += lengths[i]
    if (lengths[i] > lengths[longest]) longest = i
  }
  const most = lengths[longest]
  if (most < TINY) return
  const reach = Math.sqrt(joints[tip + 2] ** 2 + joints[tip + 3] ** 2)

  let half = 0
  let halves = 0
  for (let step = 0, change = Math.PI / 2; step < HALVINGS && reach < total; step++, change /= 2) {
    const sin = Math.sin(half + change)
    let sum = half + change
    for (let i = 0; i < count; i++) if (i !== longest) sum += Math.asin((lengths[i] / most) * sin)
    if (sum >= Math.PI || most * Math.sin(sum) <= reach * sin) continue
    half += change
    halves = sum
  }

  // A target on the root has no direction, so the posed tip's stands in.
  const facing = reach > TINY ? tip + 2 : tip
  let direction = Math.atan2(joints[facing + 1], joints[facing]) - bend * halves
  const sin = Math.sin(half)
  for (let i = 0; i < count; i++) {
    const turn = bend * (i === longest ? half : Math.asin((lengths[i] / most) * sin))
    joints[i * 2 + 2] = joints[i * 2] + Math.cos(direction + turn) * lengths[i]
    joints[i * 2 + 3] = joints[i * 2 + 1] + Math.sin(direction + turn) * lengths[i]
    direction += 2 * turn
  }
}
