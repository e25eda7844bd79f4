/**
 * Plane geometry on a chain of `count` rigid segments. In `joints`, point 0 is the root, at the origin; point `count`
 * is the tip; and point `count + 1` is the target.
 */
import type { IkScratch } from '../pose'

/** Lengths below this many pixels have no direction. */
export const TINY = 1e-9

const FABRIK_PASSES = 16
const BOW_STEPS = 16

/** 1 when the chain's joints mostly turn counter-clockwise, -1 when clockwise, 0 when it is straight. */
export function bowOf(joints: number[], count: number): number {
  let area = 0
  for (let i = 2; i < count * 2; i += 2) area += joints[i] * joints[i + 3] - joints[i + 1] * joints[i + 2]
  return area > 1e-6 ? 1 : area < -1e-6 ? -1 : 0
}

/** Puts point `moved` on the line from point `fixed` to where it is now, the length of `segment` away. */
function follow({ joints, lengths }: IkScratch, moved: number, fixed: number, segment: number): void {
  const x = joints[moved * 2] - joints[fixed * 2]
  const y = joints[moved * 2 + 1] - joints[fixed * 2 + 1]
  const size = Math.sqrt(x * x + y * y)
  joints[moved * 2] = joints[fixed * 2] + (size > TINY ? x / size : 1) * lengths[segment]
  joints[moved * 2 + 1] = joints[fixed * 2 + 1] + (size > TINY ? y / size : 0) * lengths[segment]
}

/** Bows a chain that lies along +x until it is as long as its segments are, but by no more than `most`. */
function bowOut({ joints, lengths }: IkScratch, count: number, bend: number, most: number): void {
  const tip = count * 2
  let bow = 0
  for (let step = 0, change = most / 2; step < BOW_STEPS; step++, change /= 2) {
    let slack = 0
    for (let i = 0, before = 0; i < tip; i += 2) {
      const across = joints[i + 3] - bend * (bow + change) * Math.sin((Math.PI * (i + 2)) / tip)
      slack += lengths[i / 2] - Math.sqrt((joints[i + 2] - joints[i]) ** 2 + (across - before) ** 2)
      before = across
    }
    if (slack > 0) bow += change
  }
  for (let i = 2; i < tip; i += 2) joints[i + 1] -= bend * bow * Math.sin((Math.PI * i) / tip)
}

/**
 * Swings the whole posed chain round to face the target, mirrors it if it bows against `bend`, and, if the target is
 * nearer than its tip, squeezes it and bows it further. FABRIK cannot fold a straight chain, and keeps the side it
 * starts on.
 */
function seed(scratch: IkScratch, count: number, bend: number): void {
  const { joints } = scratch
  const tip = count * 2
  const span = Math.sqrt(joints[tip] ** 2 + joints[tip + 1] ** 2)
  const reach = Math.sqrt(joints[tip + 2] ** 2 + joints[tip + 3] ** 2)
  const fromX = span > TINY ? joints[tip] / span : 1
  const fromY = span > TINY ? joints[tip + 1] / span : 0
  const toX = reach > TINY ? joints[tip + 2] / reach : fromX
  const toY = reach > TINY ? joints[tip + 3] / reach : fromY
  const mirror = bowOf(joints, count) === -bend ? -1 : 1
  const squeeze = span > reach ? reach / span : 1
  for (let i = 2; i <= tip; i += 2) {
    const along = (joints[i] * fromX + joints[i + 1] * fromY) * squeeze
    joints[i + 1] = (joints[i + 1] * fromX - joints[i] * fromY) * mirror
    joints[i] = along
  }
  if (span > reach) bowOut(scratch, count, bend, Math.sqrt(span * span - reach * reach) / 2)
  for (let i = 2; i <= tip; i += 2) {
    const along = joints[i]
    joints[i] = along * toX - joints[i + 1] * toY
    joints[i + 1] = along * toY + joints[i + 1] * toX
  }
}

/** Forward and backward reaching. A fixed number of passes keeps the result smooth as the target moves. */
export function fabrik(scratch: IkScratch, count: number, bend: number): void {
  const { joints } = scratch
  seed(scratch, count, bend)
  for (let pass = 0; pass < FABRIK_PASSES; pass++) {
    joints[count * 2] = joints[count * 2 + 2]
    joints[count * 2 + 1] = joints[count * 2 + 3]
    for (let i = count - 1; i > 0; i--) follow(scratch, i, i + 1, i)
    for (let i = 1; i <= count; i++) follow(scratch, i, i - 1, i - 1)
  }
}

/**
 * Puts the tip exactly on the target, or as near as it can get. From the root down, each joint moves just enough,
 * by the law of cosines, to leave the target within reach of the segments after it. For two segments this is the whole
 * closed-form solution; for more it removes what FABRIK, which slows down near full stretch, has left.
 */
export function land(scratch: IkScratch, count: number, bend: number): void {
  const { joints, lengths } = scratch
  const targetX = joints[count * 2 + 2]
  const targetY = joints[count * 2 + 3]
  for (let i = 0; i < count - 1; i++) {
    follow(scratch, i + 1, i, i)
    let farthest = 0
    let longest = 0
    for (let k = i + 1; k < count; k++) {
      farthest += lengths[k]
      longest = Math.max(longest, lengths[k])
    }
    const at = i * 2
    const length = lengths[i]
    const toX = targetX - joints[at]
    const toY = targetY - joints[at + 1]
    const reach = Math.sqrt(toX * toX + toY * toY)
    if (reach < TINY || length < TINY) continue
    const left = Math.sqrt((targetX - joints[at + 2]) ** 2 + (targetY - joints[at + 3]) ** 2)
    const wanted = Math.min(Math.max(left, 2 * longest - farthest), farthest)
    const lean = toX * (joints[at + 3] - joints[at + 1]) - toY * (joints[at + 2] - joints[at])
    const side = count === 2 || lean === 0 ? -bend : Math.sign(lean)
    const cos = Math.min(Math.max((length * length + reach * reach - wanted * wanted) / (2 * length * reach), -1), 1)
    const sin = side * Math.sqrt(1 - cos * cos)
    joints[at + 2] = joints[at] + ((toX * cos - toY * sin) * length) / reach
    joints[at + 3] = joints[at + 1] + ((toX * sin + toY * cos) * length) / reach
  }
  joints[count * 2] = targetX
  joints[count * 2 + 1] = targetY
  follow(scratch, count, count - 1, count - 1)
}
