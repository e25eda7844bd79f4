/** The names that Godot allows. Signs are replaced as its own `validate_node_name` does. */
import type { Report } from '../../../report'
import { quoted, type Fields } from './values'

const NOT_IN_NODES = /[.:@/"%\0\p{Cs}]/gu
export const NOT_IN_ANIMATIONS = /[/:,[\0\p{Cs}]/gu

/** A name that is allowed and not yet taken. It is taken from then on. */
export function claim(wanted: string, taken: Set<string>, forbidden = NOT_IN_NODES): string {
  const allowed = wanted.replace(forbidden, '_') || '_'
  let name = allowed
  for (let n = 2; taken.has(name); n++) name = `${allowed} ${n}`
  taken.add(name)
  return name
}

/** For different names. One that is allowed as it is never gives way to one that had to change. */
export function claimAll(wanted: readonly string[], taken: Set<string>, forbidden = NOT_IN_NODES): string[] {
  const kept = new Set(wanted.filter((name) => name.search(forbidden) < 0 && !taken.has(name)))
  for (const name of kept) taken.add(name)
  return wanted.map((name) => (kept.has(name) ? name : claim(name, taken, forbidden)))
}

/** Reports a name that had to change, and gives the metadata that keeps it. */
export function originalName(wanted: string, given: string, report: Report): Fields {
  if (wanted === given) return {}
  report.note(
    'changed',
    'Godot does not allow these names, or they were taken. Each original is in the metadata “sinew_name”.',
    `${wanted} → ${given}`,
  )
  return { 'metadata/sinew_name': quoted(wanted) }
}
