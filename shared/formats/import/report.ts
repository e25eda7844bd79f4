import { reportLines, type ReportEntry } from '../../report'
import { counted } from '../../text'

export interface ImportReport {
  /** The file's name, and that of its program. */
  readonly source: string
  readonly format: string
  /** What the project has. */
  readonly counts: readonly { readonly noun: string; readonly count: number }[]
  readonly entries: readonly ReportEntry[]
  /** The name that it is kept under in the project. Null if it has no entries. */
  readonly file: string | null
}

export function countsText({ counts }: ImportReport): string {
  return counts
    .filter(({ count }) => count > 0)
    .map(({ noun, count }) => counted(count, noun))
    .join(', ')
}

export function reportText(report: ImportReport): string {
  const heading = `Imported from the ${report.format} file ${report.source}: ${countsText(report)}.`
  return `${[heading, ...reportLines(report.entries)].join('\n\n')}\n`
}
