import type { Icon } from './icons'

export interface ListRow {
  readonly id: string
  readonly name: string
  readonly depth?: number
  /** Undefined for a row with nothing under it. */
  readonly expanded?: boolean
  readonly icon?: Icon
  /** A picture's hash, shown in place of the icon. */
  readonly thumbnail?: string
  readonly tone?: 'ik' | 'danger' | 'dim'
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
  keys: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>,
): string[] {
  const ids = rows.map((row) => row.id)
  const [from, to] = [ids.indexOf(selected[0]), ids.indexOf(id)]
  if (keys.shiftKey && from >= 0) return from <= to ? ids.slice(from, to + 1) : ids.slice(to, from + 1).reverse()
  if (!keys.ctrlKey && !keys.metaKey) return [id]
  return selected.includes(id) ? selected.filter((other) => other !== id) : [...selected, id]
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
