/** Running an export that the artist has asked for, with what is asked and told on the way. */
import type { ExportResult } from '../../../shared/bridge'
import type { ExportSetup, Id } from '../../../shared/model/types'
import { counted, listed } from '../../../shared/text'
import type { Needs } from '../context'
import type { ProjectHost } from '../files/project-host'
import { save } from '../files/saving'
import { shownFolder } from './export-folder'

type Context = Needs<
  'name' | 'folder' | 'document' | 'choices' | 'exporting' | 'journalling' | 'bridge' | 'toasts' | 'dialogs'
>

const EXPORT_TOPIC = 'export'

type Attempt = (replace: readonly string[]) => Promise<ExportResult | null>

function showResult(editor: Context, { files, folder, removed, warnings, report: entries }: ExportResult): void {
  const gone = removed.length > 0 ? `, and removed ${counted(removed.length, 'old one')}` : ''
  const message = `Exported ${counted(files.length, 'file')} to ${shownFolder(folder, editor.folder)}${gone}.`
  const actions = [
    { label: 'Show in folder', run: () => void editor.bridge.request('showExport') },
    ...(entries.length > 0
      ? [
          {
            label: 'Report',
            run: () => (editor.dialogs.current = { kind: 'report', title: 'Export report', message, entries }),
          },
        ]
      : []),
  ]
  editor.toasts.show({ topic: EXPORT_TOPIC, message, actions })
  for (const warning of warnings) editor.toasts.show({ message: warning, tone: 'warning' })
}

/** Resolves to whether it was exported. */
async function run(editor: Context, attempt: Attempt, replace: readonly string[] = []): Promise<boolean> {
  const result = await attempt(replace)
  if (!result) return false
  const { inTheWay, folder } = result
  if (inTheWay.length === 0) {
    showResult(editor, result)
    return true
  }
  const choice = await editor.dialogs.ask({
    title: `Replace ${inTheWay.length > 1 ? `${inTheWay.length} files` : listed(inTheWay)}?`,
    failure: `${shownFolder(folder, editor.folder)} holds ${listed(inTheWay, 6)}.`,
    message: `This export did not write ${inTheWay.length > 1 ? 'them' : 'it'}, or another program has made changes since. What is replaced cannot be had back.`,
    aside: 'Replace',
    other: 'Cancel',
  })
  return choice === 'aside' && run(editor, attempt, [...replace, ...inTheWay])
}

export function exportOnce(editor: Context, setup: ExportSetup): Promise<boolean> {
  return run(editor, (replace) => editor.exporting.runOnce(setup, replace))
}

/** A target is always of the saved project, so this saves first. */
export async function exportTarget(host: ProjectHost, editor: Context, id: Id): Promise<boolean> {
  if (editor.document.unsaved && !(await save(host, editor))) return false
  return run(editor, (replace) => editor.exporting.runTarget(id, replace))
}
