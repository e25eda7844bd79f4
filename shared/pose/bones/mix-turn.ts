import { DEGREES, RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'

/** Up to a turn of this many degrees, a mix is exactly that share of the turn. */
export const PLAIN_MIX = 120

/** What `mixTurn` works on. Numbers passed to a function that is not inlined would be allocated. */
export const turning = floats(2)
export const TURN = 0
export const SHARE = 1

/**
 * Replaces a turn, from -180° to 180°, by a share of it. A plain share would jump where the shorter way round changes
 * sides, so towards a half turn this eases into a blend of the two directions, which is the same from either side. Only
 * at a share of exactly a half, where the directions cancel, is a jump left; no rule without memory avoids it. A share
 * below 0 or above 1 eases into the nearest whole number, which has no such jump.
 */
export function mixTurn(): void {
  const turn = turning[TURN]
  const mix = turning[SHARE]
  const past = (Math.abs(turn) - PLAIN_MIX) / (180 - PLAIN_MIX)
  turning[TURN] = turn * mix
  if (past <= 0) return
  const blend =
    mix > 0 && mix < 1
      ? Math.atan2(mix * Math.sin(turn * RADIANS), 1 - mix + mix * Math.cos(turn * RADIANS)) * DEGREES
      : turn * Math.round(mix)
  turning[TURN] += (blend - turn * mix) * past * past * (3 - 2 * past)
}
