const LIST = new Intl.ListFormat('en-GB')

/** `a, b and c`. Past `most` items, the others are counted. */
export function listOf(items: readonly string[], most = 8): string {
  return LIST.format(items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items)
}
