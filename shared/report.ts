/** What an import or an export could not carry over as it was. */

export interface ReportEntry {
  readonly kind: 'left out' | 'approximate' | 'baked' | 'changed' | 'measured'
  /** One or two sentences. */
  readonly message: string
  /** The names of what it affects. */
  readonly things: readonly string[]
}

/** The worst first. */
const TITLES: Readonly<Record<ReportEntry['kind'], string>> = {
  'left out': 'Left out',
  approximate: 'Approximate',
  baked: 'Baked',
  changed: 'Changed',
  measured: 'Measured',
}

export class Report {
  private readonly noted = new Map<string, { kind: ReportEntry['kind']; things: Set<string> }>()

  get entries(): ReportEntry[] {
    return [...this.noted].map(([message, { kind, things }]) => ({ kind, message, things: [...things] }))
  }

  /** Notes that share a message share an entry. */
  note(kind: ReportEntry['kind'], message: string, ...things: string[]): void {
    const entry = this.noted.get(message) ?? { kind, things: new Set() }
    this.noted.set(message, entry)
    for (const thing of things) entry.things.add(thing)
  }
}

export function groupsOf(entries: readonly ReportEntry[]): { kind: string; title: string; entries: ReportEntry[] }[] {
  return Object.entries(TITLES)
    .map(([kind, title]) => ({ kind, title, entries: entries.filter((entry) => entry.kind === kind) }))
    .filter((group) => group.entries.length > 0)
}

/** One for each entry. */
export function reportLines(entries: readonly ReportEntry[]): string[] {
  return groupsOf(entries).flatMap(({ title, entries: own }) =>
    own.map(({ message, things }) => `${title}: ${message}${things.length > 0 ? ` (${things.join(', ')})` : ''}`),
  )
}
