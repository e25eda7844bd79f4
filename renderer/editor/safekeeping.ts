/** Saving, and what is said and asked when work is at stake. */
import type { Events, Recovered } from '../../shared/bridge'
import { withTargets } from '../../shared/edit/targets'
import { messageOf } from '../../shared/errors'
import type { Project } from '../../shared/model/types'
import type { Editor } from './editor.svelte'
import type { Studio } from './studio.svelte'

const SAVE_TOPIC = 'save'
export const OUTSIDE_TOPIC = 'changed outside'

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
  editor.choices.forgetAnswers()
  return true
}

/** Resolves to whether the project may be left. */
export async function settleUnsaved(studio: Studio, editor: Editor): Promise<boolean> {
  await lastSaves.get(editor)
  if (editor.document.unsaved) {
    const choice = await studio.ask({
      title: `Save your changes to “${editor.name}”?`,
      message: editor.document.hasEdits
        ? 'If you do not, what you did since the last save is lost.'
        : 'The project’s file does not hold what you see. If you do not save, it will not open like this again.',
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
  // An earlier rig is wanted, and not the end of the game's exports.
  const kept = label === 'Restore backup' ? withTargets(project, editor.exporting.targets) : project
  editor.document.replace(label, kept)
}

export async function offerRecovery(studio: Studio, editor: Editor, recovered: Recovered): Promise<void> {
  const { project, time, isFileNewer } = recovered
  const choice = await studio.ask({
    title: 'Restore your unsaved work?',
    failure: isFileNewer
      ? 'The project’s file has changed since, as after a pull, and your work lacks that change. If you restore, the next save keeps a copy of the file.'
      : undefined,
    message: `Sinew stopped before the changes to “${editor.name}” were saved. It has them as they were on ${whenOf(time)}. Either way, they stay in File › Restore a Backup.`,
    other: 'Open as saved',
    main: 'Restore',
  })
  if (choice !== 'main') return editor.journalling.discard()
  if (isFileNewer) await editor.bridge.request('restoredOverFile', editor.folder)
  replaceDocument(editor, 'Restore unsaved work', project)
}

export async function offerBackup(
  studio: Studio,
  { message, backupTime, isMissing }: Events['damaged'],
): Promise<void> {
  const backup = `Its newest good backup is from ${whenOf(backupTime)}.`
  const choice = await studio.ask({
    title: isMissing ? 'This project’s file is missing' : 'This project is damaged',
    failure: message,
    message: isMissing
      ? `${backup} A new project would start from the art alone; the backups stay either way.`
      : `${backup} The damaged file stays as it is until you save, and a copy of it is kept then.`,
    aside: isMissing ? 'Start a new project' : undefined,
    other: 'Cancel',
    main: 'Open the backup',
  })
  if (choice === 'other') return
  await studio.enter(() => studio.bridge.request('open', { kind: choice === 'main' ? 'backup' : 'art' }))
}
