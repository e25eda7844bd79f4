import { clamp } from '../../../shared/math/scalar'
import type { Icon } from '../icons'

export interface ListRow {
  readonly id: string
  readonly name: string
  readonly depth?: number
  /** Undefined for a row with nothing under it. */
  readonly expanded?: boolean
  readonly icon?: Icon
  /** A picture's hash, shown in place of the icon. */
  readonly thumbnail?: string
  readonly tone?: 'ik' | 'shape' | 'danger' | 'dim'
  /** Of the icon. */
  readonly colour?: string | null
  /** Draws the whole row faint. */
  readonly faint?: boolean
  /** It flashes each time that this changes to something new. */
  readonly flash?: string
}

export interface ListDrop {
  readonly id: string
  readonly place: 'into' | 'before' | 'after'
}

/** The selection after a click. The row clicked comes last. */
export function selectionAfter(
  rows: readonly ListRow[],
  selected: readonly string[],
  id: string,
  keys: Partial<Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>>,
): string[] {
  const ids = rows.map((row) => row.id)
  const [from, to] = [ids.indexOf(selected[0]), ids.indexOf(id)]
  if (keys.shiftKey && from >= 0) return from <= to ? ids.slice(from, to + 1) : ids.slice(to, from + 1).reverse()
  if (!keys.ctrlKey && !keys.metaKey) return [id]
  return selected.includes(id) ? selected.filter((other) => other !== id) : [...selected, id]
}

/** The row that a key goes to from the one at `current`. Left goes to the parent, and Right to the first child. */
export function rowAfterKey(rows: readonly ListRow[], current: number, key: string, page: number): ListRow | undefined {
  const depth = rows[current]?.depth ?? 0
  if (key === 'ArrowLeft') return rows.findLast((row, i) => i < current && (row.depth ?? 0) < depth) ?? rows[current]
  if (key === 'ArrowRight') return rows[current + Number(rows[current]?.expanded ?? false)]
  const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[key]
  return step === undefined ? undefined : rows[clamp(current + step, 0, rows.length - 1)]
}

export function toggled<T>(set: ReadonlySet<T>, item: T): Set<T> {
  const next = new Set(set)
  if (!next.delete(item)) next.add(item)
  return next
}

/** Scrolls a list while something is dragged near its top or bottom. */
export function scrollNearEdge(list: HTMLElement, clientY: number): void {
  const { top, bottom } = list.getBoundingClientRect()
  if (clientY < top + 20) list.scrollTop -= 12
  else if (clientY > bottom - 20) list.scrollTop += 12
}
