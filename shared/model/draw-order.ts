import type { Id, OrderMove } from './types'

/** Moves that name a slot which is not there are passed over. */
export function applyMoves(rest: readonly Id[], moves: readonly OrderMove[]): Id[] {
  const order = [...rest]
  for (const { slot, after } of moves) {
    if (!order.includes(slot) || (after !== null && !order.includes(after))) continue
    order.splice(order.indexOf(slot), 1)
    order.splice(after === null ? 0 : order.indexOf(after) + 1, 0, slot)
  }
  return order
}

/** The fewest moves from one order to another: the longest run of slots that is in both orders stays. */
export function movesBetween(rest: readonly Id[], wanted: readonly Id[]): OrderMove[] {
  const places = new Map(rest.map((id, i) => [id, i]))
  const placeOf = (i: number): number => places.get(wanted[i]) ?? -1
  /** For each length, where the run of that length that ends lowest ends; and for each slot, the one before it in its run. */
  const ends: number[] = []
  const before = wanted.map((_, i) => {
    const length = ends.findLastIndex((end) => placeOf(end) < placeOf(i)) + 1
    ends[length] = i
    return ends[length - 1] ?? -1
  })
  const stays = new Set<number>()
  for (let i = ends.at(-1) ?? -1; i >= 0; i = before[i]) stays.add(i)
  return wanted.flatMap((slot, i) => (stays.has(i) ? [] : { slot, after: wanted[i - 1] ?? null }))
}
