/** The rows of the problems list for export targets that have failed or have warnings. */
import type { TargetStatus } from '../../shared/bridge'
import { find } from '../../shared/model/query'
import type { ExportTarget } from '../../shared/model/types'
import type { Editor } from './editor.svelte'
import type { ProblemRow } from './notices'
import type { ToastAction } from './toasts.svelte'

const topicOf = (id: string): string => `target ${id}`

function actionsFor(editor: Editor, target: ExportTarget, { inTheWay, needsFolder }: TargetStatus): ToastAction[] {
  const { exporting, toasts, dialogs } = editor
  const action = (label: string, work: () => Promise<unknown>): ToastAction => ({
    label,
    run: () => void work().catch((error) => toasts.fail(error)),
  })
  const settings = {
    label: 'Settings…',
    run: () => (dialogs.dialog = { kind: 'export', choice: { target: target.id } }),
  }
  const choose = action('Choose folder…', () => exporting.chooseFolder(target))
  if (needsFolder) return [choose]
  if (inTheWay) return [choose, action('Replace', () => exporting.runTarget(target.id, inTheWay)), settings]
  return [settings, action('Try again', () => exporting.runTarget(target.id, []))]
}

export function targetRows(editor: Editor): ProblemRow[] {
  return editor.exporting.statuses.flatMap((status): ProblemRow[] => {
    const target = find(editor.exporting.targets, status.id)
    if (!target) return []
    const subject = `Export target “${target.name}”`
    if (status.state === 'failed')
      return [{ kind: 'error', subject, message: status.message ?? '', actions: actionsFor(editor, target, status) }]
    return (status.warnings ?? []).map((message) => ({ kind: 'warning', subject, message, actions: [] }))
  })
}

/** A target that fails is told of once. The dialog tells of its own. */
export function receiveStatuses(editor: Editor, statuses: readonly TargetStatus[]): void {
  const { exporting, toasts, dialogs } = editor
  const before = exporting.statuses
  exporting.statuses = statuses
  for (const status of statuses) {
    const target = find(exporting.targets, status.id)
    if (status.state === 'current') toasts.dismiss(topicOf(status.id))
    const isNews = status.state === 'failed' && status.message !== find(before, status.id)?.message
    if (!target || !isNews || dialogs.dialog?.kind === 'export' || exporting.isAsked) continue
    const message = `“${target.name}” was not exported: ${status.message}.`
    toasts.show({ topic: topicOf(status.id), tone: 'error', message, actions: actionsFor(editor, target, status) })
  }
}
