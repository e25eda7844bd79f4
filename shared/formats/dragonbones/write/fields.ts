/** From our values to DragonBones'. Its y points down, so every y and every angle changes sign. */
import { wrapAngle } from '../../../math/angle'
import { clamp } from '../../../math/scalar'
import type { Transform } from '../../../model/types'
import { rounded } from '../../bake/numbers'

/** The runtime takes matrices apart into angles, and an axis of no length has none. */
const LEAST_SCALE = 1e-5

export type Fields = Readonly<Record<string, number>>

/** Rounds numbers, and leaves out those that DragonBones takes as `usual` unless told. */
export function unusual(fields: Fields, usual = 0, decimals = 4): Fields {
  const entries = Object.entries(fields).map(([name, value]) => [name, rounded(value, decimals)] as const)
  return Object.fromEntries(entries.filter(([, value]) => value !== usual))
}

export const unlessEmpty = <Item>(list: readonly Item[]): readonly Item[] | undefined =>
  list.length > 0 ? list : undefined

/** Never 0. */
export const scaleOf = (scale: number): number => (Math.abs(scale) < LEAST_SCALE ? LEAST_SCALE : rounded(scale, 6))

/** `skY` is the direction of the x axis, and `skX` that of the y axis. */
export function transformOf({ x, y, rotation, scaleX, scaleY, shearX, shearY }: Transform): Fields | undefined {
  const fields = {
    ...unusual({ x, y: -y, skX: wrapAngle(-rotation - shearY), skY: wrapAngle(-rotation - shearX) }),
    ...unusual({ scX: scaleOf(scaleX), scY: scaleOf(scaleY) }, 1, 6),
  }
  return Object.keys(fields).length > 0 ? fields : undefined
}

export const pairsOf = (pairs: readonly number[]): number[] =>
  pairs.map((value, i) => rounded(i % 2 === 0 ? value : -value, 3))

/** In whole percent, which is all that the runtime keeps of a key. Undefined for opaque white. */
export function colourOf(tint: readonly number[]): Fields | undefined {
  const [rM, gM, bM, aM] = tint.map((share) => clamp(share, 0, 1) * 100)
  const fields = unusual({ aM, rM, gM, bM }, 100, 0)
  return Object.keys(fields).length > 0 ? fields : undefined
}
