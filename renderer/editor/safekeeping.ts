/** Saving, and what is said and asked when work is at stake. */
import type { Events, Snapshot } from '../../shared/bridge'
import { messageOf } from '../../shared/errors'
import type { Project } from '../../shared/model/types'
import type { Editor } from './editor.svelte'
import { exportAfterSave } from './export-notices'
import type { Studio } from './studio.svelte'

const SAVE_TOPIC = 'save'
const OUTSIDE_TOPIC = 'changed outside'

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' })
export const whenOf = (time: number): string => WHEN.format(time)

const lastSaves = new WeakMap<Editor, Promise<boolean>>()

/** Resolves to whether it is saved. If not, the artist has been told. */
export function save(studio: Studio, editor: Editor): Promise<boolean> {
  const saving = write(studio, editor)
  lastSaves.set(editor, saving)
  return saving
}

async function write(studio: Studio, editor: Editor): Promise<boolean> {
  const { document, folder, journalling, bridge, toasts } = editor
  const project = document.committed
  // A journal that a crash leaves behind is then never older than the file.
  void journalling.flush()
  try {
    const kept = await bridge.request('save', folder, JSON.stringify(project))
    for (const topic of [SAVE_TOPIC, OUTSIDE_TOPIC]) toasts.dismiss(topic)
    if (kept !== null) studio.warn(`Another program had changed the project. Its version is kept as “${kept}”.`)
  } catch (error) {
    const actions = [{ label: 'Save As…', run: () => studio.guard(() => studio.saveAs()) }]
    toasts.show({
      topic: SAVE_TOPIC,
      tone: 'error',
      message: `Not saved; your work is still here. ${messageOf(error)}`,
      actions,
    })
    return false
  }
  document.markSaved(project)
  exportAfterSave(studio, editor)
  return true
}

/** Resolves to whether the project may be left. */
export async function settleUnsaved(studio: Studio, editor: Editor): Promise<boolean> {
  await lastSaves.get(editor)
  if (editor.document.unsaved) {
    const choice = await studio.ask({
      title: `Save your changes to “${editor.name}”?`,
      message: 'If you do not, what you did since the last save is lost.',
      aside: 'Don’t save',
      other: 'Cancel',
      main: 'Save',
    })
    if (choice === 'other' || (choice === 'main' && !(await save(studio, editor)))) return false
  }
  await editor.exporting.settled
  return true
}

/** The steps that are about the whole document. */
export const REPLACEMENTS = ['Restore unsaved work', 'Restore backup', 'Load changed file'] as const

/** It is one undo step, so what it replaces can be had back. */
export function replaceDocument(editor: Editor, label: (typeof REPLACEMENTS)[number], project: Project): void {
  editor.tools.cancel()
  editor.timeline.keys.cancel()
  editor.document.replace(label, project)
}

export async function offerRecovery(studio: Studio, editor: Editor, { project, time }: Snapshot): Promise<void> {
  const choice = await studio.ask({
    title: 'Restore your unsaved work?',
    message: `Sinew stopped before the changes to “${editor.name}” were saved. It has them as they were on ${whenOf(time)}. Either way, they stay in File › Restore a Backup.`,
    other: 'Open as saved',
    main: 'Restore',
  })
  if (choice === 'main') replaceDocument(editor, 'Restore unsaved work', project)
  else await editor.journalling.discard()
}

export async function offerBackup(studio: Studio, { message, backupTime }: Events['damaged']): Promise<void> {
  const choice = await studio.ask({
    title: 'This project is damaged',
    failure: message,
    message: `Its newest good backup is from ${whenOf(backupTime)}. The damaged file stays as it is until you save, and a copy of it is kept then.`,
    other: 'Cancel',
    main: 'Open the backup',
  })
  if (choice === 'main') await studio.enter(() => studio.bridge.request('open', { kind: 'backup' }))
}

export async function followOutsideChange(
  studio: Studio,
  editor: Editor,
  { project, error }: Events['changedOutside'],
): Promise<void> {
  const { document, toasts, bridge, folder } = editor
  if (!project) {
    const message = `Another program has left the project’s file unreadable. What you see is unchanged, and a save puts it back. ${error}`
    return toasts.show({ topic: OUTSIDE_TOPIC, tone: 'warning', message })
  }
  const question = {
    title: `“${editor.name}” has changed on disk`,
    message:
      'You have unsaved changes too. If you load the file, Undo brings yours back. If you keep yours, the next save keeps a copy of the file.',
    other: 'Keep mine',
    main: 'Load the file',
  }
  if (document.unsaved && (await studio.ask(question)) !== 'main') return
  replaceDocument(editor, 'Load changed file', project)
  document.markSaved(document.committed)
  toasts.show({ topic: OUTSIDE_TOPIC, message: 'The project changed on disk, and was loaded again.' })
  await bridge.request('acceptOutsideChange', folder)
}
