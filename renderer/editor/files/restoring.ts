/** Putting another version in place of the document: unsaved work, a backup, or the changed file. */

import type { Events, Recovered } from '../../../shared/bridge'
import { withTargets } from '../../../shared/edit/targets'
import type { Project } from '../../../shared/model/types'
import type { Needs } from '../context'
import type { Dialogs } from '../state/dialogs.svelte'

type Context = Needs<
  'name' | 'folder' | 'document' | 'tools' | 'timeline' | 'exporting' | 'journalling' | 'bridge' | 'dialogs'
>

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' })
export const whenOf = (time: number): string => WHEN.format(time)

/** The labels of the undo steps that replace the whole document. */
export const REPLACEMENTS = ['Restore unsaved work', 'Restore backup', 'Load changed file'] as const

/** It is one undo step, so what it replaces can be had back. */
export function replaceDocument(editor: Context, label: (typeof REPLACEMENTS)[number], project: Project): void {
  editor.tools.cancel()
  editor.timeline.keys.cancel()
  // An earlier rig is wanted, and not the end of the game's exports.
  const kept = label === 'Restore backup' ? withTargets(project, editor.exporting.targets) : project
  editor.document.replace(label, kept)
}

export async function offerRecovery(editor: Context, recovered: Recovered): Promise<void> {
  const { project, time, isFileNewer } = recovered
  const choice = await editor.dialogs.ask({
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

/** Resolves to what the artist wants opened, if anything. */
export async function offerBackup(
  dialogs: Dialogs,
  { message, backupTime, isMissing }: Events['damaged'],
): Promise<'backup' | 'art' | null> {
  const backup = `Its newest good backup is from ${whenOf(backupTime)}.`
  const choice = await dialogs.ask({
    title: isMissing ? 'This project’s file is missing' : 'This project is damaged',
    failure: message,
    message: isMissing
      ? `${backup} A new project would start from the art alone; the backups stay either way.`
      : `${backup} The damaged file stays as it is until you save, and a copy of it is kept then.`,
    aside: isMissing ? 'Start a new project' : undefined,
    other: 'Cancel',
    main: 'Open the backup',
  })
  return choice === 'other' ? null : choice === 'main' ? 'backup' : 'art'
}
