import { groupBy } from '../model/query'

export interface Candidate<From, To> {
  readonly from: From
  readonly to: To
  /** The higher, the likelier. */
  readonly score: number
}

/** The pairs that are each other's best choice, with no other choice for either within `margin` of them. */
export function clearChoices<C extends Candidate<unknown, unknown>>(candidates: readonly C[], margin: number): C[] {
  const winnersBy = (side: 'from' | 'to'): C[] =>
    [...groupBy(candidates, (candidate) => candidate[side]).values()].flatMap((rivals) => {
      const [best, next] = rivals.sort((a, b) => b.score - a.score)
      return rivals.length === 1 || best.score - next.score >= margin ? best : []
    })
  const wanted = new Set(winnersBy('to'))
  return winnersBy('from').filter((candidate) => wanted.has(candidate))
}
