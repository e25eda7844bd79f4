/** The difference between two documents, as small as the edit that made it: what they share is told by reference. */

/** For a list: a run of the old one's items, as its start and its length; or one of them, changed; or a new one. */
type Piece = readonly [start: number, count: number] | (Change & { readonly at?: number })

export type Change =
  | { readonly value: unknown }
  | { readonly fields: Readonly<Record<string, Change>>; readonly gone: readonly string[] }
  | { readonly pieces: readonly Piece[] }

export const NO_CHANGE: Change = { fields: {}, gone: [] }

type Fields = Record<string, unknown>
const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function piecesOf(old: readonly unknown[], now: readonly unknown[]): Piece[] {
  const places = new Map(old.map((item, i) => [item, i]))
  const pieces: (Piece | [number, number])[] = []
  now.forEach((item, i) => {
    const [place, last] = [places.get(item), pieces.at(-1)]
    if (place === undefined) pieces.push(i < old.length ? { at: i, ...changeBetween(old[i], item) } : { value: item })
    else if (Array.isArray(last) && last[0] + last[1] === place) last[1]++
    else pieces.push([place, 1])
  })
  return pieces
}

export function changeBetween(old: unknown, now: unknown): Change {
  if (Array.isArray(old) && Array.isArray(now) && isFields(now[0])) return { pieces: piecesOf(old, now) }
  if (!isFields(old) || !isFields(now)) return { value: now }
  const changed = Object.keys(now).filter((field) => now[field] !== old[field] && now[field] !== undefined)
  return {
    fields: Object.fromEntries(changed.map((field) => [field, changeBetween(old[field], now[field])])),
    gone: Object.keys(old).filter((field) => now[field] === undefined),
  }
}

/** It throws if the change was not made from `old`, or gives something that must be checked. */
export function withChange(old: unknown, change: Change): unknown {
  if ('value' in change) return change.value
  if ('pieces' in change) {
    const list = old as unknown[]
    return change.pieces.flatMap((piece) =>
      'length' in piece ? list.slice(piece[0], piece[0] + piece[1]) : [withChange(list[piece.at ?? -1], piece)],
    )
  }
  const kept = Object.entries(old as Fields).filter(([field]) => !change.gone.includes(field))
  const changed = Object.entries(change.fields).map(([field, inner]) => [
    field,
    withChange((old as Fields)[field], inner),
  ])
  return Object.fromEntries([...kept, ...changed])
}
