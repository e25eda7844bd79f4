/** The draw order's keys. */
import type { Id } from '../../../model/types'
import type { Baked, BakedAnimation } from '../../bake/baked'
import { framesOf, type Frame } from './frames'

/**
 * Pixi leaves an empty slot where it is when the order changes, and then misplaces it when it fills. So in a rig that
 * does both, the order is given again wherever a part may appear.
 */
function appearancesIn({ animations }: Baked, { swaps }: BakedAnimation): number[] {
  if (!animations.some(({ orders }) => orders.length > 0) || !animations.some((one) => one.swaps.size > 0)) return []
  return [0, ...[...swaps.values()].flat().flatMap(({ time, value }) => (value === null ? [] : time))]
}

export function orderFramesOf(baked: Baked, animation: BakedAnimation): Frame[] {
  const { orders } = animation
  const rest = baked.slots.map(({ id }) => id)

  /** Pairs of a slot's place at rest and how far it has moved. With none the runtime might not sort at all. */
  function movesTo(order: readonly Id[]): number[] {
    const moves = rest.flatMap((id, i) => (order[i] === id ? [] : [i, order.indexOf(id) - i]))
    return moves.length > 0 || rest.length === 0 ? moves : [0, 0]
  }

  const times = new Set([...orders.map(({ time }) => time), ...appearancesIn(baked, animation)])
  return framesOf(
    [...times].sort((a, b) => a - b).map((time) => ({ time })),
    animation,
    ({ time }) => ({ zOrder: movesTo(orders.findLast((key) => key.time <= time)?.value ?? rest) }),
  )
}
