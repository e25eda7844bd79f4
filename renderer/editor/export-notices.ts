import { folderOf, withSlashes } from '../../shared/model/paths'
import type { ExportResult } from '../../shared/bridge'
import { messageOf } from '../../shared/errors'
import { counted } from '../../shared/text'
import type { Editor } from './editor.svelte'
import { shownFolder } from './export-folder'
import type { Studio } from './studio.svelte'

const EXPORT_TOPIC = 'export'

export function tellOfExport(studio: Studio, result: ExportResult | null): void {
  if (!result) return
  const { files, warnings, report: entries } = result
  const folder = folderOf(withSlashes(files[0]))
  const shown = studio.editor ? shownFolder(folder, studio.editor.folder) : folder
  const message = `Exported ${counted(files.length, 'file')} to ${shown}.`
  const actions = [
    { label: 'Show in folder', run: () => void studio.bridge.request('showExport') },
    ...(entries.length > 0
      ? [{ label: 'Report', run: () => (studio.dialog = { kind: 'report', title: 'Export report', message, entries }) }]
      : []),
  ]
  studio.toasts.show({ topic: EXPORT_TOPIC, message, actions })
  for (const warning of warnings) studio.toasts.show({ message: warning, tone: 'warning' })
}

export function exportAfterSave(studio: Studio, { exporting }: Editor): void {
  exporting.followSave()?.then(
    (result) => tellOfExport(studio, result),
    (error) => studio.toasts.show({ topic: EXPORT_TOPIC, tone: 'error', message: `Not exported. ${messageOf(error)}` }),
  )
}
