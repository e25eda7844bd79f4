/** The rows of the problems list for export targets that have failed or have warnings. */
import type { TargetStatus } from '../../../shared/bridge'
import { find } from '../../../shared/model/query'
import type { ExportTarget } from '../../../shared/model/types'
import type { Needs } from '../context'
import type { ProblemRow } from '../notice'
import type { ToastAction } from '../state/toasts.svelte'

type Context = Needs<'exporting' | 'toasts' | 'dialogs'>

const topicOf = (id: string): string => `target ${id}`

function actionsFor(editor: Context, target: ExportTarget, { inTheWay, needsFolder }: TargetStatus): ToastAction[] {
  const { exporting, toasts, dialogs } = editor
  const action = (label: string, work: () => Promise<unknown>): ToastAction => ({
    label,
    run: () => void work().catch((error) => toasts.fail(error)),
  })
  const settings = {
    label: 'Settings…',
    run: () => (dialogs.current = { kind: 'export', choice: { target: target.id } }),
  }
  const choose = action('Choose folder…', () => exporting.chooseFolder(target))
  if (needsFolder) return [choose]
  if (inTheWay) return [choose, action('Replace', () => exporting.runTarget(target.id, inTheWay)), settings]
  return [settings, action('Try again', () => exporting.runTarget(target.id, []))]
}

export function targetRows(editor: Context): ProblemRow[] {
  return editor.exporting.statuses.flatMap((status): ProblemRow[] => {
    const target = find(editor.exporting.targets, status.id)
    if (!target) return []
    const subject = `Export target “${target.name}”`
    if (status.state === 'failed')
      return [{ kind: 'error', subject, message: status.message ?? '', actions: actionsFor(editor, target, status) }]
    return (status.warnings ?? []).map((message) => ({ kind: 'warning', subject, message, actions: [] }))
  })
}

/** Shows one toast for each new failure, unless the export dialog shows it. */
export function receiveStatuses(editor: Context, statuses: readonly TargetStatus[]): void {
  const { exporting, toasts, dialogs } = editor
  const before = exporting.statuses
  exporting.statuses = statuses
  for (const status of statuses) {
    const target = find(exporting.targets, status.id)
    if (status.state === 'current') toasts.dismiss(topicOf(status.id))
    const isNews = status.state === 'failed' && status.message !== find(before, status.id)?.message
    if (!target || !isNews || dialogs.current?.kind === 'export' || exporting.isAsked) continue
    const message = `“${target.name}” was not exported: ${status.message}.`
    toasts.show({ topic: topicOf(status.id), tone: 'error', message, actions: actionsFor(editor, target, status) })
  }
}
